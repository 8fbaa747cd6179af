//! Finding a value's active content: what would run, load something, or take over the page.

use std::ops::Range;

use memchr::memchr;

use crate::content::Content;
use crate::edits::Decoded;
use crate::elements::{self, Role};
use crate::html::{Html, State};
use crate::literal::DataCheck;
use crate::place::{Language, Quoting};
use crate::script::{Lexeme, Script, is_in_name};
use crate::word::Word;
use crate::{Breakout, Context};

/// Links that are meant to do nothing, which applications print in the place of a real one.
const IDLE_URLS: [&[u8]; 4] = [b"javascript:;", b"javascript:void(0)", b"javascript:void(0);", b"javascript:void 0"];

/// A part of a value that would run, load something or take over the page. Positions count from the start of the value.
#[derive(Clone, Debug)]
pub struct ActivePart {
    /// What the part would do.
    pub breakout: Breakout,
    /// The bytes of the part: a tag, along with any script or style that it holds. If the value is active as code, as a
    /// URL or within one of the template's tags, this is the whole value.
    pub extent: Range<usize>,
    /// The short runs of bytes that make the part active, such as `<script`, `onclick=`, `javascript:` or `alert(`. Any
    /// one of them is enough.
    pub triggers: Vec<Range<usize>>,
}

/// What a value would do if it were printed unchanged. [`Context::inspect`] works it out.
pub struct Activity {
    /// The value's active parts. A harmless value has none.
    pub active: Vec<ActivePart>,
    /// How the value leaves a place that [`Context::confine`] cannot keep it in, such as an attribute without quotes.
    pub stray: Option<Breakout>,
    /// The context after the value.
    pub after: Context,
}

impl Context {
    /// Finds what a value would do here. `following` is the template's text after the value, as far as that is known.
    ///
    /// ```
    /// use smarty_escaping::{Breakout, Context};
    ///
    /// let value = b"<b>Hello</b> <img src=x onerror=steal()>";
    /// let activity = Context::default().inspect(value, b"");
    /// assert_eq!(activity.active.len(), 1);
    /// assert_eq!(activity.active[0].breakout, Breakout::AddsHandler);
    ///
    /// let disarmed = Context::default().disarm(value, b"", &|_| false);
    /// assert_eq!(disarmed, b"<b>Hello</b> &lt;img src=x onerror=steal()>");
    /// ```
    pub fn inspect(&self, value: &[u8], following: &[u8]) -> Activity {
        let next = following.first().copied();
        let Walk { mut active, mut stray, html, .. } = Walk::through(&self.page, value, next);
        if active.is_empty() && (self.page.content.script().is_some() || self.page.content == Content::Document) {
            let (context, offset, text) = self.before_text(following).within_own_quotes(value);
            for level in context.levels().iter().skip(1) {
                let decoded = Decoded::new(text, &level.outer);
                let walk = Walk::through(&level.html, &decoded.bytes, next);
                let in_value = |range| {
                    let Range { start, end } = decoded.in_source(range);
                    start + offset..end + offset
                };
                stray = stray.or(walk.stray);
                active.extend(walk.active.into_iter().map(|ActivePart { breakout, extent, triggers }| ActivePart {
                    breakout,
                    extent: in_value(extent),
                    triggers: triggers.into_iter().map(in_value).collect(),
                }));
            }
        }
        Activity { active, stray, after: self.after_value(value, html) }
    }

    /// Steps into a value that is a string literal in code, as in `box.innerHTML = {$text|json_encode}`. Returns the
    /// context within the quotes, and the offset and text of the literal's content. For any other value, returns this
    /// context, 0 and the whole value.
    pub(crate) fn within_own_quotes<'a>(&self, value: &'a [u8]) -> (Self, usize, &'a [u8]) {
        if let [quote @ (b'"' | b'\''), text @ .., last] = value
            && quote == last
            && self.is_script_code()
        {
            let mut within = *self;
            within.open_string(*quote);
            if within.page.content.script().is_some_and(|script| script.is_in_string()) {
                return (within, 1, text);
            }
        }
        (*self, 0, value)
    }
}

/// Reads a value byte by byte within one document, and collects its active parts.
pub(crate) struct Walk<'a> {
    start: &'a Html,
    text: &'a [u8],
    html: Html,
    pub active: Vec<ActivePart>,
    stray: Option<Breakout>,
    /// Where the tag or comment that is being read began, if it began in the value.
    tag_start: Option<usize>,
    /// The first thing found in that tag, or since the start of the value.
    breakout: Option<Breakout>,
    triggers: Vec<Range<usize>>,
    /// Where the name of the latest attribute began, and where its value did.
    name_start: usize,
    value_start: usize,
    /// Where the script's latest token began, and whether that token is a name that may continue.
    token: (usize, bool),
    data: DataCheck,
    /// The `svg` or `math` tag that has been opened first and not been closed.
    foreign_tag: Option<Range<usize>>,
    has_met_foreign: bool,
}

