//! Small pieces of state that can be copied and compared.

const CAPACITY: usize = 15;

/// The start of a name that may arrive in pieces.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Word {
    bytes: [u8; CAPACITY],
    length: u8,
}

impl Word {
    pub const EMPTY: Self = Self { bytes: [0; CAPACITY], length: 0 };

    pub fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        let (mut word, length) = (Self::EMPTY, bytes.len().min(CAPACITY));
        word.bytes[..length].copy_from_slice(&bytes[..length]);
        word.length = length as u8;
        word
    }

    /// What does not fit is dropped.
    pub fn push(&mut self, byte: u8) {
        if let Some(free) = self.bytes.get_mut(usize::from(self.length)) {
            *free = byte;
            self.length += 1;
        }
    }

    pub fn push_lower(&mut self, byte: u8) {
        self.push(byte.to_ascii_lowercase());
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.length.into()]
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn is(&self, text: &str) -> bool {
        self.bytes() == text.as_bytes()
    }

    pub fn among(&self, texts: &[&'static str]) -> Option<&'static str> {
        texts.iter().copied().find(|text| self.is(text))
    }

    pub fn is_any(&self, texts: &[&'static str]) -> bool {
        self.among(texts).is_some()
    }

    pub fn starts_with_any(&self, starts: &[&str]) -> bool {
        starts.iter().any(|start| self.bytes().starts_with(start.as_bytes()))
    }

    pub fn begins_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| text.as_bytes().starts_with(self.bytes()))
    }
}

/// A stack of booleans, with one for each open bracket.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct BitStack {
    bits: u64,
    depth: u8,
}

impl BitStack {
    /// Returns `None` if the stack is full.
    pub fn push(&mut self, bit: bool) -> Option<()> {
        (u32::from(self.depth) < u64::BITS)
            .then(|| *self = Self { bits: self.bits << 1 | u64::from(bit), depth: self.depth + 1 })
    }

    /// Gives false if the stack is empty.
    pub fn pop(&mut self) -> bool {
        let bit = self.bits & 1 == 1;
        *self = Self { bits: self.bits >> 1, depth: self.depth.saturating_sub(1) };
        bit
    }

    pub fn depth(&self) -> u8 {
        self.depth
    }

    pub fn is_empty(&self) -> bool {
        self.depth == 0
    }
}
