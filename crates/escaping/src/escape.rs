//! Escaping a value for its place: first for the innermost language, and then for each attribute around that.

use std::io::Write;

use crate::content::{ACTIVE_SCHEMES, Content};
use crate::html::{Html, State};
use crate::place::{Language, Place, Quoting};
use crate::{Context, script};

/// What stands in for a URL that would run code.
const REFUSED_URL: &[u8] = b"about:invalid#refused";

/// Elements that run or load code, or change how the rest of the page is read.
const ACTIVE_ELEMENTS: [&str; 23] = [
    "animate",
    "applet",
    "base",
    "embed",
    "frame",
    "frameset",
    "iframe",
    "link",
    "math",
    "meta",
    "noembed",
    "noframes",
    "noscript",
    "object",
    "plaintext",
    "script",
    "set",
    "style",
    "svg",
    "template",
    "textarea",
    "title",
    "xmp",
];
const CSS_FUNCTIONS: [&str; 7] = ["calc", "hsl", "hsla", "linear-gradient", "rgb", "rgba", "var"];

/// How a value had to be altered, where no escaping could keep it whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    RefusedUrl,
    AlteredName,
}

pub struct Escaped {
    pub bytes: Vec<u8>,
    pub change: Option<Change>,
}

impl Context {
    /// Text in an encoding whose bytes below 128 are always ASCII.
    pub fn escape(&self, text: &[u8]) -> Escaped {
        use Language::*;
        let html = self.document();
        let (language, mut change) = (Place::of(&html, false).language, None);
        let bytes = match language {
            Text | Comment => text.to_vec(),
            Url if html.content.would_run(text, html.element) => {
                change = Some(Change::RefusedUrl);
                REFUSED_URL.to_vec()
            }
            Url => url(&html.content, text),
            TagName => tag_name(&html, text),
            AttributeName => attribute_name(&html, text),
            ScriptCode => [b"\"", &script_text(&html, language, text)[..], b"\""].concat(),
            // Two slashes would start a comment.
            ScriptRegex if text.is_empty() && starts_regex(&html) => b"(?:)".to_vec(),
            ScriptString | ScriptTemplate | ScriptRegex | ScriptComment => script_text(&html, language, text),
            ScriptName => name(text, b"$"),
            Unknown => name(text, b""),
            StyleCode | StyleString | StyleUrl | StyleComment => style_text(&html, language, text),
        };
        if matches!(language, TagName | AttributeName | ScriptName | Unknown) && bytes != text {
            change = Some(Change::AlteredName);
        }
        Escaped { bytes: self.for_markup(&html, language, bytes), change }
    }

    /// For [`Language::ScriptCode`]: JSON in ASCII, whose strings have `<`, `>`, `&` and `'` escaped.
    pub fn escape_json(&self, json: &[u8]) -> Vec<u8> {
        let html = self.document();
        let needs_space = match html.content {
            Content::ScriptUrl(_, percent) if !percent.is_empty() => true,
            Content::Script(script) | Content::ScriptUrl(script, _) => script.would_join(json),
            _ => false,
        };
        let is_url = matches!(html.content, Content::ScriptUrl(..));
        let mut bytes = rewritten(json, |_, byte| is_url && byte == b'%', unicode_escape);
        if needs_space {
            bytes.insert(0, b' ');
        }
        self.for_markup(&html, Language::ScriptCode, bytes)
    }

    fn for_markup(&self, html: &Html, language: Language, bytes: Vec<u8>) -> Vec<u8> {
        let unsettled = if self.is_embedding() { &self.embedded } else { &self.page };
        let is_code = html.state == State::Raw && html.content != Content::Plain;
        let bytes = if is_code { bytes } else { with_references(unsettled, language == Language::Comment, &bytes) };
        if self.is_embedding() { with_references(&self.page, false, &bytes) } else { bytes }
    }
}

fn rewritten(text: &[u8], needs_escape: impl Fn(usize, u8) -> bool, escape: impl Fn(&mut Vec<u8>, u8)) -> Vec<u8> {
    let mut escaped = Vec::with_capacity(text.len() + 16);
    for (at, &byte) in text.iter().enumerate() {
        if byte.is_ascii() && needs_escape(at, byte) { escape(&mut escaped, byte) } else { escaped.push(byte) }
    }
    escaped
}

/// What `htmlspecialchars()` gives, with further references where the place needs them.
fn with_references(html: &Html, is_comment: bool, text: &[u8]) -> Vec<u8> {
    let is_unquoted = Place::of(html, false).quoting == Quoting::Unquoted;
    // The first byte must not complete what the template has begun.
    let is_pending = !html.reference.is_none()
        || html.raw.is_continued_by(text)
        || matches!(html.state, State::Markup | State::MarkupDash);
    let needs_escape = |at: usize, byte: u8| {
        matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\'')
            || (is_pending && at == 0 && byte != 0)
            || (is_unquoted && (byte.is_ascii_whitespace() || matches!(byte, b'=' | b'`')))
            || (is_comment && at + 1 == text.len() && matches!(byte, b'-' | b'!'))
    };
    rewritten(text, needs_escape, |escaped, byte| match byte {
        b'&' => escaped.extend(b"&amp;"),
        b'<' => escaped.extend(b"&lt;"),
        b'>' => escaped.extend(b"&gt;"),
        b'"' => escaped.extend(b"&quot;"),
        b'\'' => escaped.extend(b"&#039;"),
        _ => _ = write!(escaped, "&#{byte};"),
    })
}

