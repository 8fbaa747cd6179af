//! Trimming text, as PHP does it.

use smarty_syntax::chars::space_length;

pub fn skip_spaces(text: &[u8]) -> &[u8] {
    &text[space_length(text)..]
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
