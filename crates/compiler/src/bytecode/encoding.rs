//! Programs as bytes.

use std::cell::Cell;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::Program;

/// Changes whenever the meaning of a stored program does.
pub const FORMAT_VERSION: u32 = 6;

/// How deep a stored array may nest, so that damaged bytes cannot exhaust the stack.
const DEEPEST_CONSTANT: u32 = 256;

thread_local! {
    static NESTING: Cell<u32> = const { Cell::new(0) };
}

impl Program {
    /// The program as bytes, which [`Program::decode`] reads back.
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_stdvec(self).unwrap_or_default()
    }

    /// `None` unless the bytes are a whole program, with every index in range and of the right kind.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let (program, rest) = postcard::take_from_bytes::<Self>(bytes).ok()?;
        (rest.is_empty() && program.is_well_formed()).then_some(program)
    }
}

/// Deserialises the elements of an array constant.
pub(super) fn nested<'de, D: Deserializer<'de>, T: Deserialize<'de>>(deserializer: D) -> Result<T, D::Error> {
    let depth = NESTING.get();
    if depth >= DEEPEST_CONSTANT {
        return Err(D::Error::custom("nested too deeply"));
    }
    NESTING.set(depth + 1);
    let value = T::deserialize(deserializer);
    NESTING.set(depth);
    value
}
