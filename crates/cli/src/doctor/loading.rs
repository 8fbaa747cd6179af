//! Which copies an application loads, as far as the paths in its code tell.

use std::path::{Path, PathBuf};

use regex::Regex;
use smarty_compiler::php_tokens::{Token, TokenKind};

/// Where Debian's packages put their copies. It is on PHP's include path there.
const DEBIAN_FOLDER: &str = "/usr/share/php";

/// The strings in a script that could be a path to Smarty, or a part of one.
pub fn paths_in(tokens: &[Token]) -> Vec<String> {
    let strings = tokens.iter().filter(|token| token.kind == TokenKind::String && token.text.len() < 300);
    let texts = strings.map(|token| String::from_utf8_lossy(token.text).trim_matches(['\'', '"']).to_owned());
    texts
        .filter(|text| !text.contains('\n') && (text.contains('/') || text.to_ascii_lowercase().contains("smarty")))
        .collect()
}

/// The folder outside of the application that a path leads to, if that could hold a copy. The path must be absolute, or
/// lead to one of Debian's packages through the include path.
pub fn outside_folder(path: &str) -> Option<PathBuf> {
    let first = path.split('/').next()?;
    let is_debians = ["smarty3", "smarty4", "smarty5"].contains(&first) && path.ends_with(".php");
    let is_in_full = first.is_empty() && path.to_ascii_lowercase().contains("smarty");
    if !is_debians && !is_in_full {
        return None;
    }
    let path = Path::new(DEBIAN_FOLDER).join(path);
    if path.extension().is_some_and(|ending| ending == "php") { path.parent().map(Into::into) } else { Some(path) }
}

/// The names of the folders that lead to a copy. A last `libs` or `src` is left out, since every copy has one.
fn distinctive_parts(folder: &Path) -> Vec<String> {
    let mut parts = Vec::from_iter(folder.iter().map(|part| part.to_string_lossy().into_owned()));
    parts.pop_if(|last| last == "libs" || last == "src");
    parts
}

/// Whether a path that some code holds leads to a copy, or could be completed so that it does.
pub fn leads_to(path: &str, folder: &Path) -> bool {
    let parts = distinctive_parts(folder);
    // What comes before a variable or a step upwards says nothing about the rest.
    let written = Vec::from_iter(path.split('/').filter(|part| !["", "."].contains(part)));
    let written = written
        .rsplit(|part| *part == ".." || part.contains('$') && !part.contains("smarty"))
        .next()
        .unwrap_or_default();
    (1..=written.len()).any(|length| {
        // A name such as `smarty-` or `smarty$version` is the start of several.
        let is_same = |(written, actual): (&&str, &String)| match written.find(['$', '{', '*']) {
            Some(end) => actual.starts_with(&written[..end]),
            None => written == actual || written.ends_with(['-', '_']) && actual.starts_with(written),
        };
        written[..length].iter().rev().zip(parts.iter().rev()).all(is_same)
    })
}

/// Whether a copy lies in a folder such as `smarty.old` or `backup`.
pub fn is_named_as_spare(folder: &Path) -> bool {
    let pattern =
        Regex::new(r"(?i)(^|[^a-z])(old|bak|backup|orig|original|copy|unused)([^a-z]|$)").expect("it is valid");
    distinctive_parts(folder).iter().rev().take(2).any(|part| pattern.is_match(part))
}
