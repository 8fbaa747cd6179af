//! A cached page as it is stored.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use memchr::memmem;
use serde::{Deserialize, Serialize};

use super::envelope::{self, FileKind};
use crate::bytecode::Program;

/// Upstream searches cache files for this when it clears the expired ones, so ours state their lifetime alike.
const LIFETIME_LABEL: &str = "'cache_lifetime' => ";

/// What a page was made from.
#[derive(Default, Serialize, Deserialize)]
pub struct Header {
    /// Identifies the version of Smarty that the page was rendered as.
    pub dialect: usize,
    /// The `cache_lifetime` that the page was saved with, in seconds.
    pub lifetime: i64,
    /// Some of the page runs each time that it is served.
    pub has_nocache_parts: bool,
    /// The fingerprint of the security policy.
    pub policy: Option<u64>,
    /// The setting `smarty_native.escaping`, and whatever else the page's escaping has depended on.
    pub escaping: i64,
    /// The sources other than the template's own.
    pub dependencies: Vec<Dependency>,
    /// The `{function}`s that nocache parts may call.
    pub functions: Vec<Function>,
}

/// A `{function}` that a cached page may call.
#[derive(Serialize, Deserialize)]
pub struct Function {
    /// The function's name.
    pub name: Vec<u8>,
    /// The template that defines it.
    pub resource: Vec<u8>,
}

/// A source that a page was made from.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Dependency {
    /// The resource type.
    pub kind: Vec<u8>,
    /// The name within the resource; for a file, its path where the dialect goes by paths.
    pub name: Vec<u8>,
    /// When the source was last changed, as a Unix time.
    pub modified: i64,
    /// The source is a config file.
    pub is_config: bool,
}

/// One line of ASCII, so that it survives a database's text column.
pub fn encode(header: &Header, program: &Program) -> Vec<u8> {
    let bytes = [postcard::to_stdvec(header).expect("a header is plain data"), program.encode()].concat();
    let payload = format!("{LIFETIME_LABEL}{} {}", header.lifetime, BASE64_STANDARD.encode(bytes));
    envelope::seal(FileKind::Page, payload.as_bytes())
}

/// `None` for anything but a whole page of this version.
pub fn decode(content: &[u8]) -> Option<(Header, Program)> {
    let payload = envelope::open(FileKind::Page, content)?;
    let bytes = BASE64_STANDARD.decode(&payload[memchr::memrchr(b' ', payload)? + 1..]).ok()?;
    let (header, program) = postcard::take_from_bytes::<Header>(&bytes).ok()?;
    Some((header, Program::decode(program)?))
}

/// The lifetime that a page, ours or upstream's, was saved with. `None` if it has no end, or states none.
pub fn saved_lifetime(content: &[u8]) -> Option<i64> {
    let rest = &content[memmem::find(content, LIFETIME_LABEL.as_bytes())? + LIFETIME_LABEL.len()..];
    str::from_utf8(rest.split(|byte| !byte.is_ascii_digit()).next()?).ok()?.parse().ok()
}
