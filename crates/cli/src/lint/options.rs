//! The command line of `lint`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;
use smarty_compiler::Dialect;

use super::report::Format;
use super::settings::Settings;
use super::{Safety, ensure_can_be_ignored, fix};
use crate::project::Project;
use crate::project::manifest::{self, Manifest};

pub const USAGE: &str = "\
Usage: smarty-native lint [OPTIONS] PATH...

Checks templates, and the templates in folders, with no PHP and no application.
A smarty-native.toml in or above PATH supplies what the options do not say, and the paths if none is given.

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
      --fix                With that: rewrite what has one right answer, and report the rest
      --diff               Print those changes as a patch, and write nothing
      --unsafe-fixes       With either: also make the changes that are a guess
      --ignore RULE        Leave out a rule's findings and fixes (repeatable)
      --escaping           Also warn of prints that are likely to break out of their place
      --escaping=all       And of every other print whose escaping is missing or wrong for its place
      --baseline FILE      With that: the file of smarty_native.escaping_baseline, to rank the prints by
      --escape-html        With that: the application has escape_html on
      --no-config          Do not read smarty-native.toml
      --strict             Count warnings as errors

Exits with 0 if there is no error in the templates, 1 if there is, and 2 if they could not be checked or
fixed. With --diff, 1 also means that a file would change.";

pub struct Options {
    pub paths: Vec<PathBuf>,
    /// Each with its dot.
    pub endings: Vec<String>,
    pub settings: Settings,
    pub fix: Option<fix::Request>,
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
            fix: None,
            is_strict: false,
            format: Format::Text,
        };
        let settings = &mut options.settings;
        let (mut dialect, mut baseline) = (None, None::<PathBuf>);
        let (mut left_delimiter, mut right_delimiter, mut reads_manifest) = (None, None, true);
        let (mut is_fix, mut is_diff, mut least_safety) = (false, false, Safety::Safe);
        while let Some(argument) = arguments.next()? {
            match argument {
                Short('d') | Long("dialect") => dialect = Some(parse_dialect(&arguments.value()?.string()?)?),
                Long("delimiters") => {
                    let both = arguments.value()?.string()?;
                    let (left, right) = both.split_once(' ').context("--delimiters takes both, as in '<{ }>'")?;
                    (left_delimiter, right_delimiter) = (Some(left.into()), Some(right.into()));
                }
                Long("left-delimiter") => left_delimiter = Some(arguments.value()?.string()?),
                Long("right-delimiter") => right_delimiter = Some(arguments.value()?.string()?),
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
                Long("fix") => is_fix = true,
                Long("diff") => is_diff = true,
                Long("unsafe-fixes") => least_safety = Safety::Unsafe,
                Long("ignore") => {
                    for rule in arguments.value()?.string()?.split(',') {
                        ensure_can_be_ignored(rule)?;
                        settings.ignored.push(rule.into());
                    }
                }
                Long("escaping") => {
                    let extent = arguments.optional_value();
                    ensure!(extent.as_ref().is_none_or(|it| it == "all"), "--escaping takes no value, or =all");
                    settings.escaping.get_or_insert_default().shows_all = extent.is_some();
                }
                Long("baseline") => baseline = Some(arguments.value()?.into()),
                Long("escape-html") => settings.escapes_html = true,
                Long("no-config") => reads_manifest = false,
                Long("strict") => options.is_strict = true,
                Short('h') | Long("help") => return Ok(None),
                Value(path) => options.paths.push(path.into()),
                other => return Err(other.unexpected().into()),
            }
        }

        settings.dialect = if settings.is_upgrade { &Dialect::SMARTY_4 } else { &Dialect::SMARTY_5 };
        let (flags_upgrade, flags_escape_html) = (settings.is_upgrade, settings.escapes_html);
        if reads_manifest && let Some(project) = project_of(&options.paths)? {
            project.configure(settings)?;
            if options.paths.is_empty() {
                options.paths = paths_of(&project);
            }
            if options.endings.is_empty() {
                options.endings = project.manifest.endings.unwrap_or_default();
            }
        }
        settings.left_delimiter = left_delimiter.unwrap_or(settings.left_delimiter.clone());
        settings.right_delimiter = right_delimiter.unwrap_or(settings.right_delimiter.clone());
        settings.dialect = dialect.unwrap_or(settings.dialect);
        // `--dialect 5` wins over the file's `upgrade-to`.
        settings.is_upgrade &= flags_upgrade || *settings.dialect != Dialect::SMARTY_5;

        ensure!(!options.paths.is_empty(), "a file or folder is required\n\n{USAGE}");
        ensure!(!settings.left_delimiter.is_empty() && !settings.right_delimiter.is_empty(), "a delimiter is empty");
        ensure!(
            !settings.is_upgrade || *settings.dialect != Dialect::SMARTY_5,
            "with --upgrade-to, --dialect is the version that the templates are written for now"
        );
        ensure!(settings.escaping.is_some() || !flags_escape_html, "--escape-html goes with --escaping");
        options.fix = (is_fix || is_diff).then_some(fix::Request { is_diff, least_safety });
        ensure!(options.fix.is_none() || settings.is_upgrade, "--fix and --diff go with --upgrade-to 5");
        ensure!(options.fix.is_some() || least_safety == Safety::Safe, "--unsafe-fixes goes with --fix or --diff");
        if let Some(path) = baseline {
            settings.escaping.as_mut().context("--baseline goes with --escaping")?.read_baseline(&path)?;
        }
        if options.endings.is_empty() {
            options.endings.push(".tpl".into());
        }
        Ok(Some(options))
    }
}

/// The project whose `smarty-native.toml` applies to the paths, or with no paths to the current folder.
fn project_of(paths: &[PathBuf]) -> Result<Option<Project>> {
    let here = [PathBuf::from(".")];
    let paths = if paths.is_empty() { &here } else { paths };
    // A path that does not exist is reported when the templates are read.
    let mut roots =
        paths.iter().filter_map(|path| Some((path, Manifest::root_of(&path.canonicalize().ok()?).map(Path::to_owned))));
    let Some((first, root)) = roots.next() else { return Ok(None) };
    if let Some((other, _)) = roots.find(|(_, other)| *other != root) {
        let (first, other, file) = (first.display(), other.display(), manifest::FILE_NAME);
        bail!("{first} and {other} do not have the same {file}: check them separately, or with --no-config");
    }
    let Some(root) = root else { return Ok(None) };
    let mut project = Project::new(root.clone(), Manifest::read(&root)?);
    project.refresh();
    Ok(Some(project))
}

/// A project's template folders, none within another. Those below the current folder are relative to it.
fn paths_of(project: &Project) -> Vec<PathBuf> {
    let mut folders = project.manifest.template_folders.clone().unwrap_or_else(|| vec![project.root.clone()]);
    folders.sort();
    folders.dedup_by(|inner, outer| inner.starts_with(outer));
    let here = std::env::current_dir().unwrap_or_default();
    let shorten = |folder: &PathBuf| {
        if *folder == here { ".".into() } else { folder.strip_prefix(&here).unwrap_or(folder).into() }
    };
    folders.iter().map(shorten).collect()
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
