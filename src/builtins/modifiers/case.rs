//! Upper and lower case.

use zend::{Arr, Buffer, Reference, Result, Str, Value, text};

use super::characters::{Units, is_space, unicode};
use crate::builtins::settings;

const MB_CASE_TITLE: i64 = 2;
const PREG_SET_ORDER: i64 = 2;
const PREG_OFFSET_CAPTURE: i64 = 256;

pub fn upper(text: Str) -> Result<Value> {
    match upper_natively(&text)? {
        Some(upper) => Ok(upper.into()),
        None => Units::current()?.upper(text.as_value()),
    }
}

pub fn lower(text: Str) -> Result<Value> {
    match lower_natively(&text)? {
        Some(lower) => Ok(lower.into()),
        None => Units::current()?.lower(text.as_value()),
    }
}

#[inline]
pub fn upper_natively(text: &Str) -> Result<Option<Str>> {
    recased(text, <[u8]>::make_ascii_uppercase, char::to_uppercase)
}

#[inline]
pub fn lower_natively(text: &Str) -> Result<Option<Str>> {
    recased(text, <[u8]>::make_ascii_lowercase, char::to_lowercase)
}

#[inline(always)]
fn recased<I: Iterator<Item = char>>(
    text: &Str,
    ascii: impl Fn(&mut [u8]),
    other: impl Fn(char) -> I,
) -> Result<Option<Str>> {
    Ok(match () {
        () if !settings::is_unicode()? => None,
        () if text.is_ascii() => Some(text.edited(ascii)),
        () => recased_characters(text, ascii, other),
    })
}

#[inline(never)]
fn recased_characters<I: Iterator<Item = char>>(
    text: &Str,
    ascii: impl Fn(&mut [u8]),
    other: impl Fn(char) -> I,
) -> Option<Str> {
    let (mut recased, mut rest) = (Buffer::with_capacity(text.len()), text.as_utf8()?);
    while let Some(at) = rest.bytes().position(|byte| !byte.is_ascii()) {
        recased.push(&rest[..at]);
        let mut after = rest[at..].chars();
        // Latin, Cyrillic and punctuation, on which every version of Unicode and of PHP agrees.
        let Some(character @ (..='\u{17f}' | '\u{400}'..='\u{45f}' | '\u{2000}'..='\u{20cf}')) = after.next() else {
            return None;
        };
        other(character).for_each(|character| push(&mut recased, character));
        rest = after.as_str();
    }
    recased.push(rest);
    ascii(&mut recased);
    Some(if *text == *recased { text.clone() } else { recased.finish() })
}

#[inline]
fn push(text: &mut Buffer, character: char) {
    match u8::try_from(character) {
        Ok(byte @ ..0x80) => text.push_byte(byte),
        _ => text.push(character.encode_utf8(&mut [0; 4])),
    }
}

pub fn capitalize(text: Str, with_digits: bool, lower_rest: bool) -> Result<Value> {
    match unicode(text.as_value())? {
        Some(latin) if !lower_rest && latin.chars().all(is_simple) => {
            let capitalized = capitalize_simple(latin, with_digits);
            Ok(if text == *capitalized { text.into() } else { capitalized.into() })
        }
        _ => capitalize_in_php(text.into(), with_digits, lower_rest),
    }
}

/// ASCII but for the backslash, which upstream may drop, and the Latin-1 letters that have both cases there.
fn is_simple(character: char) -> bool {
    matches!(character, '\0'..='[' | ']'..='\x7f' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='þ') && character != 'ß'
}

