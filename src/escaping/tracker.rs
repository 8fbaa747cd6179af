//! Following the context of one render's output.
//!
//! What the VM writes is followed as it is written. Whatever else has reached PHP's buffer, such as a plugin's `echo`,
//! is read from there before the next write.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use smarty_compiler::bytecode::PrintTag;
use smarty_escaping::{Context, Request, has_harmless_start};
use zend::output::{self, Direct};
use zend::{RequestLocal, Result, Str, Value, fiber};

use super::baseline::Baseline;
use super::contexts::{ContextId, Transitions, has_markup};
use super::{Mode, cached_pages, rendered};

pub struct Tracker {
    pub mode: Mode,
    /// The Fiber and the level of output buffers that it began in.
    home: (usize, i32),
    start: usize,
    /// The level of the buffer that it reads, and how much of that it has read.
    level: Cell<i32>,
    offset: Cell<usize>,
    id: Cell<ContextId>,
    /// The context, if that has no id.
    unlisted: RefCell<Option<Box<Context>>>,
    /// Where it stood in the buffers below this one.
    outer_buffers: RefCell<Vec<Saved>>,
    /// Where it stood before the output of each child template, which is dropped.
    children: RefCell<Vec<Saved>>,
    capture: Cell<Capture>,
    /// The output is becoming a cached page, and what comes before it there will differ from hit to hit.
    is_provisional: Cell<bool>,
    /// For a separately cached include: the context that it is included in this time.
    includer: Option<Box<Context>>,
    /// The [edition](Baseline::edition) of the baseline that `report` is adding to, or zero.
    learning: Cell<u32>,
    pub(super) baseline: OnceCell<Option<Box<Baseline>>>,
    pub(super) request: OnceCell<Rc<Request>>,
}

/// What is known of the innermost capture.
#[derive(Clone, Copy, Default)]
struct Capture {
    is_open: bool,
    /// It goes on from the context around it.
    stays_in_place: bool,
    /// It has begun in HTML text, and all of its values have been checked there.
    is_checked_markup: bool,
}

/// Where a tracker stood.
pub struct Saved {
    level: i32,
    offset: usize,
    id: ContextId,
    unlisted: Option<Box<Context>>,
    capture: Capture,
}

/// What the shortcut of one print remembers.
pub struct PrintMemo {
    /// The template's own texts tell the baseline nothing, so the first value may not be enough.
    has_own_texts: bool,
    /// Where a URL with a harmless start leads.
    after_url: Transitions,
    /// The edition of the baseline that has been told of this print.
    learnt: Cell<u32>,
}

impl PrintMemo {
    pub fn new(tag: &PrintTag) -> Self {
        Self { has_own_texts: !tag.own_texts.is_empty(), after_url: Transitions::default(), learnt: Cell::new(0) }
    }
}

static TRACKERS: RequestLocal<Vec<Weak<Tracker>>> = RequestLocal::new();

fn written_length() -> usize {
    output::length().unwrap_or(0)
}

impl Tracker {
    /// The tracker of the render that writes to the active buffer, or else a new one. `is_part` says whether that
    /// output is being cached for other pages to include.
    pub fn for_output(mode: Mode, is_part: impl FnOnce() -> bool) -> Result<Rc<Self>> {
        let home = (fiber::id(), output::level());
        let running = TRACKERS.with(|all| {
            all.retain(|tracker| tracker.strong_count() > 0);
            all.iter().rev().filter_map(Weak::upgrade).find(|tracker| tracker.home == home && tracker.mode == mode)
        });
        if let Some(running) = running {
            return Ok(running);
        }
        let (start, includer) = (written_length(), is_part().then(|| Self::innermost_context().unwrap_or_default()));
        let tracker = Rc::new(Self {
            mode,
            home,
            start,
            level: Cell::new(home.1),
            offset: Cell::new(start),
            id: Cell::new(ContextId::START),
            unlisted: RefCell::default(),
            outer_buffers: RefCell::default(),
            children: RefCell::default(),
            capture: Cell::default(),
            is_provisional: Cell::new(includer.is_some()),
            includer: includer.map(Box::new),
            learning: Cell::new(0),
            baseline: OnceCell::new(),
            request: OnceCell::new(),
        });
        tracker.includer.iter().for_each(|context| tracker.set_context(context, false));
        if mode == Mode::Report {
            tracker.learning.set(tracker.baseline()?.map_or(0, |baseline| baseline.edition));
        }
        if TRACKERS.with(|all| all.is_empty()) {
            cached_pages::begin_visit();
        }
        TRACKERS.with(|all| all.push(Rc::downgrade(&tracker)));
        Ok(tracker)
    }

