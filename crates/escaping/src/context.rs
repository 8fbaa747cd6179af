//! Following a page's output, and the document that may lie within a `srcdoc` or a script's strings.

use crate::backslash::Backslash;
use crate::content::Content;
use crate::html::{Html, State};
use crate::place::{Language, Nesting, Place};
use crate::script::{Lexeme, Token};
use crate::sink::Sink;

/// The state that a browser would be in after reading a page's output so far.
///
/// The default context is the start of a document. Give it each piece of output in order, with [`Context::advance`] for
/// the template's own text and [`Context::advance_value`] for printed values. Before printing a value, ask the context
/// for the value's [`Place`], or have it make the value safe. A context is a small value that can be copied, compared
/// and hashed, so the extension remembers which context a given text leads to.
///
/// ```
/// use smarty_escaping::Context;
///
/// let mut context = Context::default();
/// context.advance(b"<button onclick=\"greet('");
/// assert_eq!(context.place().to_string(), "a JavaScript string in a quoted attribute");
///
/// // As plain text, the value is escaped in full.
/// assert_eq!(context.escape(b"<O'Brien>").bytes, br"\u003CO\u0027Brien\u003E");
///
/// // As finished output, it is changed only where it would end the string.
/// let (_, confined) = context.confine(b"<O'Brien>").unwrap();
/// assert_eq!(confined, br"<O\&#039;Brien>");
/// assert_eq!(context.confine(b"<Smith>"), None);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Context {
    /// The state of the page's own markup.
    pub(crate) page: Html,
    /// The state of the document within the page: the content of a `srcdoc` attribute, or the joined strings of a
    /// script's expression.
    pub(crate) inner: Html,
    /// Whether those joined strings have had a tag in them, so that they are taken for HTML.
    is_markup: bool,
    /// What an earlier value, rather than the template, has opened. A later value may then close it on purpose.
    pub(crate) opened_by_value: Option<Enclosure>,
}

/// Something that a value can open or close.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Enclosure {
    Element,
    Attribute,
    Comment,
    ScriptText,
}

impl Enclosure {
    const ALL: [Self; 4] = [Self::Element, Self::Attribute, Self::Comment, Self::ScriptText];

    pub fn holds(self, html: &Html) -> bool {
        match self {
            Self::Element => !html.raw.element.is_empty(),
            Self::Attribute => matches!(html.state, State::Value(Some(_))),
            Self::Comment => html.is_in_comment(),
            Self::ScriptText => html.content.script().is_some_and(|it| it.is_in_string() || it.is_in_comment()),
        }
    }
}

impl Html {
    /// While this document holds another one, in `srcdoc` or in a script's strings: what the browser takes the inner
    /// document for. Whenever this changes, a new inner document begins.
    #[inline]
    fn feeds(&self) -> Option<Sink> {
        match &self.content {
            Content::Document => Some(Sink::Markup),
            Content::Script(script) | Content::ScriptUrl(script, _) => {
                Some(script.flow.sink).filter(|&sink| script.flow.has_string || sink != Sink::None)
            }
            _ => None,
        }
    }

    /// For a place in a script where a string stands, or could: what the browser will take that string for.
    fn sink_of_value(&self) -> Option<Sink> {
        let script = self.content.script()?;
        (script.is_in_string() || script.token == Token::Code && !script.is_within_name()).then(|| script.sink())
    }
}

impl Context {
    /// How far the text after a value is read, to learn whether the value's string is markup.
    pub const LOOK_AHEAD: usize = 256;

    /// Reads what the template or a plugin has written.
    pub fn advance(&mut self, output: &[u8]) {
        self.read(output, true);
    }

    /// Reads a printed value. Unlike the template's own text, a value never shows that the strings around it are
    /// markup, or that a `<` was only a comparison.
    pub fn advance_value(&mut self, value: &[u8]) {
        let before = *self;
        self.read(value, false);
        if self.page.feeds() == Some(Sink::None) && !before.is_markup {
            (self.inner, self.is_markup) = (Html::default(), false);
            if before.page.feeds() == Some(Sink::None) && before.inner.state != State::TagOpen {
                self.inner = before.inner;
            }
        }
        self.note_opened(&before.page);
    }

