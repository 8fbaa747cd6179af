//! Smarty 2's config files, in which every value is text or a boolean, and what cannot be read is a comment.

use memchr::memmem;
use smarty_syntax::chars::word_length;

use super::trim::{skip_spaces, trim_end};
use crate::bytecode::Constant;
use crate::config::{File, Options, Tables};
use crate::normalise_line_ends;

const TRIPLE_QUOTE: &[u8] = br#"""""#;

/// A file's content, and the names that it may not use, which upstream warns of.
pub fn parse_config(source: &[u8], options: Options, fix_newlines: bool) -> (File, Vec<Vec<u8>>) {
    let text = if fix_newlines { normalise_line_ends(source) } else { source.into() };
    let (mut tables, mut bad_names) = (Tables::new(), Vec::new());
    let mut rest = &*text;
    while !rest.is_empty() {
        crate::limits::checkpoint();
        let (start, line) = (rest, take_line(&mut rest));
        if let Some(name) = line.strip_prefix(b"[").and_then(|inside| Some(&inside[..memchr::memchr(b']', inside)?])) {
            tables.open(visible(name, options));
            continue;
        }
        let Some((name, written)) = assignment(line) else { continue };
        let value = if written.starts_with(TRIPLE_QUOTE) {
            let content = &start[line.len() - written.len() + TRIPLE_QUOTE.len()..];
            let (value, after) = content.split_at(memmem::find(content, TRIPLE_QUOTE).unwrap_or(content.len()));
            rest = after;
            take_line(&mut rest);
            Constant::Text(value.into())
        } else {
            simple_value(trim_end(written), options.booleanize)
        };
        match visible(name, options) {
            Some(name @ [b'0'..=b'9', ..]) => bad_names.push(name.into()),
            Some(name) => tables.set(name, value, options.overwrite),
            None => {}
        }
    }
    (tables.into_file(), bad_names)
}

fn take_line<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    let length = memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
    rest.split_off(..length).unwrap_or_default()
}

/// A name without the dot that hides it, unless it stays hidden.
fn visible(name: &[u8], options: Options) -> Option<&[u8]> {
    name.strip_prefix(b".").map_or(Some(name), |name| options.read_hidden.then_some(name))
}

fn assignment(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let line = skip_spaces(line);
    let dot = usize::from(line.starts_with(b"."));
    let (name, rest) = line.split_at(dot + Some(word_length(&line[dot..])).filter(|&length| length > 0)?);
    Some((name, skip_spaces(skip_spaces(rest).strip_prefix(b"=")?)))
}

fn simple_value(written: &[u8], booleanize: bool) -> Constant {
    let text = match written {
        [b'"', content @ .., b'"'] | [b'\'', content @ .., b'\''] => content,
        bare => bare,
    };
    let is_any = |words: [&str; 3]| booleanize && words.iter().any(|word| text.eq_ignore_ascii_case(word.as_bytes()));
    if is_any(["on", "yes", "true"]) {
        Constant::Bool(true)
    } else if is_any(["off", "no", "false"]) {
        Constant::Bool(false)
    } else {
        Constant::Text(text.into())
    }
}
