//! Following the context of one render's output.
//!
//! What the VM writes is followed as it is written. Whatever else has reached PHP's buffer, such as a plugin's `echo`,
//! is read from there before the next write.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use smarty_escaping::{Context, is_harmless_url};
use zend::output::{self, Direct};
use zend::{RequestLocal, Str, Value, fiber};

use super::contexts::{ContextId, Transitions};
use super::{Mode, findings};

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
    unlisted: Cell<Context>,
    /// Where it stood in the buffers below this one.
    outer_buffers: RefCell<Vec<Saved>>,
    /// Where it stood before the output of each child template, which is dropped.
    children: RefCell<Vec<Saved>>,
    is_capturing: Cell<bool>,
    /// The output is becoming a cached page, and what comes before it there will differ from hit to hit.
    is_provisional: Cell<bool>,
}

/// Where a tracker stood.
pub struct Saved {
    level: i32,
    offset: usize,
    context: Context,
    is_capturing: bool,
}

static TRACKERS: RequestLocal<Vec<Weak<Tracker>>> = RequestLocal::new();

fn written_length() -> usize {
    output::length().unwrap_or(0)
}

impl Tracker {
    /// The tracker of the render that writes to the active buffer, or else a new one. `is_part` says whether that
    /// output is being cached for other pages to include.
    pub fn for_output(mode: Mode, is_part: impl FnOnce() -> bool) -> Rc<Self> {
        let home = (fiber::id(), output::level());
        let running = TRACKERS.with(|all| {
            all.retain(|tracker| tracker.strong_count() > 0);
            all.iter().rev().filter_map(Weak::upgrade).find(|tracker| tracker.home == home && tracker.mode == mode)
        });
        running.unwrap_or_else(|| {
            let start = written_length();
            let tracker = Rc::new(Self {
                mode,
                home,
                start,
                level: Cell::new(home.1),
                offset: Cell::new(start),
                id: Cell::new(ContextId::of(&Context::default(), true)),
                unlisted: Cell::default(),
                outer_buffers: RefCell::default(),
                children: RefCell::default(),
                is_capturing: Cell::new(false),
                is_provisional: Cell::new(is_part()),
            });
            TRACKERS.with(|all| all.push(Rc::downgrade(&tracker)));
            tracker
        })
    }

    /// At the end of a render.
    pub fn finish(self: Rc<Self>) {
        self.context();
        if self.mode == Mode::Report && Rc::strong_count(&self) == 1 {
            let text = output::directly(|_, output| output.bytes().get(self.start..).map(Str::new)).flatten();
            text.iter().for_each(findings::note_rendered);
        }
    }

    fn known_context(&self) -> Context {
        self.id.get().context().unwrap_or_else(|| self.unlisted.get())
    }

    fn set_context(&self, context: &Context, is_lasting: bool) {
        self.id.set(ContextId::of(context, is_lasting));
        if self.id.get() == ContextId::NONE {
            self.unlisted.set(*context);
        }
    }

