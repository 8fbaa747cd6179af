//! Telling data from code that does something, in a script.

use crate::script::{Lexeme, Script, Token, is_in_name};

/// Reads the bytes of code that a script's lexer emits. Data is a literal, a name, or a list, array or object of those.
#[derive(Default)]
pub struct DataCheck {
    has_failed: bool,
    open_brackets: usize,
    /// The first byte of the value that has just been read, if the last token was one.
    value: Option<u8>,
    is_within_name: bool,
}

impl DataCheck {
    pub fn step(&mut self, byte: u8) {
        let was_within_name = std::mem::replace(&mut self.is_within_name, is_in_name(byte));
        if byte.is_ascii_whitespace() || was_within_name && self.is_within_name {
            return;
        }
        let before = self.value.take();
        self.has_failed |= !match byte {
            b',' | b':' | b'.' => true,
            b'+' | b'-' => before.is_none_or(|first| first.is_ascii_digit()),
            b'[' | b'{' => {
                self.open_brackets += 1;
                byte == b'[' || before.is_none()
            }
            b']' | b'}' => {
                self.value = Some(byte);
                self.open_brackets.checked_sub(1).map(|left| self.open_brackets = left).is_some()
            }
            _ => {
                self.value = Some(byte);
                before.is_none() && (self.is_within_name || matches!(byte, b'"' | b'\''))
            }
        };
    }

    /// Whether all that has been read is data.
    pub fn holds(&self) -> bool {
        !self.has_failed && self.open_brackets == 0
    }
}

/// Whether a text is data when it is read as code.
pub fn is_data(text: &[u8]) -> bool {
    let (mut script, mut check) = (Script::default(), DataCheck::default());
    for &byte in text {
        script.step(byte, &mut |lexeme| {
            if let Lexeme::Code(byte) = lexeme {
                check.step(byte);
            }
        });
    }
    check.holds() && script.token == Token::Code
}

/// Whether a text was probably meant as code: a number, a list, JSON, or a call. A word or a sentence was not.
pub fn reads_as_code(text: &[u8]) -> bool {
    match text.trim_ascii() {
        b"true" | b"false" | b"null" => true,
        [b'0'..=b'9' | b'-' | b'[' | b'{' | b'"' | b'\'', ..] if is_data(text) => true,
        [.., b')' | b';' | b'}'] => text.windows(2).any(|pair| is_in_name(pair[0]) && pair[1] == b'('),
        _ => false,
    }
}
