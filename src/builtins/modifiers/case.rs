//! Upper and lower case.

use super::characters::{Units, is_space, unicode};
use super::parameters;
use crate::builtins::settings;
use crate::text;
use crate::zend::{Arguments, Arr, Buffer, Reference, Result, Str, Value};

const MB_CASE_TITLE: i64 = 2;
const PREG_SET_ORDER: i64 = 2;
const PREG_OFFSET_CAPTURE: i64 = 256;

pub fn upper(arguments: Arguments) -> Result<Value> {
    let text = arguments[0].to_str()?;
    match recased(&text, u8::to_ascii_uppercase, char::to_uppercase)? {
        Some(upper) => Ok(upper.into()),
        None => Units::current()?.upper(text.as_value()),
    }
}

pub fn lower(arguments: Arguments) -> Result<Value> {
    let text = arguments[0].to_str()?;
    match recased(&text, u8::to_ascii_lowercase, char::to_lowercase)? {
        Some(lower) => Ok(lower.into()),
        None => Units::current()?.lower(text.as_value()),
    }
}

#[inline]
fn recased<I: Iterator<Item = char>>(
    text: &Str,
    ascii: impl Fn(&u8) -> u8,
    other: impl Fn(char) -> I,
) -> Result<Option<Str>> {
    if !settings::is_unicode()? {
        return Ok(None);
    }
    if text.iter().all(|byte| byte.is_ascii() && ascii(byte) == *byte) {
        return Ok(Some(text.clone()));
    }
    let mut recased = Buffer::with_capacity(text.len());
    if text.is_ascii() {
        text.iter().for_each(|byte| recased.push_byte(ascii(byte)));
        return Ok(Some(recased.finish()));
    }
    let Ok(characters) = str::from_utf8(text) else { return Ok(None) };
    for character in characters.chars() {
        match character {
            '\0'..='\x7f' => recased.push_byte(ascii(&(character as u8))),
            // Latin, Cyrillic and punctuation, on which every version of Unicode and of PHP agrees.
            '\u{80}'..='\u{17f}' | '\u{400}'..='\u{45f}' | '\u{2000}'..='\u{20cf}' => {
                other(character).for_each(|character| push(&mut recased, character));
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(recased.finish()))
}

#[inline]
fn push(text: &mut Buffer, character: char) {
    match u8::try_from(character) {
        Ok(byte @ ..0x80) => text.push_byte(byte),
        _ => text.push(character.encode_utf8(&mut [0; 4])),
    }
}

pub fn capitalize(arguments: Arguments) -> Result<Value> {
    parameters::require(arguments, "capitalize", 1..=3)?;
    let (text, with_digits, lower_rest) = (arguments[0].to_str()?, arguments[1].is_true(), arguments[2].is_true());
    match unicode(text.as_value())? {
        Some(latin) if !lower_rest && latin.chars().all(is_simple) => {
            let capitalized = capitalize_simple(latin, with_digits);
            Ok(if text == *capitalized { text.into() } else { capitalized.into() })
        }
        _ => capitalize_in_php(text.into(), with_digits, lower_rest),
    }
}

/// ASCII but for the backslash, which upstream may drop, and the Latin-1 letters that keep their size in any case.
fn is_simple(character: char) -> bool {
    matches!(character, '\0'..='[' | ']'..='\x7f' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='þ') && character != 'ß'
}

fn capitalize_simple(text: &str, with_digits: bool) -> Buffer {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    let mut capitalized = Buffer::with_capacity(text.len());
    let (mut previous, mut follows_opening_quote, mut is_code) = (' ', false, false);
    for (at, character) in text.char_indices() {
        if !with_digits && !is_in_word(previous) {
            is_code = text[at..].split(|character| !is_in_word(character)).next().is_some_and(is_letters_around_digits);
        }
        if follows_opening_quote || !(is_code || previous.is_alphabetic() || previous == '\'') {
            character.to_uppercase().for_each(|upper| push(&mut capitalized, upper));
        } else if is_code {
            character.to_lowercase().for_each(|lower| push(&mut capitalized, lower));
        } else {
            push(&mut capitalized, character);
        }
        follows_opening_quote = matches!(character, '\'' | '"') && is_space(previous);
        previous = character;
    }
    capitalized
}

/// Words such as `mp3` and `2nd`, which stay in lower case.
fn is_letters_around_digits(word: &str) -> bool {
    let middle = word.trim_matches(char::is_alphabetic);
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