    /// After all that has been written so far.
    pub(super) fn context(&self) -> Context {
        self.follow_buffers();
        output::directly(|_, output| self.catch_up(output));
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
            self.go_back(&saved);
        }
        if level > self.level.get() {
            outer.push(self.position());
        }
        if level != self.level.replace(level) {
            self.offset.set(0);
        }
    }

    #[inline(always)]
    fn catch_up(&self, output: &mut Direct) {
        self.follow_buffers();
        if output.bytes().len() != self.offset.get() {
            self.read(output);
        }
    }

    #[inline(never)]
    fn read(&self, output: &mut Direct) {
        let offset = self.offset.get();
        if !self.id.get().is_plain()
            && let Some(quotes) =
                output.bytes().get(offset..).and_then(|unread| self.quotes_before(&self.known_context(), unread))
        {
            output.insert(offset, quotes);
        }
        let written = output.bytes();
        let unread = written.get(self.offset.replace(written.len())..);
        if unread.is_some_and(|unread| self.id.get().is_plain() && memchr::memchr3(b'<', b'"', b'\'', unread).is_none())
        {
            return;
        }
        // If there is less than before, a plugin has emptied the buffer.
        let mut context = unread.map(|_| self.known_context()).unwrap_or_default();
        context.advance(unread.unwrap_or(written));
        self.set_context(&context, false);
    }

    fn quotes_before(&self, context: &Context, output: &[u8]) -> Option<&'static [u8]> {
        context.quotes_before(output).filter(|_| !self.is_provisional.get())
    }

    /// Whether an attribute without quotes has just been given an empty value, which a cached page has yet to be told.
    pub fn follows_empty_value(&self) -> bool {
        !self.is_provisional.get() && self.context().follows_empty_value()
    }

    pub fn write(&self, bytes: &[u8]) {
        let mut context = self.context();
        let quotes = self.quotes_before(&context, bytes).unwrap_or_default();
        for piece in [quotes, bytes].into_iter().filter(|piece| !piece.is_empty()) {
            context.advance(piece);
            output::write(piece);
        }
        self.set_context(&context, false);
        self.offset.set(written_length());
    }

    /// [`Tracker::write`] for a constant text, in a shortcut.
    #[inline(always)]
    pub fn write_text(&self, output: &mut Direct, text: &Str, transitions: &Transitions) -> Option<()> {
        self.catch_up(output);
        match transitions.from(self.id.get()) {
            Some(after) => self.id.set(after),
            None => self.learn(text, transitions)?,
        }
        output.with_writer(|writer| writer.write_str(text));
        self.offset.set(output.bytes().len());
        Some(())
    }

    #[inline(never)]
    fn learn(&self, text: &Str, transitions: &Transitions) -> Option<()> {
        let (before, mut context) =
            (self.id.get(), Some(self.known_context()).filter(|it| it.quotes_before(text).is_none())?);
        context.advance(text);
        self.set_context(&context, true);
        transitions.add(before, self.id.get());
        Some(())
    }

    /// In a shortcut: lets `write` print a value as upstream would, if that is right here. `is_escaped` is whether that
    /// escapes it for HTML.
    #[inline(always)]
    pub fn write_as_upstream(
        &self,
        output: &mut Direct,
        value: &Value,
        is_escaped: bool,
        write: impl FnOnce(&mut Direct) -> Option<()>,
    ) -> Option<()> {
        self.catch_up(output);
        let id = self.id.get();
        let is_right = id.is_plain() || (id.starts_url() && value.as_str().is_some_and(|url| is_harmless_url(url)));
        (is_right && self.mode == Mode::Context && !self.is_provisional.get()).then(|| write(output))??;
        if id.is_plain() && (is_escaped || value.as_str().is_none()) {
            self.offset.set(output.bytes().len());
        }
        Some(())
    }

    fn position(&self) -> Saved {
        let (level, offset, is_capturing) = (self.level.get(), self.offset.get(), self.is_capturing.get());
        Saved { level, offset, context: self.known_context(), is_capturing }
    }

    fn go_back(&self, saved: &Saved) {
        self.level.set(saved.level);
        self.offset.set(saved.offset);
        self.is_capturing.set(saved.is_capturing);
        self.set_context(&saved.context, false);
    }

    /// Before output that is taken out of the page again. It starts as HTML text, unless it `stays_in_place`.
    pub fn begin_capture(&self, stays_in_place: bool) -> Saved {
        self.context();
        let saved = self.position();
        self.is_capturing.set(true);
        if !stays_in_place {
            self.set_context(&Context::default(), true);
        }
        saved
    }

    pub fn end_capture(&self, saved: &Saved, text: &Str) {
        let was_empty_value = text.is_empty() && self.known_context().follows_empty_value();
        self.follow_buffers();
        self.go_back(saved);
        if was_empty_value {
            self.note_empty_value();
        }
        if self.mode == Mode::Report {
            findings::note_rendered(text);
        }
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
        saved.inspect(|saved| self.end_capture(saved, &Str::default()));
    }

    /// Passes over what `write` writes: the marker of a nocache part.
    pub fn skip_marker<T>(&self, write: impl FnOnce() -> T) -> T {
        self.context();
        let outcome = write();
        self.offset.set(written_length());
        self.is_provisional.set(true);
        outcome
    }

    /// Whether the context of a value will only be known when the cached page is served. A marker would not survive
    /// what a template may do to captured text.
    pub fn leaves_values_to_page(&self) -> bool {
        self.mode == Mode::Context
            && self.is_provisional.get()
            && !self.is_capturing.get()
            && output::level() == self.home.1
    }
}
