//! The state machine of HTML's tokeniser. It only tracks the state, and emits no tokens.

use memchr::memchr;

use crate::content::Content;
use crate::elements;
use crate::plain_tag::plain_length;
use crate::raw::Raw;
use crate::reference::Reference;
use crate::script::{self, Lexeme, Script, Token};
use crate::script_type::{Holding, ScriptType};
use crate::sink::Sink;
use crate::style::Style;
use crate::word::Word;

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
    /// As `BeforeValue`, after an empty value has been printed there.
    EmptyValue,
    /// In an attribute's value, with the quote that will end it.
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

/// Fields are cleared when they stop mattering, so that equal situations compare as equal.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Html {
    pub state: State,
    /// The name of the tag or attribute that is being read.
    pub name: Word,
    /// The element whose tag is being read, if it is [one that matters](elements::named).
    pub element: &'static str,
    pub is_end_tag: bool,
    /// An attribute of this tag has had a value.
    has_values: bool,
    /// What the first `type` of a script has said.
    pub holding: Option<Holding>,
    /// The start of a script whose type does not say what it holds. It is kept until it shows whether that is code or markup.
    opening: Option<Word>,
    pub content: Content,
    pub reference: Reference,
    pub raw: Raw,
    /// How many `svg` and `math` elements are open.
    pub foreign: u8,
}

impl Html {
    /// The state in which the browser starts to read a string that goes to this sink.
    pub fn for_sink(sink: Sink) -> Self {
        match sink {
            Sink::None | Sink::Markup => Self::default(),
            Sink::Code => Self { state: State::Raw, content: Content::Script(Script::default()), ..Self::default() },
            // Scripts mostly set the `src` of images, where an SVG is harmless.
            Sink::Url => Self { state: State::Raw, content: Content::URL, element: "img", ..Self::default() },
        }
    }

    /// How many of the next bytes are sure to change nothing.
    #[inline]
    pub fn inert_length(&self, output: &[u8]) -> usize {
        match &self.content {
            Content::Plain => {}
            Content::Script(script) if self.reference.is_none() && self.raw.is_at_rest() => {
                let is_unquoted = !matches!(self.state, State::Raw | State::Value(Some(_)));
                return if is_unquoted || !script.is_in_prose() { 0 } else { script::prose_length(output) };
            }
            _ => return 0,
        }
        let end = match (self.state, self.raw.element.is_empty()) {
            (State::Text, true) => return plain_length(output),
            (State::Value(Some(quote)), true) => quote,
            (State::Comment, true) => b'-',
            (State::Text | State::Raw, false) if self.raw.is_at_rest() => b'<',
            _ => return 0,
        };
        memchr(end, output).unwrap_or(output.len())
    }

    /// Takes back a tag that is evidently a comparison in a script, as in `i<n;`. Captured text and the content of block
    /// plugins are read as HTML, whatever they will become.
    #[inline]
    pub fn excuse_comparison(&mut self, byte: u8) {
        let is_code = match self.state {
            State::TagName => b";&|()[],+*?=@".contains(&byte),
            State::Name => !self.has_values && self.name.bytes().len() == 1 && b";&|)+?".contains(&byte),
            _ => false,
        };
        if is_code && !self.is_end_tag {
            *self = Self { raw: self.raw, foreign: self.foreign, ..Self::default() };
        }
    }

    /// Whether no language but HTML is being read, and no end tag has begun.
    pub fn is_at_rest(&self) -> bool {
        self.content.is_plain() && self.raw.is_at_rest()
    }

    /// Whether a tag is being read, outside the values of its attributes.
    pub fn is_among_names(&self) -> bool {
        matches!(self.state, State::TagName | State::BeforeName | State::SelfClosing | State::Name | State::AfterName)
    }

    pub fn is_in_comment(&self) -> bool {
        use State::*;
        matches!(self.state, CommentStart | CommentStartDash | Comment | CommentDash | CommentEnd | CommentEndBang)
    }

    pub fn is_foreign(&self) -> bool {
        self.foreign > 0
    }

