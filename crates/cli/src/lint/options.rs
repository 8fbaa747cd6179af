//! The command line of `lint`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;
use smarty_compiler::Dialect;

use super::report::Format;
use super::settings::Settings;

pub const USAGE: &str = "\
Usage: smarty-native lint [OPTIONS] PATH...

Checks templates, and the templates in folders, with no PHP and no application.

  -d, --dialect VERSION    The version of Smarty: 5, 4, 3 or 2 [default: 5, or 4 with --upgrade-to]
      --delimiters 'L R'   Both delimiters, with a space between them [default: '{ }']
      --left-delimiter L   For a delimiter with a space in it
      --right-delimiter R
      --no-auto-literal    A delimiter before white space starts a tag too
  -e, --extension ENDING   The files to check in folders (repeatable) [default: tpl]
  -f, --format FORMAT      text, json or github [default: text]
      --known FILE         The names of the application's tags and modifiers; others are errors (repeatable)
      --plugins FOLDER     The same, from files such as modifier.money.php (repeatable)
      --upgrade-to 5       Also report what would break or change its meaning in Smarty 5
      --escaping           Also warn of prints that are likely to break out of their place
      --escaping=all       And of every other print whose escaping is missing or wrong for its place
      --baseline FILE      With that: the file of smarty_native.escaping_baseline, to rank the prints by
      --escape-html        With that: the application has escape_html on
      --strict             Count warnings as errors

Exits with 0 if there is no error in the templates, 1 if there is, and 2 if they could not be checked.";

pub struct Options {
    pub paths: Vec<PathBuf>,
    /// Each with its dot.
    pub endings: Vec<String>,
    pub settings: Settings,
    pub is_strict: bool,
    pub format: Format,
}

impl Options {
    /// `None` if help was asked for.
    pub fn parse(mut arguments: lexopt::Parser) -> Result<Option<Self>> {
        let mut options = Self {
            paths: Vec::new(),
            endings: Vec::new(),
            settings: Settings::default(),
            is_strict: false,
            format: Format::Text,
        };
        let settings = &mut options.settings;
        let (mut dialect, mut baseline) = (None, None::<PathBuf>);
        while let Some(argument) = arguments.next()? {
            match argument {
                Short('d') | Long("dialect") => dialect = Some(parse_dialect(&arguments.value()?.string()?)?),
                Long("delimiters") => {
                    let both = arguments.value()?.string()?;
                    let (left, right) = both.split_once(' ').context("--delimiters takes both, as in '<{ }>'")?;
                    (settings.left_delimiter, settings.right_delimiter) = (left.into(), right.into());
                }
                Long("left-delimiter") => settings.left_delimiter = arguments.value()?.string()?,
                Long("right-delimiter") => settings.right_delimiter = arguments.value()?.string()?,
                Long("no-auto-literal") => settings.auto_literal = false,
                Short('e') | Long("extension") => {
                    options.endings.push(format!(".{}", arguments.value()?.string()?.trim_start_matches('.')));
                }
                Short('f') | Long("format") => options.format = arguments.value()?.string()?.parse()?,
                Long("known") => settings.known.add_list(arguments.value()?.as_ref())?,
                Long("plugins") => settings.known.add_folder(arguments.value()?.as_ref())?,
                Long("upgrade-to") => {
                    ensure!(arguments.value()? == "5", "--upgrade-to takes only 5");
                    settings.is_upgrade = true;
                }
                Long("escaping") => {
                    let extent = arguments.optional_value();
                    ensure!(extent.as_ref().is_none_or(|it| it == "all"), "--escaping takes no value, or =all");
                    settings.escaping.get_or_insert_default().shows_all = extent.is_some();
                }
                Long("baseline") => baseline = Some(arguments.value()?.into()),
                Long("escape-html") => settings.escapes_html = true,
                Long("strict") => options.is_strict = true,
                Short('h') | Long("help") => return Ok(None),
                Value(path) => options.paths.push(path.into()),
                other => return Err(other.unexpected().into()),
            }
        }

        ensure!(!options.paths.is_empty(), "a file or folder is required\n\n{USAGE}");
        ensure!(!settings.left_delimiter.is_empty() && !settings.right_delimiter.is_empty(), "a delimiter is empty");
        settings.dialect = dialect.unwrap_or(if settings.is_upgrade { &Dialect::SMARTY_4 } else { &Dialect::SMARTY_5 });
        ensure!(
            !settings.is_upgrade || *settings.dialect != Dialect::SMARTY_5,
            "with --upgrade-to, --dialect is the version that the templates are written for now"
        );
        ensure!(settings.escaping.is_some() || !settings.escapes_html, "--escape-html goes with --escaping");
        if let Some(path) = baseline {
            settings.escaping.as_mut().context("--baseline goes with --escaping")?.read_baseline(&path)?;
        }
        if options.endings.is_empty() {
            options.endings.push(".tpl".into());
        }
        Ok(Some(options))
    }
}

fn parse_dialect(version: &str) -> Result<&'static Dialect> {
    Ok(match version {
        "5" => &Dialect::SMARTY_5,
        "4" => &Dialect::SMARTY_4,
        "3" | "3.1" => &Dialect::SMARTY_3,
        "2" => &Dialect::SMARTY_2,
        _ => bail!("--dialect takes 5, 4, 3 or 2"),
    })
}
