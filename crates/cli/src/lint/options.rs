//! The command line of `lint`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;
use smarty_compiler::Dialect;

use super::escaping;
use super::names::Known;
use super::report::Format;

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
    pub dialect: &'static Dialect,
    pub left_delimiter: String,
    pub right_delimiter: String,
    pub auto_literal: bool,
    pub known: Known,
    pub is_upgrade: bool,
    pub escaping: Option<escaping::Settings>,
    pub escapes_html: bool,
    pub is_strict: bool,
    pub format: Format,
}

impl Options {
    /// `None` if help was asked for.
    pub fn parse(mut arguments: lexopt::Parser) -> Result<Option<Self>> {
        let mut options = Self {
            paths: Vec::new(),
            endings: Vec::new(),
            dialect: &Dialect::SMARTY_5,
            left_delimiter: "{".into(),
            right_delimiter: "}".into(),
            auto_literal: true,
            known: Known::default(),
            is_upgrade: false,
            escaping: None,
            escapes_html: false,
            is_strict: false,
            format: Format::Text,
        };
        let (mut dialect, mut baseline) = (None, None::<PathBuf>);
        while let Some(argument) = arguments.next()? {
            match argument {
                Short('d') | Long("dialect") => dialect = Some(parse_dialect(&arguments.value()?.string()?)?),
                Long("delimiters") => {
                    let both = arguments.value()?.string()?;
                    let (left, right) = both.split_once(' ').context("--delimiters takes both, as in '<{ }>'")?;
                    (options.left_delimiter, options.right_delimiter) = (left.into(), right.into());
                }
                Long("left-delimiter") => options.left_delimiter = arguments.value()?.string()?,
                Long("right-delimiter") => options.right_delimiter = arguments.value()?.string()?,
                Long("no-auto-literal") => options.auto_literal = false,
                Short('e') | Long("extension") => {
                    options.endings.push(format!(".{}", arguments.value()?.string()?.trim_start_matches('.')));
                }
                Short('f') | Long("format") => options.format = arguments.value()?.string()?.parse()?,
                Long("known") => options.known.add_list(arguments.value()?.as_ref())?,
                Long("plugins") => options.known.add_folder(arguments.value()?.as_ref())?,
                Long("upgrade-to") => {
                    ensure!(arguments.value()? == "5", "--upgrade-to takes only 5");
                    options.is_upgrade = true;
                }
                Long("escaping") => {
                    let extent = arguments.optional_value();
                    ensure!(extent.as_ref().is_none_or(|it| it == "all"), "--escaping takes no value, or =all");
                    options.escaping.get_or_insert_default().shows_all = extent.is_some();
                }
                Long("baseline") => baseline = Some(arguments.value()?.into()),
                Long("escape-html") => options.escapes_html = true,
                Long("strict") => options.is_strict = true,
                Short('h') | Long("help") => return Ok(None),
                Value(path) => options.paths.push(path.into()),
                other => return Err(other.unexpected().into()),
            }
        }

        ensure!(!options.paths.is_empty(), "a file or folder is required\n\n{USAGE}");
        ensure!(!options.left_delimiter.is_empty() && !options.right_delimiter.is_empty(), "a delimiter is empty");
        options.dialect = dialect.unwrap_or(if options.is_upgrade { &Dialect::SMARTY_4 } else { &Dialect::SMARTY_5 });
        ensure!(
            !options.is_upgrade || *options.dialect != Dialect::SMARTY_5,
            "with --upgrade-to, --dialect is the version that the templates are written for now"
        );
        ensure!(options.escaping.is_some() || !options.escapes_html, "--escape-html goes with --escaping");
        if let Some(path) = baseline {
            options.escaping.as_mut().context("--baseline goes with --escaping")?.read_baseline(&path)?;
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
