//! Wrapping and indenting lines.

use zend::error::{self, Level};
use zend::{Arr, BinaryOp, Buffer, Passed, Result, Str, Value, text};

use super::characters::{SPLIT_DELIM_CAPTURE, SPLIT_NO_EMPTY, Units, is_space, unicode, utf8};
use crate::builtins::settings;

pub fn wordwrap(text: &Value, width: Passed, line_break: Passed, cuts_words: Passed) -> Result<Value> {
    wrap_or_default(text, [width, line_break, cuts_words], 80, settings::is_multibyte()?)
}

pub fn mb_wordwrap(text: &Value, width: Passed, line_break: Passed, cuts_words: Passed) -> Result<Value> {
    wrap_or_default(text, [width, line_break, cuts_words], 75, true)
}

pub fn wrap_or_default(text: &Value, options: [Passed; 3], usual_width: i64, is_multibyte: bool) -> Result<Value> {
    let [Passed(width), Passed(line_break), Passed(cuts_words)] = options;
    let width = width.cloned().unwrap_or(usual_width.into());
    let line_break = line_break.unwrap_or(text!("\n").as_value());
    if is_multibyte {
        return wrap_characters(text, &width, line_break, cuts_words.is_some_and(Value::is_true)).map(Value::from);
    }
    php!("wordwrap", text, width, line_break, cuts_words.cloned().unwrap_or(false.into()))
}

/// Wraps text at a width in characters. With `cut`, longer words are split.
pub fn wrap_characters(text: &Value, width: &Value, line_break: &Value, cut: bool) -> Result<Str> {
    /// The largest count that PCRE repeats.
    const WIDEST: i64 = 0xffff;

    let mut lines = Lines { text: Buffer::new(), column: 0, after_space: false, width, line_break, units: None };
    if let (Some(text), Some(width @ 1..=WIDEST), Some(_)) = (unicode(text)?, width.as_int(), utf8(line_break)) {
        lines.fill(text, if cut { width as usize } else { usize::MAX })?;
    } else {
        lines.fill_in_php(text, cut)?;
    }
    Ok(lines.text.finish())
}

struct Lines<'a> {
    text: Buffer,
    column: i64,
    after_space: bool,
    width: &'a Value,
    line_break: &'a Value,
    /// `None` while the text is known to be UTF-8.
    units: Option<Units>,
}

impl Lines<'_> {
    fn fill(&mut self, mut rest: &str, longest_word: usize) -> Result<()> {
        while let Some(next) = rest.chars().next() {
            let word = rest.chars().take(longest_word).take_while(|&character| !is_space(character));
            let (length, size) =
                word.fold((0, 0), |(length, size), character| (length + 1, size + character.len_utf8()));
            let (piece, after) = rest.split_at(size.max(next.len_utf8()));
            self.add(piece.as_bytes(), length.max(1), length == 0)?;
            rest = after;
        }
        Ok(())
    }

    fn fill_in_php(&mut self, text: &Value, cut: bool) -> Result<()> {
        self.units = Some(Units::characters()?);
        let (units, space) = (Units::characters()?, settings::pattern(r"!^\s$!")?);
        for word in split_keeping(br"\s", text)?.values() {
            let pieces = if self.exceeds(&units.length(&word)?)? && cut {
                split_keeping(&Str::concat(&[b".{", &self.width.to_str()?, b"}"]), &word)?
            } else {
                Arr::from_iter([word])
            };
            for piece in pieces.values() {
                let is_space = php!("preg_match", &space, &piece)?.is_true();
                self.add(&piece.to_str()?, units.length(&piece)?.to_int()?, is_space)?;
            }
        }
        Ok(())
    }

    fn exceeds(&self, length: &Value) -> Result<bool> {
        Ok(length.binary(BinaryOp::Greater, self.width)?.is_true())
    }

    /// Adds a word, or one space.
    fn add(&mut self, piece: &[u8], length: i64, is_space: bool) -> Result<()> {
        self.column += length;
        if self.exceeds(&self.column.into())? {
            if self.after_space {
                self.remove_last_character()?;
            }
            if !is_space {
                // Upstream tests with `empty()`, so no break follows a lone zero.
                if !matches!(*self.text, [] | [b'0']) {
                    self.text.push(self.line_break.to_str()?);
                }
                self.column = length;
            }
        } else if piece == b"\n" {
            self.column = 0;
        }
        self.after_space = is_space;
        self.text.push(piece);
        Ok(())
    }

    fn remove_last_character(&mut self) -> Result<()> {
        if let Some(units) = &self.units {
            let kept = units.slice(&std::mem::take(&mut self.text).into(), 0, -1)?;
            self.text.push(kept);
        } else {
            let is_first_byte = |byte: &u8| byte & 0xc0 != 0x80;
            self.text.truncate(self.text.iter().rposition(is_first_byte).unwrap_or(0));
        }
        Ok(())
    }
}

/// Splits at the matches of an expression, which become pieces too.
fn split_keeping(expression: &[u8], text: &Value) -> Result<Arr> {
    let pattern = settings::pattern(Str::concat(&[b"!(", expression, b")!S"]))?;
    match php!("preg_split", pattern, text, -1, SPLIT_NO_EMPTY | SPLIT_DELIM_CAPTURE)?.into_arr() {
        Some(pieces) => Ok(pieces),
        None => error::raise(Level::Warning, "foreach() argument must be of type array|object, bool given")
            .map(|()| Arr::new()),
    }
}

pub fn indent(value: &Value, Passed(width): Passed, Passed(unit): Passed) -> Result<Value> {
    let unit = unit.unwrap_or(text!(" ").as_value());
    let margin = php!("str_repeat", unit, width.cloned().unwrap_or(4.into()))?;
    let literal = super::replace::literal_replacement(&margin);
    let (Some(text), Some(margin)) = (value.as_str().filter(|text| !text.is_empty()), literal) else {
        return php!("preg_replace", text!("!^!m"), margin, value);
    };
    let mut indented = Buffer::with_capacity(text.len() + margin.len());
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        indented.push(margin);
        indented.push(line);
    }
    Ok(indented.into())
}
