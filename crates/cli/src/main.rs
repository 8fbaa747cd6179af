//! The `smarty-native` command: tools for those who operate the extension or write templates. `docs/tools.md` and
//! `docs/editors.md` are its manual.
//!
//! Each subcommand is a module with a `run` function, which parses the remaining arguments and returns the exit code. None of
//! them needs PHP: they use the same crates as the extension, and so give the same answers.
#![deny(missing_docs)]

mod baseline;
mod compare;
mod doctor;
mod lint;
mod lsp;
mod project;

use std::io::{Write, stdout};
use std::process::ExitCode;

use anyhow::{Result, bail};
use lexopt::prelude::*;

const USAGE: &str = "\
Usage: smarty-native COMMAND [ARGUMENTS]

Commands:
  baseline  Sort and merge the baselines of smarty_native.escaping=guard, and list them for review
  compare   Request pages with the extension off and on, and show what differs
  doctor    Say which copies of Smarty in a folder will run natively, and why not
  lint      Check templates, with no PHP and no application
  lsp       Run a language server for templates, for an editor

Run `smarty-native COMMAND --help` for a command's arguments.";

/// The exit code of a command that could not do its work. As with diff(1), 1 means that it worked and found something.
const TROUBLE: u8 = 2;

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("smarty-native: {error:#}");
        ExitCode::from(TROUBLE)
    })
}

fn run() -> Result<ExitCode> {
    let mut arguments = lexopt::Parser::from_env();
    match arguments.next()? {
        Some(Value(command)) if command == "baseline" => baseline::run(arguments),
        Some(Value(command)) if command == "compare" => compare::run(arguments),
        Some(Value(command)) if command == "doctor" => doctor::run(arguments),
        Some(Value(command)) if command == "lint" => lint::run(arguments),
        Some(Value(command)) if command == "lsp" => lsp::run(arguments),
        Some(Value(command)) => bail!("there is no command {command:?}\n\n{USAGE}"),
        Some(Short('h') | Long("help")) => answer(USAGE),
        Some(Short('V') | Long("version")) => answer(concat!("smarty-native ", env!("CARGO_PKG_VERSION"))),
        Some(other) => Err(other.unexpected().into()),
        None => bail!("a command is required\n\n{USAGE}"),
    }
}

fn answer(text: &str) -> Result<ExitCode> {
    writeln!(stdout(), "{text}")?;
    Ok(ExitCode::SUCCESS)
}