/// A value such as `javascript` would be a scheme if a colon followed. With a letter encoded, it is the same path.
fn url(before: &Content, text: &[u8]) -> Vec<u8> {
    let mut after = *before;
    text.iter().for_each(|&byte| after.step(byte));
    let is_scheme = matches!(after, Content::Scheme(word) if word.is_any(&ACTIVE_SCHEMES));
    let last_letter = text.iter().rposition(u8::is_ascii_alphabetic).filter(|_| is_scheme);
    rewritten(text, |at, _| Some(at) == last_letter, |escaped, byte| _ = write!(escaped, "%{byte:02X}"))
}

fn name(text: &[u8], allowed: &[u8]) -> Vec<u8> {
    text.iter().map(|byte| if byte.is_ascii_alphanumeric() || allowed.contains(byte) { *byte } else { b'_' }).collect()
}

fn tag_name(html: &Html, text: &[u8]) -> Vec<u8> {
    let (mut name, mut whole) = (name(text, b"-:."), html.name);
    name.iter().for_each(|&byte| whole.push_lower(byte));
    // A number after `<` is text.
    let is_number = html.state == State::TagOpen && text.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.');
    if html.name.is_empty() && !is_number && name.first().is_some_and(|first| !first.is_ascii_alphabetic()) {
        name.insert(0, b'x');
    } else if !name.is_empty()
        && (whole.is_any(&ACTIVE_ELEMENTS) || !html.raw.element.is_empty() && whole.is(html.raw.element))
    {
        name.push(b'_');
    }
    name
}

fn attribute_name(html: &Html, text: &[u8]) -> Vec<u8> {
    let begun = if html.state == State::Name { html.name } else { Default::default() };
    let (mut name, mut whole) = (name(text, b"-:."), begun);
    name.iter().for_each(|&byte| whole.push_lower(byte));
    let is_active = |name| Content::of_attribute(name, html.is_foreign()) != Content::Plain;
    // Where the template has written `on`, it wants a handler.
    if (is_active(&whole) && !is_active(&begun)) || (!name.is_empty() && whole.is_any(&["http-equiv", "attributename"]))
    {
        name.insert(0, b'_');
    }
    name
}

fn starts_regex(html: &Html) -> bool {
    matches!(html.content, Content::Script(it) | Content::ScriptUrl(it, _) if it.token == script::Token::Slash)
}

fn unicode_escape(escaped: &mut Vec<u8>, byte: u8) {
    _ = write!(escaped, "\\u{byte:04X}");
}

/// With escapes that JSON has too, and that are harmless even after a backslash of the template's.
fn script_text(html: &Html, language: Language, text: &[u8]) -> Vec<u8> {
    let percent = if let Content::ScriptUrl(_, percent) = html.content { Some(percent) } else { None };
    let is_pending = html.raw.is_continued_by(text) || percent.is_some_and(|percent| !percent.is_empty());
    let needs_escape = |at: usize, byte: u8| match byte {
        _ if at == 0 && is_pending && language != Language::ScriptCode => true,
        _ if matches!(language, Language::ScriptRegex | Language::ScriptComment) => {
            byte == b'$' || !script::is_in_name(byte) && byte != b' '
        }
        b'$' | b'{' => language == Language::ScriptTemplate,
        b'%' => percent.is_some(),
        _ => byte.is_ascii_control() || b"\"'`\\<>&".contains(&byte),
    };
    let mut escaped = rewritten(text, needs_escape, unicode_escape);
    // These two end lines, and so comments.
    for (separator, escape) in [("\u{2028}", br"\u2028"), ("\u{2029}", br"\u2029")] {
        let (mut replaced, mut start) = (Vec::new(), 0);
        for at in memchr::memmem::find_iter(&escaped, separator) {
            replaced.extend(escaped[start..at].iter().chain(escape));
            start = at + separator.len();
        }
        escaped.splice(..start, replaced);
    }
    escaped
}

fn style_text(html: &Html, language: Language, text: &[u8]) -> Vec<u8> {
    let has_harmless_calls = language == Language::StyleCode && calls_only_known_functions(text);
    let needs_escape = |at: usize, byte: u8| match (language, byte) {
        _ if at == 0 && html.raw.is_continued_by(text) => true,
        (_, b'&') if html.state == State::Raw => true,
        (_, b'"' | b'\'' | b'\\' | b'<' | b'>' | ..b' ' | 0x7f) => true,
        (Language::StyleString, _) => false,
        (Language::StyleUrl, _) => matches!(byte, b'(' | b')' | b' '),
        (_, b'(' | b')') => !has_harmless_calls,
        _ => !byte.is_ascii_alphanumeric() && !b" #%+,-._".contains(&byte),
    };
    rewritten(text, needs_escape, |escaped, byte| _ = write!(escaped, "\\{byte:X} "))
}

/// Whether its parentheses pair up, and each follows the name of a function for colours or sizes.
fn calls_only_known_functions(text: &[u8]) -> bool {
    let depth = text.iter().enumerate().try_fold(0_usize, |depth, (at, byte)| match byte {
        b'(' => {
            let name = text[..at].rsplit(|byte| b" ,(".contains(byte)).next()?;
            CSS_FUNCTIONS.iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes())).then_some(depth + 1)
        }
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}