impl<'a> Walk<'a> {
    /// `next` is the template's byte after the text.
    pub fn through(start: &'a Html, text: &'a [u8], next: Option<u8>) -> Self {
        let mut walk = Self {
            start,
            text,
            html: *start,
            active: Vec::new(),
            stray: None,
            tag_start: None,
            breakout: None,
            triggers: Vec::new(),
            name_start: 0,
            value_start: 0,
            token: (0, false),
            data: DataCheck::default(),
            foreign_tag: None,
            has_met_foreign: start.is_foreign(),
        };
        let mut at = walk.html.inert_length(text);
        if at == text.len() {
            return walk;
        }
        let mut settled = *start;
        settled.settle(&mut |_| {});
        let (language, mut may_stray) = (Language::of(&settled), may_stray(&settled, text));
        while at < text.len() {
            walk.step(at);
            if may_stray {
                walk.stray = strays(&settled, &walk.html);
                may_stray = walk.stray.is_none();
            }
            at += 1;
            at += walk.html.inert_length(&text[at..]);
        }
        walk.finish(language, next);
        walk
    }

    fn note(&mut self, breakout: Breakout, trigger: Range<usize>) {
        self.breakout.get_or_insert(breakout);
        self.triggers.push(trigger);
    }

    fn step(&mut self, at: usize) {
        let (byte, before, name, element) = (self.text[at], self.html.state, self.html.name, self.html.element);
        let (was_end_tag, foreign) = (self.html.is_end_tag, self.html.foreign);
        let url = Some(&self.html.content).filter(|it| matches!(it, Content::Scheme(_) | Content::Media(_))).copied();
        let Self { html, token, triggers, data, .. } = self;
        html.step(byte, &mut |lexeme| {
            let Lexeme::Code(byte) = lexeme else { return };
            data.step(byte);
            if matches!(byte, b'(' | b'=' | b'`') {
                triggers.push(token.0..at + 1);
            }
            let is_name = is_in_name(byte);
            *token = (if byte.is_ascii_whitespace() || token.1 && is_name { token.0 } else { at }, is_name);
        });
        if url.is_some_and(|url| url.starts_to_run(&self.html.content, element)) {
            self.note(Breakout::MakesScriptUrl, self.value_start..at + 1);
        }
        let now = self.html.state;
        if now == before && now != State::TagOpen {
            return;
        }
        match (before, now) {
            (_, State::TagOpen) if self.tag_start.is_none() || self.is_in_same_element() => self.begin_tag(at),
            (State::TagName, _) if at > 0 && !was_end_tag => self.end_tag_name(&name, at),
            (_, State::Name) => self.name_start = at,
            (State::Name | State::AfterName, State::BeforeValue) => {
                (self.value_start, self.token) = (at + 1, (at + 1, false));
                self.end_attribute_name(&name, at + 1);
            }
            (State::BeforeValue, State::Value(Some(_))) => (self.value_start, self.token) = (at + 1, (at + 1, false)),
            (State::Markup, State::Declaration) if self.has_met_foreign && has_two_ends(&self.text[at..]) => {
                self.note(Breakout::LeavesOpen, self.tag_start.unwrap_or(0)..at + 1);
            }
            (_, State::Raw) => self.token = (at + 1, false),
            _ => {}
        }
        if self.html.foreign != foreign {
            self.has_met_foreign = true;
            let tag = self.foreign_tag.take().unwrap_or(self.tag_start.unwrap_or(0)..at + 1);
            self.foreign_tag = Some(tag).filter(|_| self.html.foreign > self.start.foreign);
        }
        if now == State::Text && self.is_in_same_element() {
            self.end_part(at + 1);
        }
    }

    /// Whether no script, style or the like that the value has begun is open.
    fn is_in_same_element(&self) -> bool {
        self.html.raw.element.is_empty() || self.html.raw.element == self.start.raw.element
    }

    fn begin_tag(&mut self, at: usize) {
        self.end_part(at);
        self.tag_start = Some(at);
    }

    fn end_tag_name(&mut self, name: &Word, end: usize) {
        let trigger = self.tag_start.unwrap_or(0)..end;
        match elements::named(name.bytes()) {
            Some(("script", _)) => self.note(Breakout::AddsScript, trigger),
            Some((name, Role::Active)) => self.note(Breakout::AddsElement(name), trigger),
            Some((name, Role::Opaque)) if !holds_only_text(name, &self.text[end..]) => {
                self.note(Breakout::AddsElement(name), trigger);
            }
            _ => {}
        }
    }

    fn end_attribute_name(&mut self, name: &Word, end: usize) {
        let breakout = match name.bytes() {
            [b'o', b'n', _, ..] => Breakout::AddsHandler,
            b"srcdoc" => Breakout::AddsScript,
            b"formaction" => Breakout::AddsFormTarget,
            _ => return,
        };
        self.note(breakout, self.name_start..end);
    }

