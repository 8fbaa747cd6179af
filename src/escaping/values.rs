//! Printing values through a tracker.

use smarty_escaping::{Change, Context, Escaped, Language};
use zend::{Location, Result, Str, Value, call_function, text};

use super::{Mode, Tracker, findings};
use crate::builtins::modifiers::escape_automatically;
use crate::model;

/// `JSON_HEX_TAG`, `_AMP`, `_APOS` and `_QUOT`, `JSON_PARTIAL_OUTPUT_ON_ERROR` and `JSON_INVALID_UTF8_SUBSTITUTE`.
const JSON_FLAGS: i64 = 15 | 1 << 9 | 1 << 21;

/// How the names start of the charsets in which a byte below 128 may be part of a longer character.
const OVERLAPPING_CHARSETS: [&str; 8] = ["big5", "950", "cp932", "932", "sjis", "shift_jis", "936", "gb2312"];

impl Tracker {
    /// Prints what the template has asked for.
    pub fn print(&self, text: &Str, location: &Location) {
        if self.mode == Mode::Report {
            findings::check(&self.context(), text, location);
        }
        self.write(text);
    }

    /// What automatic escaping makes of a value here. The charset is UTF-8 unless it is given.
    pub fn escape(&self, value: &Value, charset: Option<&Str>, location: &Location) -> Result<Str> {
        if self.mode != Mode::Context {
            return escape_automatically(value, charset);
        }
        if self.context().place().language == Language::ScriptCode && !is_text(value) {
            let json = json_of(value)?;
            return Ok(Str::new(self.context().escape_json(&json)));
        }
        // Converting may run PHP code, which may print.
        let text = value.to_str()?;
        let (usual, context) = (escape_automatically(text.as_value(), charset)?, self.context());
        if context.is_plain() {
            return Ok(usual);
        }
        check_charset(&context, &text, charset)?;
        // Upstream prints nothing for text that is not valid in its charset.
        let Escaped { bytes, change } = context.escape(if usual.is_empty() { b"" } else { &text });
        match change {
            Some(Change::RefusedUrl) => findings::note_change(&context, "would run code, and was refused", location),
            Some(Change::AlteredName) => {
                findings::note_change(&context, "is no harmless name, and was altered", location)
            }
            None if bytes.is_empty() => self.note_empty_value(),
            None => {}
        }
        Ok(Str::new(bytes))
    }
}

/// Whether a script gets it as a string.
pub fn is_text(value: &Value) -> bool {
    let is_stringable =
        |object: &zend::Obj| object.is_a(text!("Stringable")) && !object.is_a(text!("JsonSerializable"));
    value.as_str().is_some() || value.as_obj().is_some_and(is_stringable)
}

fn json_of(value: &Value) -> Result<Str> {
    match value.as_int() {
        Some(_) => value.to_str(),
        None => Ok(call_function("json_encode", &[value.clone(), JSON_FLAGS.into()])?
            .into_str()
            .unwrap_or(text!("null").clone())),
    }
}

fn check_charset(context: &Context, text: &Str, charset: Option<&Str>) -> Result<()> {
    let overlaps =
        |name: &&Str| OVERLAPPING_CHARSETS.iter().any(|it| name.to_ascii_lowercase().starts_with(it.as_bytes()));
    match charset.filter(overlaps) {
        Some(name) if !text.is_ascii() && !matches!(context.place().language, Language::Text | Language::Url) => Err(
            model::fail(format!("smarty_native.escaping=context cannot escape {name} text for {}", context.place())),
        ),
        _ => Ok(()),
    }
}
