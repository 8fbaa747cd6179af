//! `{textformat}`

use std::sync::LazyLock;

use regex::bytes::Regex;
use zend::{Arr, Buffer, Result, Str, Value, poll_interrupt, text};

use super::attributes::{Attributes, assign, complain, filled_text, notice};
use crate::builtins::modifiers::wrap_characters;
use crate::builtins::settings;
use crate::dialect::dialect;
use crate::model::Template;

/// As upstream has it, so a single `\r\n` ends a paragraph too.
static PARAGRAPH_BREAK: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"[\r\n][\r\n]").expect("a valid pattern"));

const DEFAULT_WIDTH: i64 = 80;
const EMAIL_WIDTH: i64 = 72;

#[derive(Default)]
struct Layout {
    width: i64,
    line_break: Str,
    cuts_words: bool,
    indent: i64,
    first_line_indent: i64,
    indent_unit: Str,
}

pub fn textformat(attributes: &Arr, content: Option<&Value>, template: &Template) -> Result<Value> {
    let Some(content) = content.filter(|content| !content.is_null()) else { return Ok(Value::NULL) };
    let (line_break, indent_unit) = (text!("\n").clone(), text!(" ").clone());
    let mut layout = Layout { width: DEFAULT_WIDTH, line_break, indent_unit, ..Layout::default() };
    let (mut is_email, mut variable) = (false, None);
    for (name, value) in attributes.named() {
        match name.bytes() {
            b"style" => is_email = value.to_str()? == "email",
            b"wrap" => layout.width = value.to_int()?,
            b"wrap_char" => layout.line_break = value.to_str()?,
            b"wrap_cut" => layout.cuts_words = value.is_true(),
            b"indent" => layout.indent = value.to_int()?,
            b"indent_first" => layout.first_line_indent = value.to_int()?,
            b"indent_char" => layout.indent_unit = value.to_str()?,
            b"assign" => variable = filled_text(&value)?,
            _ => drop(complain(template, notice, &[b"textformat: unknown attribute '", &name, b"'"])?),
        }
    }
    if is_email {
        layout.width = EMAIL_WIDTH;
    }

    let mut text = Buffer::new();
    for (position, paragraph) in PARAGRAPH_BREAK.split(&content.to_str()?).enumerate() {
        poll_interrupt()?;
        if position > 0 {
            push!(text, layout.line_break, layout.line_break);
        }
        match paragraph {
            b"" => {}
            b"0" if !dialect().tags.formats_bytes => text.push(paragraph),
            _ => text.push(layout.format(paragraph)?),
        }
    }
    match variable {
        Some(variable) => assign(template, variable.into(), text),
        None => Ok(text.into()),
    }
}

impl Layout {
    fn format(&self, paragraph: &[u8]) -> Result<Str> {
        let words = php!("preg_replace", settings::pattern(r"/\s+/")?, text!(" "), paragraph)?;
        let line = Str::concat(&[&self.indentation(self.first_line_indent)?, words.to_str()?.trim_ascii()]);
        let wrapped = self.wrap(line)?;
        if self.indent <= 0 {
            return wrapped.to_str();
        }
        php!("preg_replace", text!("/^/m"), self.indentation(self.indent)?, wrapped)?.to_str()
    }

    fn wrap(&self, line: Str) -> Result<Value> {
        let width = self.width.saturating_sub(self.indent);
        if dialect().tags.formats_bytes || !settings::is_multibyte()? {
            return php!("wordwrap", line, width, &self.line_break, self.cuts_words);
        }
        wrap_characters(line.as_value(), &width.into(), self.line_break.as_value(), self.cuts_words).map(Value::from)
    }

    fn indentation(&self, depth: i64) -> Result<Str> {
        php!("str_repeat", &self.indent_unit, depth.max(0))?.to_str()
    }
}
