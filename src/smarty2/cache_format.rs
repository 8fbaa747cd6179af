//! A cached page as it is stored, in upstream's layout, which cache handlers rely on: a length, a serialised
//! `_cache_info`, and the text.

use std::ops::Range;
use std::sync::Arc;

use smarty_compiler::FORMAT_VERSION;
use smarty_compiler::bytecode::{Constant, Program};
use xxhash_rust::xxh3::xxh3_64_with_seed;
use zend::{Arr, Result, Str, Value, call_function, error, fs};

use super::page::Page;
use crate::model::smarty2::element;
use crate::vm::store::{self, Validator};

/// What stands before the checksum, which is the last field of the serialised `_cache_info`.
const CHECKSUM_KEY: &[u8] = b"s:8:\"checksum\";s:16:\"";
pub const BLANK_CHECKSUM: &str = "0000000000000000";

/// Where in the serialised `_cache_info` the checksum is, and what it should be. It covers the rest of the entry, and
/// marks that as ours, whole, and of this version.
fn checksum(info: &[u8], text: &[u8]) -> Option<(Range<usize>, String)> {
    let start = memchr::memmem::rfind(info, CHECKSUM_KEY)? + CHECKSUM_KEY.len();
    let place = start..start + BLANK_CHECKSUM.len();
    let parts = [&info[..start], info.get(place.end..)?, text];
    let sum = parts.iter().fold(FORMAT_VERSION.into(), |sum, part| xxh3_64_with_seed(part, sum));
    Some((place, format!("{sum:016x}")))
}

pub fn encode(info: &Arr, text: &[u8]) -> Result<Str> {
    let mut info = call_function("serialize", &[hidden_from_upstream(info).into()])?.to_str()?.to_vec();
    if let Some((place, sum)) = checksum(&info, text) {
        info[place].copy_from_slice(sum.as_bytes());
    }
    Ok(Str::concat(&[format!("{}\n", info.len()).as_bytes(), &info, text]))
}

const HIDDEN: &str = "smarty_native";

/// Upstream would print our markers as text, so to it a page that has any looks expired.
fn hidden_from_upstream(info: &Arr) -> Arr {
    if !info.get("parts").is_some_and(|parts| parts.is_true()) {
        return info.clone();
    }
    let templates = info.get("template").into();
    Arr::from_iter([
        ("template", templates),
        ("timestamp", 0.into()),
        ("expires", 0.into()),
        (HIDDEN, Value::from(info)),
    ])
}

pub fn decode(entry: &[u8]) -> Result<Option<(Page, Value)>> {
    let split = || {
        let (length, rest) = entry.split_at(memchr::memchr(b'\n', entry)?);
        rest[1..].split_at_checked(str::from_utf8(length).ok()?.parse().ok()?)
    };
    let is_whole = |&(info, text): &(&[u8], &[u8])| {
        checksum(info, text).is_some_and(|(place, sum)| info[place] == *sum.as_bytes())
    };
    let Some((info, text)) = split().filter(is_whole) else { return Ok(None) };
    let info = error::silently(|| call_function("unserialize", &[info.into()]))?;
    let info = element(&info, HIDDEN).unwrap_or(info);
    Ok(Some((page_of(Str::new(text), &info)?, info)))
}

/// What the [store] has beside a page of Smarty 2, which is a program with two constants: its text and its `_cache_info`.
struct StoredPage;

/// [`decode`] for a file. The process reads each version of a file once.
pub fn load(path: &Str) -> Result<Option<(Page, Value)>> {
    let Some(file) = fs::stat_file(path)? else { return Ok(None) };
    if let Some((code, _)) = store::find(path, Validator::File(file), path).filter(|(_, it)| it.is::<StoredPage>()) {
        return Ok(Some((page_of(code.text(0).clone(), code.constant(1))?, code.constant(1).clone())));
    }
    let Some((page, info)) = fs::read(path)?.map_or(Ok(None), |entry| decode(&entry))? else { return Ok(None) };
    if let Some(info) = crate::cache::as_constant(&info) {
        let program = Program { constants: vec![Constant::Text(page.text.bytes().into()), info], ..Program::default() };
        store::remember(path, Validator::File(file), program, path, Arc::new(StoredPage));
    }
    Ok(Some((page, info)))
}

fn page_of(text: Str, info: &Value) -> Result<Page> {
    let field = |name| element(info, name).unwrap_or_default();
    let (parts, templates, configs) =
        (field("parts").to_arr()?, field("template").to_arr()?, field("config").to_arr()?);
    let (token, attributes) = (field("token").to_str()?, field("cache_attrs").to_arr()?);
    Ok(Page { text, token, parts, attributes, templates, configs })
}