    /// [`Context::advance_value`], for a value that is known to lead the page to this state.
    pub(crate) fn after_value(&self, value: &[u8], page: Html) -> Self {
        let mut after = *self;
        if self.page.feeds().is_none() && page.feeds().is_none() && self.opened_by_value.is_none() {
            after.page = page;
            after.note_opened(&self.page);
        } else {
            after.advance_value(value);
        }
        after
    }

    fn note_opened(&mut self, before: &Html) {
        let is_new = |enclosure: &Enclosure| enclosure.holds(&self.page) && !enclosure.holds(before);
        self.opened_by_value = self.opened_by_value.or_else(|| Enclosure::ALL.into_iter().find(is_new));
    }

    fn read(&mut self, mut output: &[u8], excuses_comparisons: bool) {
        while let Some((&byte, rest)) = output[self.inert_length(output)..].split_first() {
            self.change_page(|page, emit| page.step(byte, emit));
            if excuses_comparisons {
                self.page.excuse_comparison(byte);
            }
            output = rest;
        }
    }

    /// The bytes of a string may change the inner document, though they change nothing in the page.
    #[inline]
    fn inert_length(&self, output: &[u8]) -> usize {
        let is_inner_at_rest = || matches!(self.inner.state, State::Text | State::Raw) && self.inner.is_at_rest();
        let is_in_string = self.page.content.script().is_some_and(|script| script.is_in_string());
        if is_in_string && !is_inner_at_rest() { 0 } else { self.page.inert_length(output) }
    }

    #[inline]
    fn change_page(&mut self, change: impl FnOnce(&mut Html, &mut dyn FnMut(Lexeme))) {
        let Self { page, inner, is_markup, opened_by_value } = self;
        let before = page.feeds();
        // A string that a function gets on the way to a sink for code is no part of that code.
        let is_fed = page.content.script().is_none_or(|script| script.sink() == script.flow.sink);
        change(page, &mut |lexeme| {
            if let (Lexeme::Text(byte), true) = (lexeme, is_fed) {
                let was_in_tag = inner.is_among_names();
                inner.step(byte, &mut |_| {});
                if before == Some(Sink::None) && !*is_markup {
                    inner.excuse_comparison(byte);
                    *is_markup = was_in_tag && (byte == b'>' || inner.state == State::BeforeValue);
                }
            }
        });
        if page.feeds() != before {
            (*inner, *is_markup) = (Html::for_sink(page.feeds().unwrap_or_default()), false);
        }
        opened_by_value.take_if(|enclosure| !enclosure.holds(page));
    }

    /// This context, refined by the template's text after the value. In a script's `'{$name}<br>'`, only that later
    /// text shows that the string is markup.
    pub fn before_text(&self, following: &[u8]) -> Self {
        let following = &following[..following.len().min(Self::LOOK_AHEAD)];
        if self.is_markup || self.page.content.script().is_none() || !following.contains(&b'<') {
            return *self;
        }
        let mut ahead = self.settled();
        if ahead.page.sink_of_value() != Some(Sink::None) {
            return *self;
        }
        ahead.advance(if ahead.page.content.script().is_some_and(|it| it.is_in_string()) { b"x" } else { b"``" });
        for byte in following {
            ahead.advance(&[*byte]);
            if ahead.is_markup || ahead.page.feeds() != Some(Sink::None) {
                break;
            }
        }
        Self { is_markup: ahead.is_markup, ..*self }
    }

    /// Reads the quote with which a value in code begins a string.
    pub(crate) fn open_string(&mut self, quote: u8) {
        let is_markup = self.is_markup;
        self.advance(&[quote]);
        self.is_markup |= is_markup;
    }

    /// The context as a value would find it: any unfinished character reference or operator has ended.
    fn settled(&self) -> Self {
        let mut settled = *self;
        settled.change_page(Html::settle);
        settled.inner.settle(&mut |_| {});
        settled
    }