fn capitalize_simple(text: &str, with_digits: bool) -> Buffer {
    /// The one bit in which the two cases of a simple letter differ.
    const LOWER_CASE_BIT: u8 = 0x20;

    let is_in_word = |character: char| is_letter(character) || matches!(character, '0'..='9' | '_');
    let has_codes = !with_digits && text.bytes().any(|byte| byte.is_ascii_digit());
    let mut capitalized = Buffer::with_capacity(text.len());
    capitalized.push(text);
    let bytes = &mut *capitalized;
    let (mut previous, mut follows_opening_quote, mut is_code) = (' ', false, false);
    for (at, character) in text.char_indices() {
        if has_codes && !is_in_word(previous) {
            is_code = text[at..].split(|character| !is_in_word(character)).next().is_some_and(is_letters_around_digits);
        }
        if is_letter(character) {
            let last_byte = &mut bytes[at + character.len_utf8() - 1];
            if follows_opening_quote || !(is_code || is_letter(previous) || previous == '\'') {
                *last_byte &= !LOWER_CASE_BIT;
            } else if is_code {
                *last_byte |= LOWER_CASE_BIT;
            }
        }
        follows_opening_quote = matches!(character, '\'' | '"') && is_space(previous);
        previous = character;
    }
    capitalized
}

/// Among the [simple](is_simple) characters.
fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic() || !character.is_ascii()
}

/// Words such as `mp3` and `2nd`, which stay in lower case.
fn is_letters_around_digits(word: &str) -> bool {
    let middle = word.trim_matches(is_letter);
    !middle.is_empty() && middle.bytes().all(|byte| byte.is_ascii_digit())
}

fn capitalize_in_php(text: Value, with_digits: bool, lower_rest: bool) -> Result<Value> {
    let units = Units::current()?;
    let text = if lower_rest && matches!(units, Units::Bytes) { units.lower(&text)? } else { text };
    let mut capitalized = match &units {
        Units::Characters { charset } if lower_rest => php!("mb_convert_case", &text, MB_CASE_TITLE, charset)?,
        _ => raise_after(r"!(^|[^\p{L}'])(\p{Ll})!S", &text, &units)?,
    };
    if !with_digits {
        for code in matches(r"!\b\p{L}*\p{N}+\p{L}*\b!", &text)?.unwrap_or_default().values() {
            let (word, start) = group(&code, 0)?;
            capitalized = php!("substr_replace", capitalized, units.lower(word.as_value())?, start, word.len())?;
        }
    }
    if capitalized.is_null() {
        // The text was not valid UTF-8, and upstream passes the null on: this raises PHP's deprecation.
        return php!("preg_replace_callback", text!("/./"), text!("strlen"), capitalized);
    }
    raise_after(r#"!((?:^|\s)['"])(\w)!"#, &capitalized, &units)
}

/// Puts the second group of each match in upper case. Null if the text cannot be searched.
fn raise_after(expression: &str, text: &Value, units: &Units) -> Result<Value> {
    let Some(matches) = matches(expression, text)? else { return Ok(Value::NULL) };
    let (text, mut raised, mut done) = (text.to_str()?, Buffer::new(), 0);
    for found in matches.values() {
        let ((before, start), (letter, letter_start)) = (group(&found, 1)?, group(&found, 2)?);
        raised.push(&text[done..start]);
        if before != "\\" {
            raised.push(before);
        }
        raised.push(units.upper(letter.as_value())?.to_str()?);
        done = letter_start + letter.len();
    }
    raised.push(&text[done..]);
    Ok(raised.into())
}

/// Every match, with the offsets of its groups.
fn matches(expression: &str, text: &Value) -> Result<Option<Arr>> {
    let found = Reference::new(Value::NULL);
    let count =
        php!("preg_match_all", settings::pattern(expression)?, text, &found, PREG_SET_ORDER | PREG_OFFSET_CAPTURE)?;
    Ok(count.as_int().and(found.get().into_arr()))
}

/// A group's text and offset.
fn group(found: &Value, number: i64) -> Result<(Str, usize)> {
    let group = found.element(&number.into(), false)?;
    Ok((group.element(&0.into(), false)?.to_str()?, group.element(&1.into(), false)?.to_int()? as usize))
}
