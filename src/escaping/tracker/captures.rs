//! Output that does not go straight to the page: captures, child templates, and the markers of a cached page.

use zend::{Str, output};

use super::{Saved, Tracker, written_length};
use crate::escaping::contexts::ContextId;
use crate::escaping::{Mode, cached_pages, rendered};

/// What is known of the innermost capture.
#[derive(Clone, Copy, Default)]
pub(super) struct Capture {
    is_open: bool,
    /// The captured text will be printed where it is made, so it starts in the context around it.
    is_printed_here: bool,
    /// It has begun in HTML text, and all of its values have been checked there.
    is_checked_markup: bool,
}

impl Tracker {
    /// Before output that is taken out of the page again. It starts as HTML text, unless it `is_printed_here`.
    pub fn begin_capture(&self, is_printed_here: bool) -> Saved {
        self.catch_up();
        let saved = self.position();
        if !is_printed_here {
            self.id.set(ContextId::START);
        }
        let is_printed_here = is_printed_here && (!saved.capture.is_open || saved.capture.is_printed_here);
        self.capture.set(Capture {
            is_open: true,
            is_printed_here,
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
    pub(in crate::escaping) fn note_unchecked(&self) {
        self.capture.update(|capture| Capture { is_checked_markup: false, ..capture });
    }

    pub(in crate::escaping) fn note_empty_value(&self) {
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
        if let Some(context) = self.includer.as_ref().filter(|_| capture.is_printed_here && self.mode != Mode::Report) {
            cached_pages::hold_only_in(context);
        }
        self.is_provisional.get() && !capture.is_open && output::level() == self.home.1
    }
}
