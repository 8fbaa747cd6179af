//! HTML's tokeniser, without its tokens.

use memchr::memchr;

use crate::content::Content;
use crate::reference::Reference;
use crate::script::Script;
use crate::style::Style;
use crate::word::Word;

/// The elements that matter here. Any other has the empty name.
const ELEMENTS: [&str; 11] =
    ["script", "style", "title", "textarea", "xmp", "iframe", "noembed", "noframes", "svg", "math", "img"];

/// How the types of those scripts start that hold markup, for a library to use. Any other is taken for JavaScript.
const MARKUP_TYPES: [&str; 11] = [
    "text/html",
    "text/ng-",
    "text/plain",
    "text/template",
    "text/tmpl",
    "text/x-handle",
    "text/x-jquery",
    "text/x-mustache",
    "text/x-template",
    "text/x-tmpl",
    "text/x-unders",
];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum State {
    #[default]
    Text,
    /// Within an element that holds no markup.
    Raw,
    TagOpen,
    EndTagOpen,
    TagName,
    BeforeName,
    SelfClosing,
    Name,
    AfterName,
    BeforeValue,
    /// The same, after a value that was printed as nothing.
    EmptyValue,
    /// With its quote.
    Value(Option<u8>),
    /// `<!`, and then `<!-`.
    Markup,
    MarkupDash,
    /// A doctype, or what is taken for a comment up to the next `>`.
    Declaration,
    CommentStart,
    CommentStartDash,
    Comment,
    CommentDash,
    CommentEnd,
    CommentEndBang,
}

/// The search for the end tag of an element that holds no markup.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Raw {
    pub element: &'static str,
    /// What has been read since a `<`, while that could still matter.
    pending: Word,
    /// In a script: 1 after `<!--`, and 2 after a further `<script>`, which hides the next end tag.
    hiding: u8,
    dashes: u8,
}

impl Raw {
    pub fn is_at_rest(&self) -> bool {
        self.pending.is_empty() && self.hiding == 0
    }

    /// Whether a text's first byte would go on with a tag that has begun.
    pub fn is_continued_by(&self, text: &[u8]) -> bool {
        let mut after = *self;
        let goes_on = |&first: &u8| after.step(first) || !after.pending.is_empty() || after.hiding != self.hiding;
        !self.pending.is_empty() && text.first().is_some_and(goes_on)
    }

    /// Returns whether the byte ends the name of the end tag.
    fn step(&mut self, byte: u8) -> bool {
        let name = self.pending.bytes().strip_prefix(b"</");
        if byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>') {
            match (name == Some(self.element.as_bytes()), self.hiding) {
                (true, 2) => self.hiding = 1,
                (true, _) => return true,
                (false, 1) if self.pending.is("<script") => self.hiding = 2,
                _ => {}
            }
        }
        if byte == b'>' && self.dashes == 2 {
            self.hiding = 0;
        }
        self.dashes = if byte == b'-' && self.hiding > 0 { 2.min(self.dashes + 1) } else { 0 };
        if byte == b'<' {
            self.pending = Word::of("<");
        } else if !self.pending.is_empty() {
            self.pending.push_lower(byte);
            if self.element == "script" && self.hiding == 0 && self.pending.is("<!--") {
                (self.hiding, self.dashes) = (1, 2);
            }
            let may_end =
                self.pending.bytes().strip_prefix(b"</").is_some_and(|it| self.element.as_bytes().starts_with(it));
            if !may_end && (self.element != "script" || !self.pending.begins_any(&["<!-", "<script"])) {
                self.pending = Word::EMPTY;
            }
        }
        false
    }
}

/// Fields are cleared when they stop mattering, so that equal situations compare as equal.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Html {
    pub state: State,
    /// Of the tag or attribute that is being read.
    pub name: Word,
    /// The one whose tag is being read.
    pub element: &'static str,
    is_end_tag: bool,
    /// What the first `type` of a script has said.
    holds_markup: Option<bool>,
    pub content: Content,
    pub reference: Reference,
    pub raw: Raw,
    /// How many `svg` and `math` elements are open.
    foreign: u8,
}

impl Html {
    /// How many of the next bytes are sure to change nothing.
    pub fn inert_length(&self, output: &[u8]) -> usize {
        let end = match self.state {
            _ if self.content != Content::Plain || !self.raw.element.is_empty() => return 0,
            State::Text => b'<',
            State::Value(Some(quote)) => quote,
            State::Comment => b'-',
            _ => return 0,
        };
        memchr(end, output).unwrap_or(output.len())
    }

    pub fn is_foreign(&self) -> bool {
        self.foreign > 0
    }

