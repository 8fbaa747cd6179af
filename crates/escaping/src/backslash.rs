//! Decoding the escapes in a JavaScript string, as far as they can stand for syntax.

use crate::reference::character;

/// How far an escape has been read.
///
/// It is no enum with fields, because the optimiser tests those before it knows the variant. That is harmless, but valgrind
/// reports it as a use of uninitialised memory.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Backslash {
    stage: Stage,
    /// How many more digits it takes at most.
    digits_left: u8,
    /// What the digits so far amount to.
    code: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Stage {
    #[default]
    None,
    Begun,
    /// A line is being continued, and a line feed after this carriage return belongs to that.
    AfterReturn,
    Octal,
    /// `\x` or `\u`
    Hexadecimal,
    /// `\u{`
    Braced,
}

impl Backslash {
    /// No escape has begun.
    pub const NONE: Self = Self::at(Stage::None);
    /// The backslash is waiting for its character.
    pub const BEGUN: Self = Self::at(Stage::Begun);

    const fn at(stage: Stage) -> Self {
        Self { stage, digits_left: 0, code: 0 }
    }

    /// Returns whether the byte belongs to an escape. If it does not, it has not been emitted.
    pub fn step(&mut self, byte: u8, emit: &mut dyn FnMut(u8)) -> bool {
        let Self { stage, digits_left, code } = *self;
        let radix = if matches!(stage, Stage::Begun | Stage::Octal) { 8 } else { 16 };
        let digit = || char::from(byte).to_digit(radix);
        *self = match (stage, byte) {
            (Stage::None, b'\\') => Self::BEGUN,
            (Stage::None, _) => return false,
            (Stage::Begun, b'x') => Self { digits_left: 2, ..Self::at(Stage::Hexadecimal) },
            (Stage::Begun, b'u') => Self { digits_left: 4, ..Self::at(Stage::Hexadecimal) },
            (Stage::Begun, _) if let Some(code) = digit() => {
                Self { stage: Stage::Octal, digits_left: 2 - code as u8 / 4, code }
            }
            (Stage::Begun, b'\r') => Self::at(Stage::AfterReturn),
            (Stage::Begun | Stage::AfterReturn, b'\n') => Self::NONE,
            (Stage::Begun, _) => {
                emit(b"bfnrtv".iter().position(|&name| name == byte).map_or(byte, |at| b"\x08\x0c\n\r\t\x0b"[at]));
                Self::NONE
            }
            (Stage::Hexadecimal, b'{') if digits_left == 4 => Self::at(Stage::Braced),
            (Stage::Octal | Stage::Hexadecimal, _) if let Some(digit) = digit() => {
                let code = code * radix + digit;
                if digits_left > 1 {
                    Self { stage, digits_left: digits_left - 1, code }
                } else {
                    Self::finish(code, emit)
                }
            }
            (Stage::Braced, _) if let Some(digit) = digit() => Self { code: code.saturating_mul(16) | digit, ..*self },
            (Stage::Braced, b'}') => Self::finish(code, emit),
            _ => {
                self.end(emit);
                return self.step(byte, emit);
            }
        };
        true
    }

    fn finish(code: u32, emit: &mut dyn FnMut(u8)) -> Self {
        emit(character(code));
        Self::NONE
    }

    /// Gives up what has been read of the escape.
    pub fn end(&mut self, emit: &mut dyn FnMut(u8)) {
        let Self { stage, code, .. } = std::mem::take(self);
        match stage {
            Stage::Begun => emit(b'\\'),
            Stage::Octal => emit(character(code)),
            _ => {}
        }
    }
}
