//! `smarty-native lsp`: a language server for templates. `docs/editors.md` is its manual.
//!
//! `transport` reads messages, and `server` acts on them one at a time. The `workspace` holds the open documents and an
//! `index` of each project. Each file in `features` answers some requests from an index, and changes nothing.

mod features;
mod index;
mod server;
mod text;
mod transport;
mod uri;
mod workspace;

use std::io::{stdin, stdout};
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;

use anyhow::Result;
use lexopt::prelude::*;

use server::Server;

const USAGE: &str = "\
Usage: smarty-native lsp

Runs a language server for Smarty templates on standard input and output. An editor starts it.
It finds a project's settings by itself, and smarty-native.toml overrides them.

Exits with 0 if the editor has shut it down, and 1 if the editor has just left.";

pub fn run(mut arguments: lexopt::Parser) -> Result<ExitCode> {
    while let Some(argument) = arguments.next()? {
        match argument {
            // Some editors pass this to every server.
            Long("stdio") => {}
            Short('h') | Long("help") => return crate::answer(USAGE),
            other => return Err(other.unexpected().into()),
        }
    }
    // Reading ahead shows whether further edits are waiting, in which case only the last of them is checked.
    let (sender, messages) = mpsc::channel();
    thread::spawn(move || {
        let mut input = stdin().lock();
        while transport::read(&mut input).is_some_and(|message| sender.send(message).is_ok()) {}
    });
    let mut server = Server::default();
    while !server.has_exited() {
        let message = match messages.try_recv() {
            Ok(message) => message,
            Err(_) => {
                server.catch_up();
                transport::write(&mut stdout().lock(), server.take_output())?;
                let Ok(message) = messages.recv() else { break };
                message
            }
        };
        server.receive(message);
        transport::write(&mut stdout().lock(), server.take_output())?;
    }
    Ok(if server.is_shut_down() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
