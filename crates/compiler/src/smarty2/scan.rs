//! Character classes, as PHP has them.

pub fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0b
}

pub fn is_word(text: &[u8]) -> bool {
    !text.is_empty() && word_length(text) == text.len()
}

/// The length of the letters, digits and underscores that a text starts with.
pub fn word_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count()
}

pub fn skip_spaces(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| is_space(**byte)).count()..]
}

pub fn without_spaces_around(text: &[u8]) -> &[u8] {
    let text = skip_spaces(text);
    &text[..text.len() - text.iter().rev().take_while(|byte| is_space(**byte)).count()]
}

fn is_trimmed(byte: &&u8) -> bool {
    b" \t\n\r\x0b\0".contains(byte)
}

/// `ltrim()`
pub fn trim_start(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(is_trimmed).count()..]
}

/// `rtrim()`
pub fn trim_end(text: &[u8]) -> &[u8] {
    &text[..text.len() - text.iter().rev().take_while(is_trimmed).count()]
}

pub fn without_leading_newline(text: &[u8]) -> &[u8] {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\r' | b'\n', rest @ ..] | rest => rest,
    }
}
