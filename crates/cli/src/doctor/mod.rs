//! `smarty-native doctor`: says beforehand what the extension will do with each copy of Smarty in a folder.

mod internals;
mod loading;
mod phar;
mod report;
mod survey;

use std::io::{BufWriter, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;

use survey::Survey;

const USAGE: &str = "\
Usage: smarty-native doctor [OPTIONS] FOLDER...

Finds each copy of Smarty that is below the folders or that their code names, and says whether the extension will replace
it, which of its methods are edited, and which code the extension would refuse. It needs no PHP.

  -f, --format FORMAT    text or json [default: text]
      --accept DIGESTS   The value of smarty_native.accept, if you have set it

Exits with 0 if all will run natively, 1 if a copy will run on its own engine or code uses what the extension refuses,
and 2 if something could not be checked. A spare copy, which nothing seems to load, does not count.";

pub fn run(mut arguments: lexopt::Parser) -> Result<ExitCode> {
    let (mut folders, mut is_json, mut accepted) = (Vec::new(), false, String::new());
    while let Some(argument) = arguments.next()? {
        match argument {
            Short('f') | Long("format") => match arguments.value()?.string()?.as_str() {
                format @ ("text" | "json") => is_json = format == "json",
                other => bail!("there is no format {other:?}: use text or json"),
            },
            Long("accept") => accepted += &format!(",{}", arguments.value()?.string()?),
            Short('h') | Long("help") => return crate::answer(USAGE),
            Value(folder) => folders.push(PathBuf::from(folder)),
            other => return Err(other.unexpected().into()),
        }
    }
    ensure!(!folders.is_empty(), "a folder is required\n\n{USAGE}");
    for folder in &folders {
        folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
    }
    let survey = Survey::of(&folders, &accepted);
    let write = if is_json { report::write_json } else { report::write_text };
    write(&mut BufWriter::new(stdout().lock()), &survey)?;
    Ok(if survey.copies.iter().any(|it| !it.is_native && !it.is_spare) || !survey.uses.is_empty() {
        ExitCode::FAILURE
    } else if survey.unchecked.is_empty() {
        ExitCode::SUCCESS
    } else {
        ExitCode::from(crate::TROUBLE)
    })
}
