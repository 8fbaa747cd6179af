//! Decoding the character references in an attribute's value, as far as they can stand for syntax.

use crate::word::Word;

/// What any character beyond ASCII is decoded as. The languages take all of those alike.
const NOT_ASCII: u8 = 0x80;

/// What the character with this number is decoded as.
pub fn character(code: u32) -> u8 {
    if (1..0x80).contains(&code) { code as u8 } else { NOT_ASCII }
}

const NAMED: [(&str, u8); 30] = [
    ("amp", b'&'),
    ("AMP", b'&'),
    ("lt", b'<'),
    ("LT", b'<'),
    ("gt", b'>'),
    ("GT", b'>'),
    ("quot", b'"'),
    ("QUOT", b'"'),
    ("apos", b'\''),
    ("grave", b'`'),
    ("DiacriticalGrav", b'`'),
    ("bsol", b'\\'),
    ("sol", b'/'),
    ("ast", b'*'),
    ("midast", b'*'),
    ("colon", b':'),
    ("semi", b';'),
    ("comma", b','),
    ("equals", b'='),
    ("percnt", b'%'),
    ("dollar", b'$'),
    ("lpar", b'('),
    ("rpar", b')'),
    ("lbrace", b'{'),
    ("lcub", b'{'),
    ("rbrace", b'}'),
    ("rcub", b'}'),
    ("plus", b'+'),
    ("Tab", b'\t'),
    ("NewLine", b'\n'),
];
/// How many references at the start of that list are also recognised without their semicolon.
const LEGACY: usize = 8;

/// A reference that has begun.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Reference {
    #[default]
    None,
    Named(Word),
    Numeric {
        radix: u32,
        code: Option<u32>,
    },
}

impl Reference {
    pub fn is_none(&self) -> bool {
        *self == Self::None
    }

    /// This reference if it stands for no character yet, and else none.
    pub fn if_incomplete(self) -> Self {
        let is_complete = match self {
            Self::Named(name) => NAMED[..LEGACY].iter().any(|known| name.is(known.0)),
            _ => matches!(self, Self::Numeric { code: Some(_), .. }),
        };
        if is_complete { Self::None } else { self }
    }

    pub fn step(&mut self, byte: u8, emit: &mut dyn FnMut(u8)) {
        match self {
            Self::None if byte == b'&' => *self = Self::Named(Word::EMPTY),
            Self::None => emit(byte),
            Self::Named(name) if name.is_empty() && byte == b'#' => *self = Self::Numeric { radix: 10, code: None },
            Self::Named(name) if byte.is_ascii_alphanumeric() => name.push(byte),
            Self::Named(name) if byte == b';' && !name.is_empty() => {
                emit(NAMED.iter().find(|known| name.is(known.0)).map_or(NOT_ASCII, |known| known.1));
                *self = Self::None;
            }
            Self::Named(name) if byte == b'=' => {
                b"&".iter().chain(name.bytes()).chain(b"=").copied().for_each(emit);
                *self = Self::None;
            }
            Self::Numeric { radix: radix @ 10, code: None } if byte | 0x20 == b'x' => *radix = 16,
            Self::Numeric { radix, code } if let Some(digit) = char::from(byte).to_digit(*radix) => {
                *code = Some(code.unwrap_or(0).saturating_mul(*radix).saturating_add(digit));
            }
            Self::Numeric { code: Some(_), .. } if byte == b';' => self.end(emit),
            _ => {
                self.end(emit);
                self.step(byte, emit);
            }
        }
    }

    /// Ends the reference early, and emits what has been read of it.
    pub fn end(&mut self, emit: &mut dyn FnMut(u8)) {
        match std::mem::take(self) {
            Self::None => {}
            Self::Named(name) => match NAMED[..LEGACY].iter().find(|known| name.is(known.0)) {
                Some(known) => emit(known.1),
                None => b"&".iter().chain(name.bytes()).copied().for_each(emit),
            },
            Self::Numeric { code: None, .. } => b"&#".iter().copied().for_each(emit),
            Self::Numeric { code: Some(code), .. } => emit(character(code)),
        }
    }
}
