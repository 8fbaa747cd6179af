//! Paths, tidied as upstream tidies them: by their text alone, since compiled files are named after the result.

use std::borrow::Cow;
use std::os::unix::ffi::OsStringExt;

use memchr::{memmem, memrchr};
use zend::{Result, Str, Value, call_function, text};

use super::memo::memoised;

pub fn working_directory() -> Vec<u8> {
    std::env::current_dir().unwrap_or_default().into_os_string().into_vec()
}

pub fn with_slashes(path: &[u8]) -> Cow<'_, [u8]> {
    if !path.contains(&b'\\') {
        return path.into();
    }
    path.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte }).collect()
}

/// The length of a leading slash, drive or stream wrapper.
fn root_length(path: &[u8]) -> usize {
    match path {
        [b'/', ..] => 1,
        [drive, b':', b'/', ..] if drive.is_ascii_alphabetic() => 3,
        _ => memmem::rfind(path, b"://").filter(|&at| at >= 2).map_or(0, |at| at + 3),
    }
}

/// Removes `//`, `/./` and `/name/../`. Like upstream, it keeps the first folder and any with a dot in its name.
pub fn real_path(path: &[u8]) -> Str {
    let is_odd = |pair: &[u8; 2]| pair[0] == b'\\' || (pair[0] == b'/' && matches!(pair[1], b'/' | b'.'));
    if !path.array_windows().fold(path.ends_with(b"\\"), |found, pair| found | is_odd(pair)) {
        return Str::new(path);
    }
    let path = with_slashes(path);
    let (root, rest) = path.split_at(root_length(&path));
    let Some(last_slash) = memrchr(b'/', rest) else { return Str::new(&path) };
    let mut folders: Vec<&[u8]> = Vec::with_capacity(16);
    for folder in rest[..last_slash].split(|&byte| byte == b'/') {
        match (folder, &folders[..]) {
            (b"" | b".", [_, ..]) => {}
            (b"..", [_, .., above]) if !above.contains(&b'.') => drop(folders.pop()),
            _ => folders.push(folder),
        }
    }
    Str::concat(&[root, &folders.join(&b'/'), &rest[last_slash..]])
}

/// [`real_path`], with a relative path taken from the working directory.
pub fn absolute_path(path: &[u8]) -> Str {
    if root_length(&with_slashes(path)) > 0 {
        return real_path(path);
    }
    // Upstream lets `..` climb to the very top here, so an empty folder stands in as the first.
    let tidied = real_path(&[b"/", &working_directory()[..], b"/", path].concat());
    Str::new(&tidied[1..])
}

/// The absolute path of a folder, with a final slash.
pub fn folder_path(folder: &Value) -> Result<Str> {
    let folder = folder.to_str()?;
    let length = folder.iter().rposition(|byte| !b"/\\".contains(byte)).map_or(0, |last| last + 1);
    let tidy = || absolute_path(&[&folder[..length], b"/"].concat());
    Ok(if folder.starts_with(b"/") { memoised(text!("folder_path"), [&folder], tidy) } else { tidy() })
}

/// PHP's `basename()`.
pub fn base_name(path: &[u8]) -> &[u8] {
    path.rsplit(|&byte| byte == b'/').find(|part| !part.is_empty()).unwrap_or_default()
}

/// PHP's `dirname()` of a file.
pub fn folder_name(path: &[u8]) -> &[u8] {
    memrchr(b'/', path).map_or(b".", |slash| &path[..slash.max(1)])
}

/// Each run of bytes other than letters, digits and `_` becomes one `_`.
pub fn only_words(text: &[u8]) -> Vec<u8> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let runs = text.chunk_by(|left, right| is_word(left) == is_word(right));
    runs.flat_map(|run| if is_word(&run[0]) { run } else { b"_" }).copied().collect()
}

/// `_realpath()`: null leaves a relative path so, true makes it absolute, and false relative.
pub fn real_path_for_php(path: Str, mode: &Value) -> Result<Value> {
    if mode.is_null() {
        return Ok(real_path(&path).into());
    }
    let path = absolute_path(&path).into();
    if mode.as_bool() == Some(false) {
        return call_function("str_ireplace", &[working_directory().as_slice().into(), ".".into(), path]);
    }
    Ok(path)
}

/// A path that means the same after a `chdir()`. It is not tidied.
pub fn from_working_directory(path: &[u8]) -> std::borrow::Cow<'_, [u8]> {
    if path.starts_with(b"/") { path.into() } else { [&working_directory()[..], b"/", path].concat().into() }
}
