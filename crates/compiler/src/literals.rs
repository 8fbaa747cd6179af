//! Strings and numbers, read as PHP reads them.

pub use smarty_syntax::chars::{is_name, name_length, quoted_length, word_length};

use crate::Text;
use crate::bytecode::Constant;

/// The value of what stands between single quotes.
pub fn single_quoted(content: &[u8]) -> Text {
    unescape(content, |rest, value| matches!(rest, [b'\\' | b'\'', ..]).then(|| value.push(rest[0])).map(|()| 1))
}

/// The value of what stands between double quotes.
pub fn double_quoted(content: &[u8]) -> Text {
    unescape(content, |rest, value| {
        let (byte, length) = match rest {
            [b'u', b'{', digits @ ..] => {
                let (code, length) =
                    number_in(digits, 16, 8).filter(|&(_, length)| digits.get(length) == Some(&b'}'))?;
                value.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).as_bytes());
                return Some(length + 3);
            }
            [b'e', ..] => (0x1b, 1),
            [plain @ (b'\\' | b'$' | b'"'), ..] => (*plain, 1),
            _ => common_escape(rest)?,
        };
        value.push(byte);
        Some(length)
    })
}

/// `stripcslashes()`
pub fn without_c_slashes(content: &[u8]) -> Text {
    unescape(content, |rest, value| {
        let (byte, length) = match *rest.first()? {
            b'a' => (7, 1),
            b'b' => (8, 1),
            other => common_escape(rest).unwrap_or((other, 1)),
        };
        value.push(byte);
        Some(length)
    })
}

fn common_escape(rest: &[u8]) -> Option<(u8, usize)> {
    Some(match rest.first()? {
        b'n' => (b'\n', 1),
        b'r' => (b'\r', 1),
        b't' => (b'\t', 1),
        b'v' => (0x0b, 1),
        b'f' => (0x0c, 1),
        b'x' => number_in(&rest[1..], 16, 2).map(|(code, length)| (code as u8, length + 1))?,
        _ => number_in(rest, 8, 3).map(|(code, length)| (code as u8, length))?,
    })
}

fn number_in(text: &[u8], radix: u32, longest: usize) -> Option<(u32, usize)> {
    let digits = text.iter().take(longest).map_while(|&byte| char::from(byte).to_digit(radix));
    Some(digits.fold((0, 0), |(code, length), digit| (code * radix + digit, length + 1)))
        .filter(|&(_, length)| length > 0)
}

/// `escape` sees what follows a backslash, and says how much of it it has used; `None` keeps the backslash.
fn unescape(mut content: &[u8], escape: impl Fn(&[u8], &mut Vec<u8>) -> Option<usize>) -> Text {
    if !content.contains(&b'\\') {
        return content.into();
    }
    let mut value = Vec::with_capacity(content.len());
    while let Some(slash) = memchr::memchr(b'\\', content) {
        value.extend(&content[..slash]);
        content = &content[slash + 1..];
        match escape(content, &mut value) {
            Some(length) => content = &content[length..],
            None => value.push(b'\\'),
        }
    }
    value.extend(content);
    value.into()
}

/// Digits with an optional point. A leading zero makes an integer octal, and `None` if it cannot be.
pub fn number(digits: &[u8]) -> Option<Constant> {
    let text = str::from_utf8(digits).ok()?;
    if text.len() > 1 && text.starts_with('0') && !text.contains('.') {
        return i64::from_str_radix(text, 8).ok().map(Constant::Int);
    }
    text.parse().map(Constant::Int).or_else(|_| text.parse().map(Constant::Float)).ok()
}

/// `true`, `false` or `null`, in any case.
pub fn keyword(name: &[u8]) -> Option<Constant> {
    let words = [("true", Constant::Bool(true)), ("false", Constant::Bool(false)), ("null", Constant::Null)];
    words.into_iter().find_map(|(word, value)| name.eq_ignore_ascii_case(word.as_bytes()).then_some(value))
}

/// The integer that PHP takes a text for when it is an array's key.
pub fn integer_key(text: &[u8]) -> Option<i64> {
    if !matches!(text.first(), Some(b'0'..=b'9' | b'-')) {
        return None;
    }
    str::from_utf8(text).ok()?.parse().ok().filter(|number: &i64| number.to_string().as_bytes() == text)
}

/// The value of PHP source that is a single literal.
pub fn php_literal(code: &[u8]) -> Option<Constant> {
    let code = code.trim_ascii();
    let content = || quoted_length(code).filter(|&length| length == code.len()).map(|length| &code[1..length - 1]);
    match code.first()? {
        b'\'' => content().map(|content| Constant::Text(single_quoted(content))),
        b'"' => {
            content().filter(|content| !content.contains(&b'$')).map(|content| Constant::Text(double_quoted(content)))
        }
        b'0'..=b'9' if code.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.') => number(code),
        _ => keyword(code),
    }
}
