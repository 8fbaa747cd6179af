//! Escaping a value for its place: first for the innermost language, and then for each attribute around that.

use std::fmt;
use std::io::Write;

use crate::content::{ACTIVE_SCHEMES, Content};
use crate::edits::write_reference;
use crate::elements::{self, Role};
use crate::html::{Html, State};
use crate::place::{Language, Quoting};
use crate::{Context, literal, script};

/// What stands in for a URL that would run code.
pub(crate) const REFUSED_URL: &[u8] = b"about:invalid#refused";

const CSS_FUNCTIONS: [&str; 10] =
    ["calc", "clamp", "hsl", "hsla", "linear-gradient", "max", "min", "rgb", "rgba", "var"];

/// How a value had to be altered, where no escaping could keep it whole or keep its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alteration {
    /// A URL that would run code has been replaced.
    RefusedUrl,
    /// A name has lost characters, or has been changed so that it is no longer dangerous.
    AlteredName,
    /// A string that reads as code, such as `1, 2`, has become a string literal.
    QuotedCode,
    /// CSS such as `display: none` is more than one value of a property, and no longer works.
    EscapedStyle,
}

impl fmt::Display for Alteration {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::RefusedUrl => "would run code, and was refused",
            Self::AlteredName => "is no harmless name, and was altered",
            Self::QuotedCode => "reads as code, and was made a string",
            Self::EscapedStyle => "is more than a plain value, and was escaped",
        })
    }
}

/// The result of [`Context::escape`].
pub struct Escaped {
    /// What to print.
    pub bytes: Vec<u8>,
    /// How the value was altered, if escaping could not keep its meaning.
    pub change: Option<Alteration>,
}

impl Context {
    /// Escapes plain text for this place. The text's encoding must be one in which bytes below 128 are always ASCII, as
    /// in UTF-8.
    pub fn escape(&self, text: &[u8]) -> Escaped {
        let (documents, mut bytes, mut change) = (self.documents(), text.to_vec(), None);
        for (depth, html) in documents.iter().enumerate().rev() {
            if html.content != Content::Document || depth + 1 == documents.len() {
                let escaped = for_language(html, &bytes);
                (bytes, change) = (escaped.bytes, change.or(escaped.change));
            }
            bytes = self.for_markup(&documents, depth, bytes);
        }
        Escaped { bytes, change }
    }

    /// Takes bytes that are already right for the language at one depth, and encodes them for the markup around that
    /// language.
    pub(crate) fn for_markup(&self, documents: &[Html], depth: usize, bytes: Vec<u8>) -> Vec<u8> {
        let html = &documents[depth];
        let unsettled = [&self.page, &self.inner].get(depth).copied().unwrap_or(html);
        let is_code = html.state == State::Raw && !html.content.is_plain();
        if is_code { bytes } else { with_references(unsettled, Language::of(html) == Language::Comment, &bytes) }
    }
}

fn for_language(html: &Html, text: &[u8]) -> Escaped {
    use Language::*;
    let language = Language::of(html);
    let bytes = match language {
        Text | Comment => text.to_vec(),
        Url if html.content.would_run(text, html.element) => {
            return Escaped { bytes: REFUSED_URL.to_vec(), change: Some(Alteration::RefusedUrl) };
        }
        Url => url(&html.content, text),
        // After `<`, only a letter begins a tag.
        TagName if html.state == State::TagOpen && text.first().is_some_and(|it| !it.is_ascii_alphabetic()) => {
            text.to_vec()
        }
        TagName => tag_name(html, text),
        AttributeName => attribute_name(html, text),
        ScriptCode => [b"\"", &script_text(html, language, text)[..], b"\""].concat(),
        // Two slashes would start a comment.
        ScriptRegex if text.is_empty() && starts_regex(html) => b"(?:)".to_vec(),
        ScriptString | ScriptTemplate | ScriptRegex | ScriptComment => script_text(html, language, text),
        ScriptName => name(text, b"$"),
        Unknown => name(text, b""),
        StyleCode | StyleString | StyleUrl | StyleComment => style_text(html, language, text),
    };
    let change = match language {
        TagName | AttributeName | ScriptName | Unknown if bytes != text => Some(Alteration::AlteredName),
        ScriptCode if literal::reads_as_code(text) => Some(Alteration::QuotedCode),
        StyleCode if bytes != text && !text.contains(&b'<') => Some(Alteration::EscapedStyle),
        _ => None,
    };
    Escaped { bytes, change }
}

