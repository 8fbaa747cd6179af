//! The classes of characters that both grammars are made of.

/// Whether a byte is white space: a space, a tab, a line end, a vertical tab or a form feed.
#[inline]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// How much white space a text starts with.
#[inline]
pub fn space_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| is_space(**byte)).count()
}

/// How much white space a text ends with.
#[inline]
pub fn trailing_space_length(text: &[u8]) -> usize {
    text.iter().rev().take_while(|byte| is_space(**byte)).count()
}

/// How many digits a text starts with.
#[inline]
pub fn digit_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// How many letters, digits and underscores a text starts with.
#[inline]
pub fn word_length(text: &[u8]) -> usize {
    const IS_IN_WORD: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    text.iter().position(|byte| !IS_IN_WORD[usize::from(*byte)]).unwrap_or(text.len())
}

/// Whether a text is one or more letters, digits and underscores.
pub fn is_word(text: &[u8]) -> bool {
    !text.is_empty() && word_length(text) == text.len()
}

/// The length of the name that a text starts with. A name is a word that is not all digits.
#[inline]
pub fn name_length(text: &[u8]) -> usize {
    let length = word_length(text);
    if text[..length].iter().all(u8::is_ascii_digit) { 0 } else { length }
}

/// Whether a text is a word that is not all digits.
pub fn is_name(text: &[u8]) -> bool {
    !text.is_empty() && name_length(text) == text.len()
}

/// The length of the string that a text starts with, quotes included, or `None` if the string is not closed. The first
/// byte is taken as the quote, and a backslash escapes the byte after it.
pub fn quoted_length(text: &[u8]) -> Option<usize> {
    let (quote, mut at) = (*text.first()?, 1);
    loop {
        at += memchr::memchr2(quote, b'\\', text.get(at..)?)?;
        if text[at] == quote {
            return Some(at + 1);
        }
        at += 2;
    }
}