    /// The documents that a value stands in, from the page inwards. Each is an attribute or a string of the one before.
    pub(crate) fn documents(&self) -> Vec<Html> {
        let Self { page, inner, is_markup, .. } = self.settled();
        let has_inner = match page.sink_of_value() {
            None => page.content == Content::Document,
            Some(Sink::None) => is_markup,
            Some(Sink::Url) => !inner.content.is_plain(),
            Some(_) => true,
        };
        // A third level of document is not followed, so a value is assumed to stand at the start of it.
        let innermost = inner.sink_of_value().filter(|&sink| sink != Sink::None).map(Html::for_sink);
        [page].into_iter().chain([inner].into_iter().chain(innermost).filter(|_| has_inner)).collect()
    }

    /// The kind of place that a value printed now would stand in.
    pub fn place(&self) -> Place {
        match &self.documents()[..] {
            [page, .., innermost] if page.content == Content::Document => Place::of(innermost, Nesting::Srcdoc),
            [_, .., innermost] => Place::of(innermost, Nesting::ScriptString),
            documents => Place::of(&documents[0], Nesting::None),
        }
    }

    /// Whether a value printed now would be code in one of the page's scripts, no matter where that script passes the
    /// value on to.
    pub fn is_script_code(&self) -> bool {
        let is_code = |html: &Html| Language::of(html) == Language::ScriptCode;
        self.documents().iter().find(|html| html.content != Content::Document).is_some_and(is_code)
    }

    /// Whether `htmlspecialchars()` is right here, and only `<` or a quote can change the context.
    pub fn is_plain(&self) -> bool {
        let is_prose = matches!(self.page.state, State::Text | State::Raw | State::Value(Some(_)));
        is_prose && self.page.content.is_plain() && self.page.raw.is_at_rest()
    }

    /// Whether this is HTML text, outside any element that could be ended.
    pub fn is_text(&self) -> bool {
        self.page.state == State::Text && self.page.raw.element.is_empty()
    }

    /// Whether this is a script's string that will not be used as markup, code or a URL. A value of printable ASCII
    /// without quotes or any of `<>&%\` needs no escaping here, and leaves the context as it is.
    pub fn is_plain_string(&self) -> bool {
        let Html { state, content, reference, raw, .. } = self.page;
        let Content::Script(script) = content else { return false };
        matches!(script.token, Token::String(_))
            && matches!(state, State::Raw | State::Value(Some(_)))
            && (script.backslash == Backslash::NONE && reference.is_none() && raw.is_at_rest())
            && (script.flow.sink == Sink::None && !self.is_markup && self.inner == Html::default())
    }

    /// Whether this is the start of a quoted URL. `htmlspecialchars()` is then enough for a value that has a [harmless
    /// start](crate::has_harmless_start).
    pub fn starts_url(&self) -> bool {
        let Html { state, content, reference, raw, .. } = self.page;
        matches!(state, State::Value(Some(_))) && content == Content::URL && reference.is_none() && raw.is_at_rest()
    }

    /// Notes that an empty value has been printed. That matters where the value was all of an unquoted attribute.
    pub fn note_empty_value(&mut self) {
        let html = if self.page.content == Content::Document { &mut self.inner } else { &mut self.page };
        if html.state == State::BeforeValue {
            html.state = State::EmptyValue;
        } else if self.page.state == State::BeforeValue {
            self.page.state = State::EmptyValue;
        }
    }

    /// Whether an unquoted attribute has just had an empty value, so that [`Context::quotes_before`] may ask for
    /// quotes.
    pub fn follows_empty_value(&self) -> bool {
        self.quotes_before(b" ").is_some()
    }

    /// The empty quotes that must be written before this output, if any. Without them, `title={$empty} id=x` would give
    /// `title` the value `id=x`.
    pub fn quotes_before(&self, output: &[u8]) -> Option<&'static [u8]> {
        output.first().filter(|first| first.is_ascii_whitespace())?;
        match (self.page.state, self.inner.state) {
            (State::EmptyValue, _) => Some(b"\"\""),
            (_, State::EmptyValue) => Some(b"&quot;&quot;"),
            _ => None,
        }
    }
}