    /// `emit` is for [`Content::step`].
    pub fn step(&mut self, byte: u8, emit: &mut dyn FnMut(Lexeme)) {
        use State::*;
        if !self.raw.element.is_empty() && self.raw.step(byte) {
            *self = Self { state: BeforeName, is_end_tag: true, foreign: self.foreign, ..Self::default() };
        }
        if self.holding == Some(Holding::Either) && self.state == Raw {
            self.look_for_markup(byte);
        }
        let is_space = byte.is_ascii_whitespace();
        self.state = match (self.state, byte) {
            (Raw, _) => return self.content.step(byte, emit),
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
                self.element = elements::named(self.name.bytes()).map_or("", |(name, _)| name);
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
                self.decode(emit, |reference, emit| reference.step(byte, emit));
                if let Value(_) = self.state { self.state } else { Value(None) }
            }
        };
    }

    /// In a script that could hold code or markup: it is a template if it starts with `<` or `{{`, or has an end tag
    /// outside its strings.
    fn look_for_markup(&mut self, byte: u8) {
        let is_in_code = self.content.script().is_some_and(|script| script.token == Token::Code);
        let state = match (self.opening.as_ref().map(Word::bytes), byte) {
            (Some(b""), _) if byte.is_ascii_whitespace() => return,
            (Some(b""), b'{') => return self.opening = Some(Word::of("{")),
            (Some(b""), b'<') | (Some(b"{"), b'{' | b'%' | b'#') => State::Text,
            (_, b'/') if is_in_code && self.raw.pending.is("</") => State::TagOpen,
            _ => return self.opening = None,
        };
        *self = Self { state, raw: self.raw, foreign: self.foreign, ..Self::default() };
    }

    /// The state in which a value finds the document: any character reference has ended, and an operand is due.
    pub fn settle(&mut self, emit: &mut dyn FnMut(Lexeme)) {
        self.decode(emit, Reference::end);
        if let Content::Script(script) | Content::ScriptUrl(script, _) = &mut self.content {
            script.expect_operand();
        }
    }

    fn decode(&mut self, emit: &mut dyn FnMut(Lexeme), read: impl FnOnce(&mut Reference, &mut dyn FnMut(u8))) {
        read(&mut self.reference, &mut |byte| self.content.step(byte, emit));
        if self.content.is_plain() {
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
        self.has_values = true;
        self.content = match self.element {
            "script" if name.is("type") && self.holding.is_none() => Content::Type(ScriptType::default()),
            _ => Content::of_attribute(&name, self.is_foreign()),
        };
        State::BeforeValue
    }

    fn end_value(&mut self, byte: u8) -> State {
        if let Content::Type(kind) = std::mem::take(&mut self.content) {
            self.holding = Some(kind.finish());
        }
        self.reference = Reference::None;
        self.between_attributes(byte)
    }

    fn end_tag(&mut self) -> State {
        let Self { element, is_end_tag, holding, raw, foreign, .. } = *self;
        let is_void = self.state == State::SelfClosing;
        *self = Self { raw, foreign, ..Self::default() };
        self.content = match element {
            _ if !raw.element.is_empty() => return State::Text,
            "svg" | "math" => {
                self.foreign =
                    if is_end_tag { foreign.saturating_sub(1) } else { foreign.saturating_add((!is_void).into()) };
                return State::Text;
            }
            _ if is_end_tag || (is_void && self.is_foreign()) => return State::Text,
            "script" if holding == Some(Holding::Markup) => {
                self.raw.element = element;
                return State::Text;
            }
            "script" => {
                self.holding = holding.filter(|&holding| holding != Holding::Code);
                self.opening = (holding == Some(Holding::Either)).then_some(Word::EMPTY);
                Content::Script(Script::default())
            }
            "style" => Content::Style(Style::default()),
            "title" | "textarea" | "xmp" | "iframe" | "noembed" | "noframes" if !self.is_foreign() => Content::Plain,
            _ => return State::Text,
        };
        self.raw.element = element;
        State::Raw
    }
}
