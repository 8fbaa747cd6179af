//! Replacing text.

use memchr::memmem;
use zend::{Arr, Buffer, Passed, Result, Str, Value, ValueKind, text};

use super::characters::utf8;
use super::parameters::Depth;
use crate::builtins::settings;

pub fn replace(subject: &Value, search: &Value, replacement: &Value) -> Result<Value> {
    replace_in(subject, search, replacement)
}

/// Replaces in characters or in bytes, as the settings say.
pub fn replace_in(subject: &Value, search: &Value, replacement: &Value) -> Result<Value> {
    if settings::is_multibyte()? {
        mb_str_replace(search, replacement, subject)
    } else {
        php!("str_replace", search, replacement, subject)
    }
}

/// Like `str_replace()`, in `Smarty::$_CHARSET`. A subject that is invalid in it becomes empty.
pub fn mb_str_replace(search: &Value, replacement: &Value, subject: &Value) -> Result<Value> {
    mb_str_replace_counting(search, replacement, subject, &mut 0)
}

/// [`mb_str_replace`], which adds the number of replacements to `count`.
pub fn mb_str_replace_counting(search: &Value, replacement: &Value, subject: &Value, count: &mut i64) -> Result<Value> {
    Replacing { count }.any(search, replacement, subject, Depth::TOP)
}

struct Replacing<'a> {
    count: &'a mut i64,
}

impl Replacing<'_> {
    fn any(&mut self, search: &Value, replacement: &Value, subject: &Value, depth: Depth) -> Result<Value> {
        zend::poll_interrupt()?;
        match (search.as_arr(), replacement.as_arr(), subject.as_arr()) {
            (None, Some(_), _) => Ok(false.into()),
            (None, None, None) => self.text(search, replacement, subject),
            (_, _, Some(subjects)) => {
                let depth = depth.deeper()?;
                let replaced =
                    subjects.iter().map(|(key, subject)| Ok((key, self.any(search, replacement, &subject, depth)?)));
                replaced.collect::<Result<Arr>>().map(Value::from)
            }
            (Some(searches), None, None) => {
                let depth = depth.deeper()?;
                searches
                    .values()
                    .try_fold(subject.clone(), |subject, search| self.any(&search, replacement, &subject, depth))
            }
            (Some(searches), Some(replacements), None) => {
                let (depth, rounds) = (depth.deeper()?, searches.len().max(replacements.len()));
                let mut pairs = padded(searches).zip(padded(replacements)).take(rounds);
                pairs.try_fold(subject.clone(), |subject, (search, replacement)| {
                    self.any(&search, &replacement, &subject, depth)
                })
            }
        }
    }

    fn text(&mut self, search: &Value, replacement: &Value, subject: &Value) -> Result<Value> {
        let charset = settings::charset()?;
        let is_utf8 = settings::names_utf8(&charset) || charset.to_str()?.eq_ignore_ascii_case(b"UTF-8");
        if is_utf8
            && utf8(subject).is_some()
            && let (Some(subject), Some(search)) = (subject.as_str(), utf8(search).filter(|search| !search.is_empty()))
            && matches!(replacement.kind(), ValueKind::Str(_) | ValueKind::Int(_))
        {
            return Ok(self.bytes(search.as_bytes(), &replacement.to_str()?, subject).into());
        }
        if is_utf8 {
            return self.in_php(search, replacement, subject);
        }
        let decoded = |text: &Value| php!("mb_convert_encoding", text, text!("UTF-8"), &charset);
        let (subject, search, replacement) = (decoded(subject)?, decoded(search)?, decoded(replacement)?);
        php!("mb_convert_encoding", self.in_php(&search, &replacement, &subject)?, &charset, text!("UTF-8"))
    }

    fn bytes(&mut self, search: &[u8], replacement: &[u8], subject: &Str) -> Str {
        let (mut replaced, mut start) = (Buffer::new(), 0);
        while let Some(distance) = memmem::find(&subject[start..], search) {
            zend::checkpoint();
            replaced.push(&subject[start..start + distance]);
            replaced.push(replacement);
            start += distance + search.len();
            *self.count += 1;
        }
        if start == 0 {
            return subject.clone();
        }
        replaced.push(&subject[start..]);
        replaced.finish()
    }

    /// Splits and joins, which is where upstream's treatment of odd types and empty searches comes from.
    fn in_php(&mut self, search: &Value, replacement: &Value, subject: &Value) -> Result<Value> {
        let (pattern, subject) = (php!("preg_quote", search)?, subject.clone().if_set().unwrap_or(text!("").into()));
        let usual_encoding = php!("mb_regex_encoding")?;
        php!("mb_regex_encoding", text!("UTF-8"))?;
        let parts = php!("mb_split", pattern, subject)?.into_arr().unwrap_or_default();
        php!("mb_regex_encoding", usual_encoding)?;
        *self.count += parts.len() as i64 - 1;
        php!("implode", replacement, parts)
    }
}

/// The values, and then `false` for ever.
fn padded(list: &Arr) -> impl Iterator<Item = Value> {
    list.values().chain(std::iter::repeat(false.into()))
}

pub fn regex_replace(subject: &Value, patterns: &Value, replacement: &Value, Passed(limit): Passed) -> Result<Value> {
    let patterns = match patterns.as_arr() {
        Some(patterns) => patterns.values().map(|pattern| defused(&pattern)).collect::<Result<Arr>>()?.into(),
        None => defused(patterns)?,
    };
    php!("preg_replace", patterns, replacement, subject, limit.cloned().unwrap_or((-1).into()))
}

/// A replacement for a regular expression, if nothing in it can refer to the match.
pub fn literal_replacement(replacement: &Value) -> Option<&Str> {
    replacement.as_str().filter(|text| memchr::memchr2(b'\\', b'$', text).is_none())
}

/// A pattern cut at any NUL byte, and without the flag `e`, which once ran the replacement as code.
fn defused(pattern: &Value) -> Result<Value> {
    let Some(text) = pattern.as_str() else {
        // These raise upstream's complaints about the type.
        php!("strpos", pattern, text!("\0"))?;
        php!("preg_match", text!("//"), pattern)?;
        return if pattern.is_null() { Ok(Value::NULL) } else { defused(&pattern.to_str()?.into()) };
    };
    let is_space = |byte: u8| matches!(byte, b'\t'..=b'\r' | b' ');
    let kept = &text[..memchr::memchr(0, text).unwrap_or(text.len())];
    let flag_count = kept.iter().rev().take_while(|&&byte| byte.is_ascii_alphabetic() || is_space(byte)).count();
    let (expression, flags) = kept.split_at(kept.len() - flag_count);
    if !flags.contains(&b'e') {
        return Ok(if kept.len() == text.len() { pattern.clone() } else { kept.into() });
    }
    let mut defused = Buffer::new();
    defused.push(expression);
    flags.iter().filter(|&&flag| flag != b'e' && !is_space(flag)).for_each(|&flag| defused.push_byte(flag));
    Ok(defused.into())
}
