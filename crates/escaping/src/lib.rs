//! Where in a page of HTML a value stands, and how to escape it there. Needs no PHP.
//!
//! A [`Context`] follows output byte by byte, as a browser's tokenisers would: `html.rs` for markup, and `content.rs` for
//! the languages within it. `escape.rs` fits a value to its [`Place`], and `breakout.rs` tells when one has left it.

mod breakout;
mod content;
mod escape;
mod html;
mod place;
mod reference;
mod script;
mod style;
mod word;

pub use breakout::Breakout;
pub use escape::{Change, Escaped};
pub use place::{Language, Place, Quoting};

use content::Content;
use html::{Html, State};

/// All that the output so far means for what follows. The default is the start of a document.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Context {
    page: Html,
    /// The document in a `srcdoc` attribute.
    embedded: Html,
}

impl Context {
    pub fn advance(&mut self, mut output: &[u8]) {
        while let Some((&byte, rest)) = output[self.page.inert_length(output)..].split_first() {
            self.step(byte);
            output = rest;
        }
    }

    fn step(&mut self, byte: u8) {
        let was_embedding = self.is_embedding();
        self.page.step(byte, &mut |decoded| self.embedded.step(decoded, &mut |_| {}));
        if was_embedding && !self.is_embedding() {
            self.embedded = Html::default();
        }
    }

    fn is_embedding(&self) -> bool {
        self.page.content == Content::Document
    }

    /// The innermost document, as it is once a value has ended any character reference.
    fn document(&self) -> Html {
        let (mut page, mut embedded) = (self.page, self.embedded);
        page.end_reference(&mut |decoded| embedded.step(decoded, &mut |_| {}));
        embedded.end_reference(&mut |_| {});
        if self.is_embedding() { embedded } else { page }
    }

    pub fn place(&self) -> Place {
        Place::of(&self.document(), self.is_embedding())
    }

    /// Whether `htmlspecialchars()` is right here, and only `<` or a quote can change the context.
    pub fn is_plain(&self) -> bool {
        let is_prose = matches!(self.page.state, State::Text | State::Raw | State::Value(Some(_)));
        is_prose && self.page.content == Content::Plain && self.page.raw.is_at_rest()
    }

    /// Whether this is the start of a quoted URL, where `htmlspecialchars()` is right for a [harmless](is_harmless_url) one.
    pub fn starts_url(&self) -> bool {
        let Html { state, content, reference, raw, .. } = self.page;
        matches!(state, State::Value(Some(_))) && content == Content::URL && reference.is_none() && raw.is_at_rest()
    }

    /// Notes that a value has been printed as nothing.
    pub fn note_empty_value(&mut self) {
        for html in [&mut self.page, &mut self.embedded] {
            if html.state == State::BeforeValue {
                html.state = State::EmptyValue;
            }
        }
    }

    pub fn follows_empty_value(&self) -> bool {
        self.quotes_before(b" ").is_some()
    }

    /// The quotes that must come before this output, or an attribute whose value was empty would take the next for it.
    pub fn quotes_before(&self, output: &[u8]) -> Option<&'static [u8]> {
        output.first().filter(|first| first.is_ascii_whitespace())?;
        match (self.page.state, self.embedded.state) {
            (State::EmptyValue, _) => Some(b"\"\""),
            (_, State::EmptyValue) => Some(b"&quot;&quot;"),
            _ => None,
        }
    }
}

/// Whether a URL's first byte shows that it has no scheme that runs code.
#[inline]
pub fn is_harmless_url(url: &[u8]) -> bool {
    matches!(url.first(), Some(b'/' | b'#' | b'?' | b'.' | b'h'))
}