    /// Where the latest render that is still running has got to.
    pub(super) fn innermost_context() -> Option<Context> {
        let fiber = fiber::id();
        let tracker = TRACKERS.with(|all| all.iter().rev().filter_map(Weak::upgrade).find(|it| it.home.0 == fiber));
        tracker.map(|tracker| tracker.known_context())
    }

    /// At the end of a render.
    pub fn finish(self: Rc<Self>) {
        let ends_in_text = self.context_id() == ContextId::START;
        let Some(tracker) = Rc::into_inner(self) else { return };
        if tracker.includer.is_none() && output::level() == tracker.home.1 {
            let text = output::directly(|_, output| output.bytes().get(tracker.start..).map(Str::new)).flatten();
            text.iter().for_each(|text| rendered::note(text, ends_in_text));
        }
        tracker.baseline.get().into_iter().flatten().for_each(|baseline| baseline.save());
    }

    pub(super) fn is_learning(&self) -> bool {
        self.learning.get() != 0
    }

    fn known_context(&self) -> Context {
        self.id.get().context().or_else(|| self.unlisted.borrow().as_deref().copied()).unwrap_or_default()
    }

    fn set_context(&self, context: &Context, is_lasting: bool) {
        self.id.set(ContextId::of(context, is_lasting));
        if self.id.get() == ContextId::NONE {
            self.unlisted.replace(Some(Box::new(*context)));
        }
    }

    /// Reads all that has been written so far.
    pub fn catch_up(&self) {
        self.follow_buffers();
        output::directly(|_, output| self.catch_up_with(output));
    }

    pub(super) fn context_id(&self) -> ContextId {
        self.catch_up();
        self.id.get()
    }

    pub(super) fn context(&self) -> Context {
        self.catch_up();
        self.known_context()
    }

    /// A buffer that a plugin opens goes on from the context that it was opened in.
    #[inline(always)]
    fn follow_buffers(&self) {
        if output::level() != self.level.get() {
            self.change_buffer(output::level());
        }
    }

    #[cold]
    fn change_buffer(&self, level: i32) {
        let mut outer = self.outer_buffers.borrow_mut();
        while let Some(saved) = outer.pop_if(|_| level < self.level.get()) {
            self.go_back(saved);
        }
        if level > self.level.get() {
            outer.push(self.position());
        }
        if level != self.level.replace(level) {
            self.offset.set(0);
        }
    }

    #[inline(always)]
    fn catch_up_with(&self, output: &mut Direct) {
        self.follow_buffers();
        if output.bytes().len() != self.offset.get() {
            self.read(output);
        }
    }

    #[inline(never)]
    fn read(&self, output: &mut Direct) {
        let (offset, id) = (self.offset.get(), self.id.get());
        if !id.is_plain()
            && let Some(quotes) =
                output.bytes().get(offset..).and_then(|unread| self.quotes_before(&self.known_context(), unread))
        {
            output.insert(offset, quotes);
        }
        let written = output.bytes();
        let unread = written.get(self.offset.replace(written.len())..);
        // If there is less than before, a plugin has emptied the buffer.
        if unread.is_none() {
            self.id.set(ContextId::START);
        }
        self.advance(unread.unwrap_or(written));
    }

    /// Follows markup.
    fn advance(&self, markup: &[u8]) {
        let id = self.id.get();
        let unread = match id.is_text() {
            true => &markup[smarty_escaping::plain_length(markup)..],
            false if id.is_plain() && memchr::memchr3(b'<', b'"', b'\'', markup).is_none() => b"",
            false => markup,
        };
        if !unread.is_empty() {
            let mut context = self.known_context();
            context.advance(unread);
            self.set_context(&context, false);
        }
    }

