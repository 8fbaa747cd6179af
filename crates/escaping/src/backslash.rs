//! Decoding the escapes in a JavaScript string, as far as they can stand for syntax.

use crate::reference::character;

/// An escape that has begun.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Backslash {
    #[default]
    None,
    /// The backslash is waiting for its character.
    Begun,
    /// A line is being continued, and a line feed after this carriage return belongs to that.
    AfterReturn,
    /// `\x`, `\u` or an octal escape, which takes so many more digits at most.
    Digits { radix: u8, left: u8, code: u32 },
    /// `\u{`
    Braced(u32),
}

impl Backslash {
    /// Returns whether the byte belongs to an escape. If it does not, it has not been emitted.
    pub fn step(&mut self, byte: u8, emit: &mut dyn FnMut(u8)) -> bool {
        let digit = |radix: u8| char::from(byte).to_digit(radix.into());
        *self = match (*self, byte) {
            (Self::None, b'\\') => Self::Begun,
            (Self::None, _) => return false,
            (Self::Begun, b'x') => Self::Digits { radix: 16, left: 2, code: 0 },
            (Self::Begun, b'u') => Self::Digits { radix: 16, left: 4, code: 0 },
            (Self::Begun, _) if let Some(code) = digit(8) => Self::Digits { radix: 8, left: 2 - code as u8 / 4, code },
            (Self::Begun, b'\r') => Self::AfterReturn,
            (Self::Begun | Self::AfterReturn, b'\n') => Self::None,
            (Self::Begun, _) => {
                emit(b"bfnrtv".iter().position(|&name| name == byte).map_or(byte, |at| b"\x08\x0c\n\r\t\x0b"[at]));
                Self::None
            }
            (Self::Digits { left: 4, .. }, b'{') => Self::Braced(0),
            (Self::Digits { radix, left, code }, _) if let Some(digit) = digit(radix) => {
                let code = code * u32::from(radix) + digit;
                if left > 1 { Self::Digits { radix, left: left - 1, code } } else { Self::finish(code, emit) }
            }
            (Self::Braced(code), _) if let Some(digit) = digit(16) => Self::Braced(code.saturating_mul(16) | digit),
            (Self::Braced(code), b'}') => Self::finish(code, emit),
            _ => {
                self.end(emit);
                return self.step(byte, emit);
            }
        };
        true
    }

    fn finish(code: u32, emit: &mut dyn FnMut(u8)) -> Self {
        emit(character(code));
        Self::None
    }

    /// Gives up what has been read of the escape.
    pub fn end(&mut self, emit: &mut dyn FnMut(u8)) {
        match std::mem::take(self) {
            Self::Begun => emit(b'\\'),
            Self::Digits { radix: 8, code, .. } => emit(character(code)),
            _ => {}
        }
    }
}
