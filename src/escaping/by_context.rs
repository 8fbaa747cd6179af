//! `smarty_native.escaping=context`: escaping a value for its place, instead of for HTML text.

use smarty_compiler::bytecode::PrintKind;
use smarty_escaping::{Alteration, Context, Escaped, Language, Nesting};
use zend::{Result, Str, Value, call_function, text};

use super::findings::{self, Problem};
use super::{Mode, Print, Tracker, charsets};
use crate::builtins::modifiers::escape_automatically;

/// `JSON_HEX_TAG`, `_AMP`, `_APOS` and `_QUOT`, `JSON_PARTIAL_OUTPUT_ON_ERROR` and `JSON_INVALID_UTF8_SUBSTITUTE`.
const JSON_FLAGS: i64 = 15 | 1 << 9 | 1 << 21;

impl Tracker {
    /// Whether automatic escaping goes by the context for this print.
    pub fn escapes_by_context(&self, print: &Print) -> bool {
        self.mode == Mode::Context && print.tag.kind != PrintKind::Operand
    }

    /// What automatic escaping makes of a value here. The charset is UTF-8 unless it is given.
    pub fn escape(&self, value: &Value, charset: Option<&Str>, print: &Print) -> Result<Str> {
        if !self.escapes_by_context(print) {
            return escape_automatically(value, charset);
        }
        // Converting may run PHP code, which may print, so the context is asked for again afterwards.
        let is_data = !is_text(value) && self.context().is_script_code();
        let text = if is_data { json_of(value)? } else { value.to_str()? };
        let (usual, context) = (escape_automatically(text.as_value(), charset)?, self.context());
        if context.is_plain() {
            return Ok(usual);
        }
        let context = context.before_text(print.following);
        charsets::check_for_escaping(&context, &text, charset)?;
        let is_json = is_data || print.tag.kind == PrintKind::Json && context.is_script_code();
        if let Some(json) = is_json.then(|| context.escape_json(&text)).flatten() {
            return Ok(Str::new(json));
        }
        if let Some(own) = print.is_own_text(&text).then(|| own_code(&context, &text, &usual)).flatten() {
            return Ok(own);
        }
        // Upstream prints nothing for text that is not valid in its charset.
        let Escaped { bytes, change } = context.escape(if usual.is_empty() { b"" } else { &text });
        let is_called = || context.place().language == Language::ScriptCode && is_call_or_assignment(print.following);
        if let Some(change) = change.or_else(|| is_called().then_some(Alteration::QuotedCode)) {
            findings::note(&context, Problem::Changed(change), print);
        }
        if bytes.is_empty() {
            self.note_empty_value();
        }
        Ok(Str::new(bytes))
    }
}

impl Print<'_> {
    /// Whether the template itself has spelled this value.
    pub(super) fn is_own_text(&self, text: &[u8]) -> bool {
        match self.tag.kind {
            PrintKind::Constant => true,
            PrintKind::Data => self.tag.own_texts.iter().any(|own| **own == *text),
            _ => false,
        }
    }
}

/// A template's own text stays code, a name or a URL where it stands for one. `None` elsewhere, where escaping keeps it whole.
fn own_code(context: &Context, text: &Str, usual: &Str) -> Option<Str> {
    use Language::*;
    let place = context.place();
    match place.language {
        _ if context.is_script_code() => Some(Str::new(context.as_code(text))),
        ScriptName | StyleCode if place.nesting != Nesting::ScriptString => Some(Str::new(context.as_code(text))),
        ScriptCode | ScriptName | StyleCode | TagName | AttributeName | Url if !text.is_empty() => Some(usual.clone()),
        _ => None,
    }
}

/// Whether the code after a value shows that the value was meant as a name, as in `{$callback}(1)`.
fn is_call_or_assignment(following: &[u8]) -> bool {
    let following = following.trim_ascii_start();
    following.starts_with(b"(") || following.starts_with(b"=") && !following.starts_with(b"==")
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
