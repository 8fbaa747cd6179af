//! Decoding the `%XX` in a `javascript:` URL.

/// An encoded byte that has begun.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Percent {
    #[default]
    None,
    Begun,
    /// With its first digit.
    Half(u8),
}

impl Percent {
    pub fn is_none(&self) -> bool {
        *self == Self::None
    }

    pub fn step(&mut self, byte: u8, emit: &mut dyn FnMut(u8)) {
        let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
        match (*self, digit(byte)) {
            // Browsers drop these from URLs.
            _ if matches!(byte, b'\t' | b'\n' | b'\r') => {}
            (Self::Begun, Some(_)) => *self = Self::Half(byte),
            (Self::Half(high), Some(low)) => {
                emit(digit(high).unwrap_or(0) << 4 | low);
                *self = Self::None;
            }
            _ => {
                self.end(emit);
                if byte == b'%' { *self = Self::Begun } else { emit(byte) }
            }
        }
    }

    /// Ends an unfinished `%XX`, and emits its bytes as they were written.
    pub fn end(&mut self, emit: &mut dyn FnMut(u8)) {
        match std::mem::take(self) {
            Self::None => {}
            Self::Begun => emit(b'%'),
            Self::Half(digit) => [b'%', digit].into_iter().for_each(emit),
        }
    }
}