    /// Ends a tag of the value's, or the start of the value that lay within a tag or script of the template's.
    fn end_part(&mut self, end: usize) {
        let extent = self.tag_start.take().map_or(0..self.text.len(), |start| start..end);
        match self.breakout.take() {
            Some(breakout) => {
                self.active.push(ActivePart { breakout, extent, triggers: std::mem::take(&mut self.triggers) })
            }
            None => self.triggers.clear(),
        }
    }

    fn finish(&mut self, language: Language, next: Option<u8>) {
        let (html, text) = (self.html, self.text);
        let whole = text.len() - text.trim_ascii_start().len()..text.trim_ascii_end().len();
        match (self.tag_start, html.state) {
            (Some(_), State::TagOpen) if self.is_in_same_element() => {}
            (Some(start), _) => {
                let name = text[start + 1..].iter().skip(1).take_while(|byte| byte.is_ascii_alphanumeric()).count();
                self.note(Breakout::LeavesOpen, start..text.len().min(start + 2 + name));
            }
            (None, State::TagName) if !html.is_end_tag => self.end_tag_name(&html.name, text.len()),
            // Where the template has written `on`, it wants a handler.
            (None, State::Name | State::AfterName)
                if next.is_none_or(|it| it == b'=') && !self.start.name.bytes().starts_with(b"on") =>
            {
                self.end_attribute_name(&html.name, text.len());
            }
            (None, State::Value(Some(_))) if Quoting::of(self.start) != Quoting::Quoted => {
                self.note(Breakout::LeavesOpen, whole.clone());
            }
            _ => {}
        }
        if self.tag_start.is_none() && !whole.is_empty() {
            self.finish_content(language, next, whole);
        }
        self.end_part(text.len());
        if let Some(extent) = self.foreign_tag.take() {
            let trigger = extent.start..extent.end.min(extent.start + "<svg".len());
            self.active.push(ActivePart { breakout: Breakout::LeavesOpen, extent, triggers: vec![trigger] });
        }
        if language == Language::Url && IDLE_URLS.contains(&text) {
            self.active.clear();
        }
    }

    /// For a value that began in a URL or a script of the template's.
    fn finish_content(&mut self, language: Language, next: Option<u8>, whole: Range<usize>) {
        let (html, end) = (self.html, Language::of(&self.html));
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-. ".contains(byte);
        let unfinished = |html: &Html| html.content.script().map(Script::unfinished_parts);
        let adds_code = match language {
            Language::ScriptCode | Language::ScriptName => !end.is_script_code(),
            Language::ScriptRegex => end != language || unfinished(&html) > unfinished(self.start),
            Language::Unknown => html.content != Content::Document && !self.text.iter().all(is_word),
            _ => false,
        };
        if adds_code || !self.data.holds() && self.start.content.script().is_some() {
            self.note(Breakout::AddsCode, whole);
        } else if html.content.may_yet_run(html.element)
            || next == Some(b':') && html.content.would_run(b":", html.element)
        {
            self.note(Breakout::MakesScriptUrl, self.value_start.min(whole.end)..whole.end);
        }
    }
}

/// Whether an element holds no `<` before its end tag. Then it does not matter whether a browser reads its content as markup.
fn holds_only_text(name: &str, rest: &[u8]) -> bool {
    let end_tag = memchr(b'<', rest).and_then(|at| rest[at..].strip_prefix(b"</")?.get(..=name.len()));
    end_tag.is_some_and(|tag| tag.eq_ignore_ascii_case(&[name.as_bytes(), b">"].concat()))
}

/// Whether a CDATA section would end at one place within `svg`, and at another outside it.
fn has_two_ends(declaration: &[u8]) -> bool {
    declaration.starts_with(b"[CDATA[")
        && !memchr(b'>', declaration).is_some_and(|end| declaration[..end].ends_with(b"]]"))
}

fn may_stray(start: &Html, text: &[u8]) -> bool {
    let brings_quotes = start.state != State::Value(None) && matches!(text, [b'"' | b'\'', .., b'"' | b'\'']);
    match Language::of(start) {
        Language::TagName | Language::AttributeName => start.state != State::TagOpen,
        Language::StyleString => true,
        _ => Quoting::of(start) == Quoting::Unquoted && !brings_quotes,
    }
}

fn strays(start: &Html, now: &Html) -> Option<Breakout> {
    match (Language::of(start), Language::of(now)) {
        _ if Quoting::of(start) == Quoting::Unquoted && Quoting::of(now) == Quoting::None => {
            Some(Breakout::EndsAttribute)
        }
        (Language::TagName | Language::AttributeName, _) if matches!(now.state, State::Text | State::Raw) => {
            Some(Breakout::EndsTag)
        }
        (Language::StyleString, Language::StyleCode) => Some(Breakout::EndsString),
        _ => None,
    }
}