    fn quotes_before(&self, context: &Context, output: &[u8]) -> Option<&'static [u8]> {
        context.quotes_before(output).filter(|_| !self.is_provisional.get())
    }

    /// Whether an attribute without quotes has just been given an empty value, which a cached page has yet to be told.
    pub fn follows_empty_value(&self) -> bool {
        !self.is_provisional.get() && self.context().follows_empty_value()
    }

    /// Writes the template's own text, or a plugin's.
    pub fn write(&self, bytes: &[u8]) {
        self.catch_up();
        if output::length().is_some() {
            return output::write(bytes);
        }
        // An output handler may take the bytes before they could be read back.
        let mut after = self.known_context();
        after.advance(self.quotes_before(&after, bytes).unwrap_or_default());
        after.advance(bytes);
        self.write_leading_to(bytes, &after);
    }

    /// Writes a value that has been escaped for its place.
    pub fn write_value(&self, text: &Str) {
        if self.context_id().is_unchanged_by(text) {
            return self.write_in_same_context(text);
        }
        let mut after = self.known_context();
        after.advance(self.quotes_before(&after, text).unwrap_or_default());
        after.advance_value(text);
        self.write_leading_to(text, &after);
    }

    /// The tracker must have caught up, as for the next function.
    pub(super) fn write_leading_to(&self, bytes: &[u8], after: &Context) {
        if !self.id.get().is_plain() && self.mode == Mode::Context {
            self.quotes_before(&self.known_context(), bytes).into_iter().for_each(output::write);
        }
        self.set_context(after, false);
        self.write_in_same_context(bytes);
    }

    pub(super) fn write_leading_to_id(&self, bytes: &[u8], after: ContextId) {
        self.id.set(after);
        self.write_in_same_context(bytes);
    }

    pub(super) fn write_in_same_context(&self, bytes: &[u8]) {
        output::write(bytes);
        self.offset.set(written_length());
    }

    /// Runs shortcuts, which must tell the tracker of all that they write, through the three functions below. Each of those
    /// returns `None` if the instruction must do the work instead.
    #[inline(always)]
    pub fn with_shortcuts<T>(&self, output: &mut Direct, run: impl FnOnce(&mut Direct) -> T) -> T {
        self.catch_up_with(output);
        let outcome = run(output);
        self.offset.set(output.bytes().len());
        outcome
    }

    #[inline(always)]
    pub fn pass_text<'a>(&self, text: impl FnOnce() -> &'a Str, transitions: &Transitions) -> Option<()> {
        match transitions.from(self.id.get()) {
            Some(after) => self.id.set(after),
            None => self.learn_transition(text(), transitions)?,
        }
        Some(())
    }

    #[inline(never)]
    fn learn_transition(&self, text: &[u8], transitions: &Transitions) -> Option<()> {
        let (before, mut context) =
            (self.id.get(), Some(self.known_context()).filter(|it| it.quotes_before(text).is_none())?);
        context.advance(text);
        self.set_context(&context, true);
        transitions.add(before, self.id.get());
        Some(())
    }

    /// For a plugin's result.
    #[inline(never)]
    pub fn pass_markup(&self, value: &Value) -> Option<()> {
        let id = self.id.get();
        let Some(text) = value.as_str() else { return (id.is_plain() && value.casts_silently()).then_some(()) };
        if !id.is_unchanged_by(text) {
            (id.is_plain() || self.known_context().quotes_before(text).is_none()).then(|| self.advance(text))?;
        }
        Some(())
    }

    /// For a value that is to be printed as upstream would, if one scan shows that every setting leaves it so. `is_escaped`
    /// is whether it will be escaped for HTML.
    #[inline(always)]
    pub fn pass_value(&self, value: &Value, is_escaped: bool, memo: &PrintMemo) -> Option<()> {
        let id = self.id.get();
        let is_unchanged = match value.as_str() {
            Some(text) => is_escaped && id.is_plain() || id.is_unchanged_by(text),
            None => (id.is_plain() || id.is_plain_string()) && value.casts_silently(),
        };
        if is_unchanged && memo.learnt.get() == self.learning.get() && !self.is_provisional.get() {
            return Some(());
        }
        self.pass_rarer_value(value, is_unchanged, is_escaped, memo)
    }

    #[inline(never)]
    fn pass_rarer_value(&self, value: &Value, is_unchanged: bool, is_escaped: bool, memo: &PrintMemo) -> Option<()> {
        let id = self.id.get();
        // Escaping leaves nothing of a text that is not valid UTF-8.
        let is_whole = |url: &Str| if is_escaped { url.as_utf8().is_some() } else { !has_markup(url) };
        let after = match value.as_str() {
            _ if self.is_provisional.get() => return None,
            _ if is_unchanged => id,
            Some(url) if id.starts_url() && has_harmless_start(url) && is_whole(url) => {
                memo.after_url.from(id).or_else(|| self.learn_url(memo))?
            }
            // Under `context`, an empty value may need quotes.
            Some(text) if text.is_empty() && (id.starts_url() || self.mode != Mode::Context) => id,
            _ => return None,
        };
        (memo.learnt.get() == self.learning.get() || !self.must_learn(value, memo)).then(|| self.id.set(after))
    }

    /// The instruction tells the baseline of a print, the first time that its value is not empty.
    #[cold]
    fn must_learn(&self, value: &Value, memo: &PrintMemo) -> bool {
        let is_empty =
            value.is_null() || value.as_bool() == Some(false) || value.as_str().is_some_and(|it| it.is_empty());
        if !is_empty && !(memo.has_own_texts && self.is_learning()) {
            memo.learnt.set(self.learning.get());
        }
        !is_empty
    }

    #[inline(never)]
    fn learn_url(&self, memo: &PrintMemo) -> Option<ContextId> {
        let mut context = self.known_context();
        context.advance(b"/");
        memo.after_url.add(self.id.get(), ContextId::of(&context, true));
        memo.after_url.from(self.id.get())
    }

    fn position(&self) -> Saved {
        let (level, offset, id, capture) = (self.level.get(), self.offset.get(), self.id.get(), self.capture.get());
        let unlisted = if id == ContextId::NONE { self.unlisted.borrow().clone() } else { None };
        Saved { level, offset, id, unlisted, capture }
    }

    fn go_back(&self, saved: Saved) {
        self.level.set(saved.level);
        self.offset.set(saved.offset);
        self.capture.set(saved.capture);
        self.id.set(saved.id);
        self.unlisted.replace(saved.unlisted);
    }

    /// Before output that is taken out of the page again. It starts as HTML text, unless it `stays_in_place`.
    pub fn begin_capture(&self, stays_in_place: bool) -> Saved {
        self.catch_up();
        let saved = self.position();
        if !stays_in_place {
            self.id.set(ContextId::START);
        }
        let stays_in_place = stays_in_place && (!saved.capture.is_open || saved.capture.stays_in_place);
        self.capture.set(Capture {
            is_open: true,
            stays_in_place,
            is_checked_markup: self.id.get() == ContextId::START,
        });
        saved
    }

    /// `take` takes the captured text out of the output.
    pub fn end_capture(&self, saved: Saved, take: impl FnOnce() -> Str) -> Str {
        if self.capture.get().is_checked_markup {
            self.catch_up();
        }
        let (id, text) = (self.id.get(), take());
        let was_empty_value = text.is_empty() && !id.is_plain() && self.known_context().follows_empty_value();
        if self.capture.get().is_checked_markup {
            rendered::note(&text, id == ContextId::START);
        }
        self.follow_buffers();
        self.go_back(saved);
        if was_empty_value {
            self.note_empty_value();
        }
        text
    }

    /// Notes that a value has gone into the innermost capture without being checked.
    pub(super) fn note_unchecked(&self) {
        self.capture.update(|capture| Capture { is_checked_markup: false, ..capture });
    }

    pub(super) fn note_empty_value(&self) {
        let mut context = self.known_context();
        context.note_empty_value();
        self.set_context(&context, false);
    }

    pub fn begin_child(&self) {
        let saved = self.begin_capture(false);
        self.children.borrow_mut().push(saved);
    }

    pub fn end_child(&self) {
        let saved = self.children.borrow_mut().pop();
        saved.into_iter().for_each(|saved| drop(self.end_capture(saved, Str::default)));
    }

    /// Passes over what `write` writes: the marker of a nocache part.
    pub fn skip_marker<T>(&self, write: impl FnOnce() -> T) -> T {
        self.catch_up();
        let outcome = write();
        self.offset.set(written_length());
        self.is_provisional.set(true);
        outcome
    }

    /// Whether the context of a value will only be known when the cached page is served.
    ///
    /// A marker would not survive what a template may do to captured text. So in a block plugin's content, the value is
    /// printed for the context that it has now, and a separately cached include is then valid only there.
    pub fn leaves_value_to_page(&self) -> bool {
        let capture = self.capture.get();
        if let Some(context) = self.includer.as_ref().filter(|_| capture.stays_in_place && self.mode != Mode::Report) {
            cached_pages::hold_only_in(context);
        }
        self.is_provisional.get() && !capture.is_open && output::level() == self.home.1
    }
}
