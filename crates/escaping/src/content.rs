//! The language of an attribute's value, or of an element that holds no markup.

use crate::script::Script;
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
/// SVG's animations can give these to a link.
const ANIMATED_ATTRIBUTES: [&str; 3] = ["from", "to", "values"];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Content {
    /// Also a URL, once its scheme is known to be harmless.
    #[default]
    Plain,
    /// The `type` of a script.
    Type(Word),
    /// The start of a URL, which may yet be one of [`ACTIVE_SCHEMES`].
    Scheme(Word),
    /// The media type of a `data:` URL.
    Media(Word),
    /// A `javascript:` URL, with as much as has been read of a `%XX`.
    ScriptUrl(Script, Word),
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

    pub fn step(&mut self, byte: u8) {
        match self {
            Self::Plain | Self::Document | Self::Unknown => {}
            Self::Script(script) => script.step(byte),
            Self::Style(style) => style.step(byte),
            // Browsers drop these from URLs.
            _ if matches!(byte, b'\t' | b'\n' | b'\r') => {}
            Self::Type(word) | Self::Scheme(word) | Self::Media(word) if word.is_empty() && byte <= b' ' => {}
            Self::Type(word) => word.push_lower(byte),
            Self::Scheme(word) if byte == b':' => {
                *self = match word.among(&ACTIVE_SCHEMES) {
                    Some("javascript") => Self::ScriptUrl(Script::default(), Word::EMPTY),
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
            Self::ScriptUrl(script, percent) => step_encoded(script, percent, byte),
        }
    }

    /// Whether a URL that has got this far would run code, if it went on so in an attribute of this element.
    pub fn would_run(mut self, value: &[u8], element: &str) -> bool {
        let is_passive = |media: Word| match media.starts_with_any(&["image/svg"]) {
            true => element == "img",
            false => {
                media.starts_with_any(&[
                    "image/",
                    "audio/",
                    "video/",
                    "font/",
                    "text/plain",
                    "text/csv",
                    "application/pdf",
                ]) && element != "script"
            }
        };
        for &byte in value {
            let before = self;
            self.step(byte);
            match (before, self) {
                (_, Self::ScriptUrl(..) | Self::Unknown) => return true,
                (Self::Media(media), Self::Plain) => return !is_passive(media),
                (_, Self::Plain) => return false,
                _ => {}
            }
        }
        !value.is_empty() && matches!(self, Self::Media(media) if !is_passive(media))
    }
}

fn step_encoded(script: &mut Script, percent: &mut Word, byte: u8) {
    let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
    match (percent.bytes(), digit(byte)) {
        ([_], Some(_)) => percent.push(byte),
        (&[_, high], Some(low)) => {
            script.step(digit(high).unwrap_or(0) << 4 | low);
            *percent = Word::EMPTY;
        }
        _ => {
            std::mem::take(percent).bytes().iter().for_each(|&byte| script.step(byte));
            if byte == b'%' { percent.push(byte) } else { script.step(byte) }
        }
    }
}
