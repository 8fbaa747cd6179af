//! What the VM's shortcuts tell a tracker. They write only what one scan, or the memory of an earlier write, can vouch for.

use std::cell::Cell;

use smarty_compiler::bytecode::PrintTag;
use smarty_escaping::has_harmless_start;
use zend::output::Direct;
use zend::{Str, Value};

use super::Tracker;
use crate::escaping::Mode;
use crate::escaping::contexts::{ContextId, Transitions, has_markup};

/// What the shortcut of one print remembers.
pub struct PrintMemo {
    /// Whether the tag may print a text of the template's own. That tells the baseline nothing, so a later value must.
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

impl Tracker {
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
    pub fn pass_text<'a>(&self, text: impl FnOnce() -> &'a [u8], transitions: &Transitions) -> Option<()> {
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
        let may_tell_nothing = memo.has_own_texts && self.is_learning();
        if !is_empty && !may_tell_nothing {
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
}
