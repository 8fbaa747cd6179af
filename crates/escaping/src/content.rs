//! The language of an attribute's value, or of an element that holds no markup.

use crate::percent::Percent;
use crate::script::{Lexeme, Script};
use crate::script_type::ScriptType;
use crate::style::Style;
use crate::word::Word;

pub const ACTIVE_SCHEMES: [&str; 4] = ["javascript", "vbscript", "livescript", "data"];

const URL_ATTRIBUTES: [&str; 15] = [
    "action",
    "background",
    "cite",
    "codebase",
    "data",
    "dynsrc",
    "formaction",
    "href",
    "longdesc",
    "lowsrc",
    "manifest",
    "ping",
    "poster",
    "src",
    "xlink:href",
];
/// How the media types start that a `data:` URL may have.
const PASSIVE_MEDIA: [&str; 7] = ["image/", "audio/", "video/", "font/", "text/plain", "text/csv", "application/pdf"];
/// SVG's animations can give these to a link.
const ANIMATED_ATTRIBUTES: [&str; 3] = ["from", "to", "values"];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Content {
    /// Also a URL, once its scheme is known to be harmless.
    #[default]
    Plain,
    /// The `type` of a script.
    Type(ScriptType),
    /// The start of a URL, which may yet be one of [`ACTIVE_SCHEMES`].
    Scheme(Word),
    /// The media type of a `data:` URL.
    Media(Word),
    /// A `javascript:` URL, with as much as has been read of a `%XX`.
    ScriptUrl(Script, Percent),
    Script(Script),
    Style(Style),
    /// `srcdoc`
    Document,
    Unknown,
}

impl Content {
    pub const URL: Self = Self::Scheme(Word::EMPTY);

    pub fn of_attribute(name: &Word, is_foreign: bool) -> Self {
        match name.bytes() {
            [b'o', b'n', ..] => Self::Script(Script::default()),
            b"style" => Self::Style(Style::default()),
            b"srcdoc" => Self::Document,
            _ if name.is_any(&URL_ATTRIBUTES) || (is_foreign && name.is_any(&ANIMATED_ATTRIBUTES)) => Self::URL,
            _ => Self::Plain,
        }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self, Self::Plain)
    }

    pub fn script(&self) -> Option<&Script> {
        if let Self::Script(script) | Self::ScriptUrl(script, _) = self { Some(script) } else { None }
    }

    /// `emit` gets what a script's lexer reads, and the document in a `srcdoc` as if that were a string.
    pub fn step(&mut self, byte: u8, emit: &mut dyn FnMut(Lexeme)) {
        match self {
            Self::Plain | Self::Unknown => {}
            Self::Document => emit(Lexeme::Text(byte)),
            Self::Type(kind) => kind.step(byte),
            Self::Script(script) => script.step(byte, emit),
            Self::ScriptUrl(script, percent) => percent.step(byte, &mut |decoded| script.step(decoded, emit)),
            Self::Style(style) => style.step(byte),
            // Browsers drop these from URLs.
            _ if matches!(byte, b'\t' | b'\n' | b'\r') => {}
            Self::Scheme(word) | Self::Media(word) if word.is_empty() && byte <= b' ' => {}
            Self::Scheme(word) if byte == b':' => {
                *self = match word.among(&ACTIVE_SCHEMES) {
                    Some("javascript") => Self::ScriptUrl(Script::default(), Percent::None),
                    Some("data") => Self::Media(Word::EMPTY),
                    Some(_) => Self::Unknown,
                    None => Self::Plain,
                }
            }
            Self::Scheme(word) => {
                word.push_lower(byte);
                if !word.begins_any(&ACTIVE_SCHEMES) {
                    *self = Self::Plain;
                }
            }
            Self::Media(word) if matches!(byte, b';' | b',') => {
                let is_code =
                    word.starts_with_any(&["text/html", "text/javascript", "application/jav", "application/xht"]);
                *self = if is_code { Self::Unknown } else { Self::Plain };
            }
            // Any type that ends in `+xml` is a document.
            Self::Media(word) if byte == b'+' && !word.is("image/svg") => *word = Word::of("+"),
            Self::Media(word) => word.push_lower(byte),
        }
    }

    /// Whether a URL that has got this far would run code, if it went on so in an attribute of this element.
    pub fn would_run(mut self, value: &[u8], element: &str) -> bool {
        for &byte in value {
            let before = self;
            self.step(byte, &mut |_| {});
            if before.starts_to_run(&self, element) {
                return true;
            }
            if self.is_plain() {
                return false;
            }
        }
        !value.is_empty() && self.may_yet_run(element)
    }

    /// Whether the step from here to `next` has made a URL one that runs code.
    pub fn starts_to_run(&self, next: &Self, element: &str) -> bool {
        match (self, next) {
            (Self::Scheme(_) | Self::Media(_), Self::ScriptUrl(..) | Self::Unknown) => true,
            (Self::Media(_), Self::Plain) => self.may_yet_run(element),
            _ => false,
        }
    }

    /// Whether this is a `data:` URL whose media type, as far as it has been read, is not known to be passive.
    pub fn may_yet_run(&self, element: &str) -> bool {
        match self {
            Self::Media(media) if media.starts_with_any(&["image/svg"]) => element != "img",
            Self::Media(media) => !media.starts_with_any(&PASSIVE_MEDIA) || element == "script",
            _ => false,
        }
    }
}

/// Whether the start of a URL, as it is written in an attribute, shows that it has no scheme that runs code.
#[inline]
pub fn has_harmless_start(url: &[u8]) -> bool {
    match url.first().map(u8::to_ascii_lowercase) {
        None | Some(..=b' ' | b'&') => false,
        Some(b'd' | b'j' | b'l' | b'v') => {
            url.iter().find(|byte| !byte.is_ascii_alphabetic()).is_some_and(|end| !matches!(end, ..b' ' | b':' | b'&'))
        }
        _ => true,
    }
}