    /// `embed` gets the document in a `srcdoc`.
    pub fn step(&mut self, byte: u8, embed: &mut dyn FnMut(u8)) {
        use State::*;
        if !self.raw.element.is_empty() && self.raw.step(byte) {
            *self = Self { state: BeforeName, is_end_tag: true, foreign: self.foreign, ..Self::default() };
        }
        let is_space = byte.is_ascii_whitespace();
        self.state = match (self.state, byte) {
            (Raw, _) => return self.content.step(byte),
            (Text | TagOpen, b'<') => TagOpen,
            (TagOpen, b'!') => Markup,
            (TagOpen, b'/') => EndTagOpen,
            (TagOpen, b'?') => Declaration,
            (TagOpen | EndTagOpen, _) if byte.is_ascii_alphabetic() => {
                self.is_end_tag = self.state == EndTagOpen;
                self.name.push_lower(byte);
                TagName
            }
            (Text | TagOpen, _) => Text,
            (EndTagOpen | Markup | MarkupDash | Declaration, b'>') => Text,
            (CommentStart | CommentStartDash | CommentEnd | CommentEndBang, b'>') => Text,
            (Markup, b'-') => MarkupDash,
            (MarkupDash, b'-') => CommentStart,
            (EndTagOpen | Markup | MarkupDash | Declaration, _) => Declaration,
            (CommentStart, b'-') => CommentStartDash,
            (Comment | CommentEndBang, b'-') => CommentDash,
            (CommentStartDash | CommentDash | CommentEnd, b'-') => CommentEnd,
            (CommentEnd, b'!') => CommentEndBang,
            (CommentStart | CommentStartDash | Comment | CommentDash | CommentEnd | CommentEndBang, _) => Comment,
            (TagName, _) if is_space || matches!(byte, b'/' | b'>') => {
                self.element = std::mem::take(&mut self.name).among(&ELEMENTS).unwrap_or_default();
                self.between_attributes(byte)
            }
            (Name | AfterName, b'=') => self.begin_value(),
            (Name | AfterName, _) if is_space => AfterName,
            (Name, b'/' | b'>') | (BeforeName | SelfClosing | AfterName, _) => self.between_attributes(byte),
            (TagName | Name, _) => {
                self.name.push_lower(byte);
                self.state
            }
            (BeforeValue | EmptyValue, _) if is_space => BeforeValue,
            (BeforeValue | EmptyValue, b'"' | b'\'') => Value(Some(byte)),
            (Value(Some(quote)), _) if byte == quote => self.end_value(b' '),
            (BeforeValue | EmptyValue | Value(None), _) if is_space || byte == b'>' => self.end_value(byte),
            (BeforeValue | EmptyValue | Value(_), _) => {
                self.decode(embed, |reference, emit| reference.step(byte, emit));
                if let Value(_) = self.state { self.state } else { Value(None) }
            }
        };
    }

    pub fn end_reference(&mut self, embed: &mut dyn FnMut(u8)) {
        self.decode(embed, Reference::end);
    }

    fn decode(&mut self, embed: &mut dyn FnMut(u8), read: impl FnOnce(&mut Reference, &mut dyn FnMut(u8))) {
        match self.content {
            Content::Document => read(&mut self.reference, embed),
            _ => read(&mut self.reference, &mut |byte| self.content.step(byte)),
        }
        if self.content == Content::Plain {
            self.reference = Reference::None;
        }
    }

    fn between_attributes(&mut self, byte: u8) -> State {
        self.name = Word::EMPTY;
        match byte {
            b'>' => self.end_tag(),
            b'/' => State::SelfClosing,
            _ if byte.is_ascii_whitespace() => State::BeforeName,
            _ => {
                self.name.push_lower(byte);
                State::Name
            }
        }
    }

    fn begin_value(&mut self) -> State {
        let name = std::mem::take(&mut self.name);
        self.content = match self.element {
            "script" if name.is("type") && self.holds_markup.is_none() => Content::Type(Word::EMPTY),
            _ => Content::of_attribute(&name, self.is_foreign()),
        };
        State::BeforeValue
    }

    fn end_value(&mut self, byte: u8) -> State {
        if let Content::Type(kind) = std::mem::take(&mut self.content) {
            self.holds_markup = Some(kind.starts_with_any(&MARKUP_TYPES));
        }
        self.reference = Reference::None;
        self.between_attributes(byte)
    }

    fn end_tag(&mut self) -> State {
        let Self { element, is_end_tag, holds_markup, raw, foreign, .. } = *self;
        let is_void = self.state == State::SelfClosing;
        *self = Self { raw, foreign, ..Self::default() };
        self.content = match element {
            _ if !raw.element.is_empty() => return State::Text,
            "svg" | "math" => {
                self.foreign =
                    if is_end_tag { foreign.saturating_sub(1) } else { foreign.saturating_add((!is_void).into()) };
                return State::Text;
            }
            "" | "img" => return State::Text,
            _ if is_end_tag || (is_void && self.is_foreign()) => return State::Text,
            "script" if holds_markup == Some(true) => {
                self.raw.element = element;
                return State::Text;
            }
            "script" => Content::Script(Script::default()),
            "style" => Content::Style(Style::default()),
            _ if self.is_foreign() => return State::Text,
            _ => Content::Plain,
        };
        self.raw.element = element;
        State::Raw
    }
}
