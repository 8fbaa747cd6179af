//! Writing JSON, or a template's own code, into a script.

use crate::content::Content;
use crate::escape::{rewritten, unicode_escape};
use crate::place::{Language, Nesting, Place, Quoting};
use crate::{Context, edits, literal};

impl Context {
    /// Makes JSON safe for a place that [is a script's code](Context::is_script_code). Returns `None` if the text is
    /// not JSON, or if the script passes it on to a place where only a string can be made safe.
    pub fn escape_json(&self, json: &[u8]) -> Option<Vec<u8>> {
        let Place { language, quoting, nesting } = self.place();
        let is_markup = nesting == Nesting::ScriptString;
        let is_markup_text = matches!(language, Language::Text) && quoting != Quoting::Unquoted;
        let has_strings = json.contains(&b'"');
        if json.is_empty() || !literal::is_data(json) || is_markup && has_strings && !is_markup_text {
            return None;
        }
        Some(self.as_code(&with_safe_strings(json, is_markup)))
    }

    /// Prepares code that the template itself has written, such as `'true'` in a condition. The code is encoded only
    /// for the attributes around its script or style.
    pub fn as_code(&self, code: &[u8]) -> Vec<u8> {
        let documents = self.documents();
        let depth = documents.iter().position(|html| html.content != Content::Document).unwrap_or(0);
        let content = documents[depth].content;
        let needs_space = match content {
            Content::ScriptUrl(_, percent) if !percent.is_none() => true,
            _ => content.script().is_some_and(|script| script.would_join(code)),
        };
        let is_url = matches!(content, Content::ScriptUrl(..));
        let mut bytes = rewritten(code, |_, byte| is_url && byte == b'%', |bytes, _| bytes.extend(b"%25"));
        if needs_space {
            bytes.insert(0, b' ');
        }
        (0..=depth).rev().fold(bytes, |bytes, depth| self.for_markup(&documents, depth, bytes))
    }
}

/// JSON whose strings cannot end a script or an attribute. If they will be taken for markup, they are HTML text too.
fn with_safe_strings(json: &[u8], is_markup: bool) -> Vec<u8> {
    let (mut safe, mut rest, mut is_in_string) = (Vec::with_capacity(json.len() + 16), json, false);
    while !rest.is_empty() {
        let code = |digits: &[u8]| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
        let (character, length) = match rest {
            [b'\\', b'u', b'0', b'0', high, low, ..] => (code(&[*high, *low]), 6),
            [b'\\', escaped, ..] => (Some(*escaped), 2),
            [b'"', ..] => {
                is_in_string = !is_in_string;
                (None, 1)
            }
            _ => (Some(rest[0]), 1),
        };
        let (written, after) = rest.split_at(length);
        match character.filter(|character| is_in_string && b"<>&'\"".contains(character)) {
            Some(character) if is_markup => {
                let mut reference = Vec::new();
                edits::write_reference(&mut reference, character);
                safe.extend(rewritten(&reference, |_, byte| byte == b'&', unicode_escape));
            }
            Some(character) => unicode_escape(&mut safe, character),
            None => safe.extend(written),
        }
        rest = after;
    }
    safe
}
