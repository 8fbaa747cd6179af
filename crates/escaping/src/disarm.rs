//! Making a value's active content inert. Markup becomes text, code becomes a string, and a URL that runs code is refused.

use std::collections::HashMap;

use memchr::memchr_iter;

use crate::activity::{ActivePart, Walk};
use crate::edits::{Decoded, Edit, Level, as_reference};
use crate::escape::{self, REFUSED_URL};
use crate::html::{Html, State};
use crate::place::{Language, Quoting};
use crate::{Breakout, Context, script};

/// One change may uncover more to do, as when code has become a string that goes to `innerHTML`.
const MOST_ROUNDS: usize = 8;

impl Context {
    /// Returns the value with its active parts made harmless. `is_spared` gets the text of each part's
    /// [extent](ActivePart::extent), and may answer that the part is to stay. Only tags can be spared, since code and
    /// URLs cannot be disarmed in part.
    pub fn disarm(&self, value: &[u8], following: &[u8], is_spared: &dyn Fn(&[u8]) -> bool) -> Vec<u8> {
        let (context, mut text) = (self.before_text(following), value.to_vec());
        for _ in 0..MOST_ROUNDS {
            let disarmed = context.disarm_once(&text, following.first().copied(), is_spared);
            let confined = context.confine(disarmed.as_ref().unwrap_or(&text));
            match confined.map(|(_, confined)| confined).or(disarmed) {
                Some(changed) => text = changed,
                None => return text,
            }
        }
        context.escape(value).bytes
    }

    /// `None` if nothing is left to do.
    fn disarm_once(&self, value: &[u8], next: Option<u8>, is_spared: &dyn Fn(&[u8]) -> bool) -> Option<Vec<u8>> {
        for level in self.levels() {
            let decoded = Decoded::new(value, &level.outer);
            let mut active = Walk::through(&level.html, &decoded.bytes, next).active;
            active.retain(|part| !is_spared(&value[decoded.in_source(part.extent.clone())]));
            if !active.is_empty() {
                let confined = || self.confine_anyway(value).map(|(_, text)| text);
                let disarmed = disarm_level(&level, value, &active).or_else(confined);
                return Some(disarmed.unwrap_or_else(|| self.escape(value).bytes));
            }
        }
        let (within, offset, text) = self.within_own_quotes(value);
        let disarmed = (offset > 0).then(|| within.disarm_once(text, None, is_spared))??;
        Some([&value[..offset], &disarmed, &value[..offset]].concat())
    }
}

fn disarm_level(Level { html, outer, within }: &Level, value: &[u8], active: &[ActivePart]) -> Option<Vec<u8>> {
    let markup = Decoded::new(value, outer);
    let (text, whole) = (&*markup.bytes, 0..markup.bytes.len());
    let edits = match (Language::of(html), Quoting::of(html)) {
        (Language::Text | Language::Comment, Quoting::None) => tags_as_text(text, active),
        (Language::TagName, _) if html.state == State::TagName && text.first().is_some_and(u8::is_ascii_whitespace) => {
            vec![(1..text.len(), escape::attribute_name(&Html::default(), &text[1..]))]
        }
        (Language::TagName, _) => vec![(whole, escape::tag_name(html, text))],
        (Language::AttributeName, _) => vec![(whole, escape::attribute_name(html, text))],
        (_, Quoting::Unquoted) => {
            let could_leave = |&at: &usize| matches!(text[at], 0..=b' ' | b'>' | b'"' | b'\'');
            whole.filter(could_leave).map(|at| as_reference(text, at)).collect()
        }
        _ => Vec::new(),
    };
    markup.edited(edits).or_else(|| {
        let content = Decoded::new(value, within);
        content.edited(disarm_content(html, &content.bytes, active))
    })
}

/// Escapes each `<` within the active parts. An end tag whose start tag has been escaped is escaped too.
fn tags_as_text(text: &[u8], active: &[ActivePart]) -> Vec<Edit> {
    let mut extents: Vec<_> = active.iter().map(|part| part.extent.clone()).collect();
    extents.sort_by_key(|extent| extent.start);
    let (mut extents, mut unclosed) = (extents.into_iter().peekable(), HashMap::<Vec<u8>, usize>::new());
    let name_at =
        |at: usize| text[at..].iter().take_while(|it| it.is_ascii_alphanumeric()).map(u8::to_ascii_lowercase).collect();
    let is_disarmed = |&at: &usize| {
        while extents.next_if(|extent| extent.end <= at).is_some() {}
        let extent = extents.peek().filter(|extent| extent.start <= at);
        if extent.is_some_and(|extent| extent.start == at) {
            *unclosed.entry(name_at(at + 1)).or_default() += 1;
        }
        let count = text[at..].starts_with(b"</").then(|| unclosed.get_mut::<Vec<u8>>(&name_at(at + 2))).flatten();
        let closes = count.filter(|count| **count > 0).map(|count| *count -= 1).is_some();
        closes || extent.is_some()
    };
    memchr_iter(b'<', text).filter(is_disarmed).map(|at| as_reference(text, at)).collect()
}

/// For a value in a URL or a script, after references have been decoded.
fn disarm_content(html: &Html, text: &[u8], active: &[ActivePart]) -> Vec<Edit> {
    let each = |escapes: fn(u8) -> bool| (0..text.len()).filter(move |&at| escapes(text[at]));
    let unicode = |at: usize| (at..at + 1, format!(r"\u{:04X}", text[at]).into_bytes());
    match Language::of(html) {
        Language::Url if active.iter().any(|part| part.breakout == Breakout::MakesScriptUrl) => {
            vec![(0..text.len(), REFUSED_URL.into())]
        }
        Language::ScriptCode => {
            let quote = |at: usize| (at..at, b"\"".into());
            let escapes = each(|byte| matches!(byte, b'"' | b'\\' | b'<' | ..b' ')).map(unicode);
            [quote(0)].into_iter().chain(escapes).chain([quote(text.len())]).collect()
        }
        Language::ScriptRegex => each(|byte| !script::is_in_name(byte) && byte != b' ').map(unicode).collect(),
        Language::ScriptName | Language::Unknown => vec![(0..text.len(), escape::name(text, b""))],
        _ => Vec::new(),
    }
}