pub(crate) fn rewritten(
    text: &[u8],
    needs_escape: impl Fn(usize, u8) -> bool,
    escape: impl Fn(&mut Vec<u8>, u8),
) -> Vec<u8> {
    let mut escaped = Vec::with_capacity(text.len() + 16);
    for (at, &byte) in text.iter().enumerate() {
        if byte.is_ascii() && needs_escape(at, byte) { escape(&mut escaped, byte) } else { escaped.push(byte) }
    }
    escaped
}

/// What `htmlspecialchars()` gives, with further references where the place needs them.
fn with_references(html: &Html, is_comment: bool, text: &[u8]) -> Vec<u8> {
    let is_unquoted = Quoting::of(html) == Quoting::Unquoted;
    // The first byte must not complete what the template has begun.
    let is_pending = !html.reference.is_none()
        || html.raw.is_continued_by(text)
        || matches!(html.state, State::Markup | State::MarkupDash)
        || html.state == State::TagOpen && matches!(text.first(), Some(b'/' | b'!' | b'?'));
    let needs_escape = |at: usize, byte: u8| {
        matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\'')
            || (is_pending && at == 0 && byte != 0)
            || (is_unquoted && (byte.is_ascii_whitespace() || matches!(byte, b'=' | b'`')))
            || (is_comment && at + 1 == text.len() && matches!(byte, b'-' | b'!'))
    };
    rewritten(text, needs_escape, write_reference)
}

/// Keeps a value such as `javascript` from becoming a scheme, should the template add a colon. Percent-encoding one
/// letter does that, and leaves the meaning as a path unchanged.
fn url(before: &Content, text: &[u8]) -> Vec<u8> {
    let mut after = *before;
    text.iter().for_each(|&byte| after.step(byte, &mut |_| {}));
    let is_scheme = matches!(after, Content::Scheme(word) if word.is_any(&ACTIVE_SCHEMES));
    let last_letter = text.iter().rposition(u8::is_ascii_alphabetic).filter(|_| is_scheme);
    rewritten(text, |at, _| Some(at) == last_letter, |escaped, byte| _ = write!(escaped, "%{byte:02X}"))
}

pub(crate) fn name(text: &[u8], allowed: &[u8]) -> Vec<u8> {
    text.iter().map(|byte| if byte.is_ascii_alphanumeric() || allowed.contains(byte) { *byte } else { b'_' }).collect()
}

pub(crate) fn tag_name(html: &Html, text: &[u8]) -> Vec<u8> {
    let (mut name, mut whole) = (name(text, b"-:."), html.name);
    name.iter().for_each(|&byte| whole.push_lower(byte));
    if html.name.is_empty() && name.first().is_some_and(|first| !first.is_ascii_alphabetic()) {
        name.insert(0, b'x');
    } else if !name.is_empty()
        && (elements::named(whole.bytes()).is_some_and(|(_, role)| role != Role::Image)
            || !html.raw.element.is_empty() && whole.is(html.raw.element))
    {
        name.push(b'_');
    }
    name
}

pub(crate) fn attribute_name(html: &Html, text: &[u8]) -> Vec<u8> {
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

pub(crate) fn unicode_escape(escaped: &mut Vec<u8>, byte: u8) {
    _ = write!(escaped, "\\u{byte:04X}");
}

/// With escapes that JSON has too, and that are harmless even after a backslash of the template's.
fn script_text(html: &Html, language: Language, text: &[u8]) -> Vec<u8> {
    let percent = if let Content::ScriptUrl(_, percent) = html.content { Some(percent) } else { None };
    let is_pending = html.raw.is_continued_by(text) || percent.is_some_and(|percent| !percent.is_none());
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
        // Together, these two would begin a comment, also with one of the template's.
        (Language::StyleCode, b'/') => text.get(at + 1).is_none_or(|&next| next == b'*'),
        (Language::StyleCode, b'*') => at == 0,
        _ => !byte.is_ascii_alphanumeric() && !b" !#%+,-._".contains(&byte),
    };
    rewritten(text, needs_escape, |escaped, byte| _ = write!(escaped, "\\{byte:X} "))
}

/// Whether its parentheses pair up, and each follows the name of a function for colours or sizes.
fn calls_only_known_functions(text: &[u8]) -> bool {
    let depth = text.iter().enumerate().try_fold(0_usize, |depth, (at, byte)| match byte {
        b'(' => {
            let name = text[..at].rsplit(|byte| b" ,(".contains(byte)).next()?;
            let is_known = CSS_FUNCTIONS.iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()));
            (is_known || name.is_empty() && depth > 0).then_some(depth + 1)
        }
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}
