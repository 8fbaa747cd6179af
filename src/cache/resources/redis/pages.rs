//! How pages are laid out in Redis.
//!
//! A page's key is `PREFIXpage:GROUP|GROUP|#COMPILE_ID#TEMPLATE`, with each part percent-encoded, so that any choice
//! of pages is one pattern. Its value is the time when it was stored, its key and the page, with a space between them.

use zend::{Buffer, Result, Str, Value, system};

use super::server::Server;
use crate::cache::now;

/// How many keys Redis looks at in one step of clearing.
const BATCH: i64 = 1000;
/// Enough bytes for the time at the start of a value.
const TIME_LENGTH: i64 = 24;

/// Which page, or in clearing which pages, are meant. In clearing, null does not narrow the choice.
pub struct Selection {
    pub template: Value,
    pub cache_id: Value,
    pub compile_id: Value,
}

/// Encodes every character that has a meaning in a key, or in a pattern.
fn push_encoded(key: &mut Buffer, text: &[u8]) {
    for &byte in text {
        if byte.is_ascii_alphanumeric() || b"_-./".contains(&byte) {
            key.push_byte(byte);
        } else {
            key.push(format!("%{byte:02X}"));
        }
    }
}

impl Selection {
    /// `any` stands wherever a pattern leaves the choice open.
    fn push_to(&self, key: &mut Buffer, any: &str) -> Result<()> {
        key.push("page:");
        for group in self.cache_id.to_str()?.split(|&byte| byte == b'|').filter(|group| !group.is_empty()) {
            push_encoded(key, group);
            key.push_byte(b'|');
        }
        key.push(any);
        for part in [&self.compile_id, &self.template] {
            key.push_byte(b'#');
            if part.is_null() {
                key.push(any);
            }
            push_encoded(key, &part.to_str()?);
        }
        Ok(())
    }
}

fn split_time(stored: &[u8]) -> Option<(i64, &[u8])> {
    let (time, page) = stored.split_at(memchr::memchr(b' ', stored)?);
    Some((str::from_utf8(time).ok()?.parse().ok()?, &page[1..]))
}

impl Server {
    pub fn key_of(&self, page: &Selection) -> Result<Str> {
        let mut key = Buffer::new();
        key.push(self.prefix().to_str()?);
        page.push_to(&mut key, "").map(|()| key.finish())
    }

    /// The key of a page's lock, which no pattern for pages matches.
    pub fn lock_of(&self, key: &Str) -> Result<Str> {
        let prefix = self.prefix().to_str()?;
        Ok(Str::concat(&[&prefix, b"lock:", key.strip_prefix(prefix.bytes()).unwrap_or(key)]))
    }

    /// The time and the page.
    pub fn read_page(&self, key: &Str) -> Result<Option<(i64, Str)>> {
        let Some(answer) = self.command(&["GET".into(), key.into()])? else { return Ok(None) };
        let stored = answer.as_str().and_then(|stored| split_time(stored));
        if let Some((time, rest)) = stored
            && let Some([b' ', page @ ..]) = rest.strip_prefix(key.bytes())
        {
            return Ok(Some((time, Str::new(page))));
        }
        // A value with another key is the late answer to an earlier command. Only an older version stored values with no key.
        let is_keyless =
            |(_, rest): (i64, &[u8])| rest.starts_with(b"<?php") || rest.first().is_some_and(u8::is_ascii_digit);
        if answer.as_bool() != Some(false) && !stored.is_some_and(is_keyless) {
            self.disconnect()?;
        }
        Ok(None)
    }

    /// Redis drops the page when its lifetime is over. A negative one never ends.
    pub fn write_page(&self, key: &Str, page: &[u8], lifetime: i64) -> Result<bool> {
        let stored = Str::concat(&[format!("{} ", now()).as_bytes(), key, b" ", page]);
        let mut words = vec!["SET".into(), key.into(), stored.into()];
        // A page is still good in its last second.
        if let Ok(seconds) = u32::try_from(lifetime) {
            words.extend(["EX".into(), (i64::from(seconds) + 1).into()]);
        }
        Ok(self.command(&words)?.is_some())
    }

    /// Removes the pages that are at least `least_age` seconds old, and counts them.
    pub fn clear_pages(&self, pages: &Selection, least_age: Option<i64>) -> Result<i64> {
        // `Smarty::CLEAR_EXPIRED` has nothing to do, since Redis drops expired pages itself.
        if least_age.is_some_and(i64::is_negative) {
            return Ok(0);
        }
        let mut pattern = Buffer::new();
        self.prefix().to_str()?.iter().for_each(|&byte| pattern.push([b'\\', byte]));
        pages.push_to(&mut pattern, "*")?;
        let (pattern, mut cursor, mut removed) = (Value::from(pattern), Value::from("0"), 0);
        loop {
            let scan = ["SCAN".into(), cursor, "MATCH".into(), pattern.clone(), "COUNT".into(), BATCH.into()];
            let Some(answer) = self.command(&scan)?.and_then(Value::into_arr) else { break };
            let mut unlink = vec![Value::from("UNLINK")];
            for key in answer.get(1).unwrap_or_default().to_arr()?.values() {
                if least_age.map_or(Ok(true), |least_age| self.is_as_old(&key, least_age))? {
                    unlink.push(key);
                }
            }
            if unlink.len() > 1 {
                let Some(count) = self.command(&unlink)? else { break };
                removed += count.to_int()?;
            }
            cursor = answer.get(0).unwrap_or_default();
            if !cursor.is_true() {
                return Ok(removed);
            }
        }
        system::log("the pages in Redis could not be cleared");
        Ok(removed)
    }

    fn is_as_old(&self, key: &Value, age: i64) -> Result<bool> {
        let start = self.command(&["GETRANGE".into(), key.clone(), 0.into(), TIME_LENGTH.into()])?;
        let start = start.and_then(Value::into_str).unwrap_or_default();
        Ok(split_time(&start).is_none_or(|(time, _)| now().saturating_sub(time) >= age))
    }
}
