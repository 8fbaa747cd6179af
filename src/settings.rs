//! The INI settings. `docs/configuration.md` says what they mean.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use zend::settings::Scope::{Anywhere, Directory, System};
use zend::settings::{Ini, Setting};

pub static ENABLED: Ini<bool> = Ini::flag(c"smarty_native.enabled", c"1", Directory);
/// `3` supplies no classes, just like `off`: Smarty 3.1 always needs its copy on disk.
pub static STANDALONE: Ini<u8> = Ini::choice(c"smarty_native.standalone", c"auto", c"auto, 2, 3, 4, 5, off", Directory);
pub static ACCEPT: Ini<()> = Ini::checked_text(
    c"smarty_native.accept",
    c"a list of digests of 16 hexadecimal digits each",
    is_list_of_digests,
    Directory,
);
pub static AUTO_FALLBACK: Ini<bool> = Ini::flag(c"smarty_native.auto_fallback", c"1", Directory);
pub static LOG_FALLBACK: Ini<bool> = Ini::flag(c"smarty_native.log_fallback", c"1", Directory);
pub static ESCAPING: Ini<u8> =
    Ini::choice(c"smarty_native.escaping", c"upstream", c"upstream, report, context, guard", Anywhere);
pub static ESCAPING_BASELINE: Ini<()> =
    Ini::checked_text(c"smarty_native.escaping_baseline", c"the path of a file", is_path_of_file, Anywhere);
pub static ERROR_FILE: Ini<u8> = Ini::choice(c"smarty_native.error_file", c"template", c"template, compiled", Anywhere);
pub static OPTIMIZE: Ini<bool> = Ini::flag(c"smarty_native.optimize", c"1", Anywhere);
pub static MAX_TEMPLATE_SIZE: Ini<usize> = Ini::limit(c"smarty_native.max_template_size", c"16M", Anywhere);
pub static MAX_TAG_DEPTH: Ini<usize> = Ini::limit(c"smarty_native.max_tag_depth", c"5000", Anywhere);
pub static MAX_EXPRESSION_DEPTH: Ini<usize> = Ini::limit(c"smarty_native.max_expression_depth", c"500", Anywhere);
pub static MAX_INCLUDE_DEPTH: Ini<usize> = Ini::limit(c"smarty_native.max_include_depth", c"2000", Anywhere);
pub static MAX_CALL_DEPTH: Ini<usize> = Ini::limit(c"smarty_native.max_call_depth", c"10000", Anywhere);
pub static MAX_RENDER_DEPTH: Ini<usize> = Ini::limit(c"smarty_native.max_render_depth", c"256", Anywhere);
pub static PREFIX: Ini<()> = Ini::checked_text(
    c"smarty_native.prefix",
    c"a folder that holds share/smarty-native",
    is_installation_prefix,
    System,
);
pub static STORE_SIZE: Ini<usize> = Ini::limit(c"smarty_native.store_size", c"32M", System);

pub static ALL: &[&dyn Setting] = &[
    &ENABLED,
    &STANDALONE,
    &ACCEPT,
    &AUTO_FALLBACK,
    &LOG_FALLBACK,
    &ESCAPING,
    &ESCAPING_BASELINE,
    &ERROR_FILE,
    &OPTIMIZE,
    &MAX_TEMPLATE_SIZE,
    &MAX_TAG_DEPTH,
    &MAX_EXPRESSION_DEPTH,
    &MAX_INCLUDE_DEPTH,
    &MAX_CALL_DEPTH,
    &MAX_RENDER_DEPTH,
    &PREFIX,
    &STORE_SIZE,
];

fn is_list_of_digests(list: &[u8]) -> bool {
    smarty_releases::listed_digests(list).all(|digest| digest.len() == 16 && digest.iter().all(u8::is_ascii_hexdigit))
}

/// Only the form is checked, since a site may set this in every request. A file that cannot be used is logged by the render
/// that needs it.
fn is_path_of_file(path: &[u8]) -> bool {
    !path.contains(&0) && !matches!(path.rsplit(|byte| *byte == b'/').next(), Some(b"" | b"." | b".."))
}

fn is_installation_prefix(folder: &[u8]) -> bool {
    Path::new(OsStr::from_bytes(folder)).join("share/smarty-native").is_dir()
}
