//! Following the context of one render's output.
//!
//! What the VM writes is followed as it is written. Whatever else has reached PHP's buffer, such as a plugin's `echo`,
//! is read from there before the next write.

mod captures;
mod shortcuts;

pub use shortcuts::PrintMemo;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use smarty_escaping::{Context, Request};
use zend::output::{self, Direct};
use zend::{RequestLocal, Result, Str, fiber};

use self::captures::Capture;
use super::baseline::Baseline;
use super::contexts::ContextId;
use super::{Mode, cached_pages, rendered};

/// Knows where in the page a render's output has got to: in text, in an attribute, in a script's string, and so on.
///
/// The VM tells it of each text and each value that it writes. The tracker feeds those to a [`Context`], which reads them as a
/// browser would, and so can say what a value would do in the place where it is about to be printed.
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
    /// Where the tracker stood in the output buffers below the active one.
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

/// Where a tracker stood.
pub struct Saved {
    level: i32,
    offset: usize,
    id: ContextId,
    unlisted: Option<Box<Context>>,
    capture: Capture,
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
}
