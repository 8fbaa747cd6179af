//! Advancing a loop in place: what its rounds write to is looked up once, for as long as no PHP code runs.

use smarty_compiler::bytecode::LoopProperties;
use zend::{Arr, NoPhp, Str, Value, Writable, text};

use super::{Kind, Loop, Progress};
use crate::model::smarty2::Smarty2;
use crate::model::{Property, Variable};
use crate::vm::shortcuts::FrameView;

/// Where the innermost loop writes.
#[repr(u8)]
pub enum Rounds<'s> {
    Unknown,
    /// A `{foreach}` that has nothing but its item's value.
    Values(Writable<'s>),
    Items(Items<'s>),
    Steps(Steps<'s>),
}

/// A `{foreach}` with a key or counters.
pub struct Items<'s> {
    pub value: Writable<'s>,
    /// The key's variable, and the item's `@key`.
    pub keys: [Option<Writable<'s>>; 2],
    /// The item's, and those of a named loop's record.
    pub counters: [Option<Counters<'s>>; 2],
}

/// A `{section}` that has started.
pub struct Steps<'s> {
    pub counters: Counters<'s>,
    /// `rownum`, `index_prev` and `index_next`.
    pub others: [Option<Writable<'s>>; 3],
    pub step: i64,
    pub total: i64,
}

/// Those that a loop keeps. Each holds what the loop has put there.
pub struct Counters<'s> {
    index: Option<Writable<'s>>,
    iteration: Option<Writable<'s>>,
    first: Option<Writable<'s>>,
    last: Option<Writable<'s>>,
    /// The iteration that is the last, if any is.
    pub total: Option<i64>,
}

impl<'s> Rounds<'s> {
    /// [`Loop::advance`], if that changes only values without destructors.
    #[inline(always)]
    pub fn advance(&mut self, innermost: &mut Loop, view: &FrameView<'s>, no_php: NoPhp<'s>) -> Option<bool> {
        if let Self::Unknown = self {
            self.look_up(innermost, view, no_php)?;
        }
        match self {
            Self::Values(item) => next_value(*item, &mut innermost.progress),
            Self::Items(items) => items.advance(&mut innermost.progress),
            Self::Steps(steps) => Some(steps.advance(&mut innermost.progress)),
            Self::Unknown => None,
        }
    }

    #[inline(never)]
    fn look_up(&mut self, innermost: &Loop, view: &FrameView<'s>, no_php: NoPhp<'s>) -> Option<()> {
        if let Kind::InPlace(foreach) = &innermost.kind {
            return view.locals.map(|locals| foreach.look_up(self, no_php, locals));
        }
        let template = view.template?;
        let is_over_array = innermost.progress.cursor.as_ref().is_some_and(|cursor| cursor.is_over_array());
        let has_started = innermost.progress.iteration != 0;
        let smarty2 = || Smarty2::in_place(template, no_php);
        match &innermost.kind {
            Kind::Foreach(foreach) if is_over_array => foreach.look_up(self, no_php, template.own_variables(no_php)?),
            Kind::Section(section) if has_started => section.look_up(self, no_php, template.own_variables(no_php)?),
            Kind::Smarty2Foreach(foreach) if is_over_array => foreach.look_up(self, no_php, smarty2()?),
            Kind::Smarty2Section(section) if has_started => section.look_up(self, no_php, smarty2()?),
            _ => None,
        }
    }
}

/// Whether an item holds a scalar, or still an element that its array keeps alive.
#[inline(always)]
pub(super) fn can_replace(item: Writable, progress: &Progress) -> Option<()> {
    let old = item.get();
    (old.is_scalar() || (old.identity() == progress.element && old.holders() != 1)).then_some(())
}

#[inline(always)]
fn give(item: Writable, value: Value, progress: &mut Progress) {
    (progress.has_looped, progress.element) = (true, value.identity());
    item.replace(value).release_without_collecting();
}

#[inline(always)]
fn next_value(item: Writable, progress: &mut Progress) -> Option<bool> {
    can_replace(item, progress)?;
    Some(progress.cursor.as_mut()?.next_in_array().map(|value| give(item, value, progress)).is_some())
}

impl Items<'_> {
    #[inline(never)]
    fn advance(&self, progress: &mut Progress) -> Option<bool> {
        can_replace(self.value, progress)?;
        let cursor = progress.cursor.as_mut()?;
        let Some(value) = cursor.next_in_array() else { return Some(false) };
        set(self.keys[0], || cursor.last_key_in_array());
        set(self.keys[1], || cursor.last_key_in_array());
        give(self.value, value, progress);
        for counters in &self.counters {
            let Some(counters) = counters else { continue };
            let (index, iteration) = (add(counters.index, 1), add(counters.iteration, 1));
            counters.mark(index == Some(0), iteration);
        }
        Some(true)
    }
}

impl Steps<'_> {
    #[inline(never)]
    fn advance(&self, progress: &mut Progress) -> bool {
        let iteration = add(self.counters.iteration, 1).unwrap_or(progress.iteration.saturating_add(1));
        let index = add(self.counters.index, self.step).unwrap_or(0);
        progress.iteration = iteration;
        if iteration > self.total {
            return false;
        }
        set(self.others[0], || iteration.into());
        set(self.others[1], || index.saturating_sub(self.step).into());
        set(self.others[2], || index.saturating_add(self.step).into());
        self.counters.mark(iteration == 1, Some(iteration));
        true
    }

    /// The properties besides the counters, in a section's record.
    pub fn others_in<'s>(
        no_php: NoPhp<'s>,
        record: &'s Arr,
        wanted: &LoopProperties,
    ) -> Option<[Option<Writable<'s>>; 3]> {
        let find = |is_wanted, name: &Str| wanted_if(is_wanted, || scalar(no_php.writable_element(record, name)));
        Some([
            find(wanted.rownum, text!("rownum"))?,
            find(wanted.index_prev, text!("index_prev"))?,
            find(wanted.index_next, text!("index_next"))?,
        ])
    }
}

impl<'s> Counters<'s> {
    #[inline(always)]
    pub fn new([index, iteration, first, last]: [Option<Writable<'s>>; 4], total: i64) -> Self {
        Self { index, iteration, first, last, total: Some(total) }
    }

    #[inline(always)]
    pub fn of_item(no_php: NoPhp<'s>, item: &'s Variable, wanted: &LoopProperties) -> Option<Self> {
        let find = |property: Property| no_php.writable_slot(item, property.slot);
        Some(Self {
            index: wanted_if(wanted.index, || count(find(item.index())))?,
            iteration: wanted_if(wanted.iteration, || count(find(item.iteration())))?,
            first: wanted_if(wanted.first, || scalar(find(item.first())))?,
            last: wanted_if(wanted.last, || scalar(find(item.last())))?,
            total: wanted_if(wanted.last, || find(item.total())?.get().as_int())?,
        })
    }

    /// Without a total.
    #[inline(never)]
    pub fn of_record(no_php: NoPhp<'s>, record: &'s Arr, wanted: &LoopProperties) -> Option<Self> {
        let find = |name: &Str| no_php.writable_element(record, name);
        Some(Self {
            index: wanted_if(wanted.index, || count(find(text!("index"))))?,
            iteration: wanted_if(wanted.iteration, || count(find(text!("iteration"))))?,
            first: wanted_if(wanted.first, || scalar(find(text!("first"))))?,
            last: wanted_if(wanted.last, || scalar(find(text!("last"))))?,
            total: None,
        })
    }

    #[inline(always)]
    fn mark(&self, is_first: bool, iteration: Option<i64>) {
        set(self.first, || is_first.into());
        set(self.last, || (iteration.is_some() && iteration == self.total).into());
    }
}

/// The outer `None` is for what is wanted and not there.
#[inline(always)]
pub fn wanted_if<T>(is_wanted: bool, find: impl FnOnce() -> Option<T>) -> Option<Option<T>> {
    if is_wanted { find().map(Some) } else { Some(None) }
}

#[inline(always)]
pub fn scalar(found: Option<Writable>) -> Option<Writable> {
    found.filter(|found| found.get().is_scalar())
}

/// An integer that no loop runs long enough to take to the end of its range.
#[inline(always)]
fn count(found: Option<Writable>) -> Option<Writable> {
    found.filter(|found| found.get().as_int().is_some_and(|number| i32::try_from(number).is_ok()))
}

#[inline(always)]
fn set(target: Option<Writable>, value: impl FnOnce() -> Value) {
    if let Some(target) = target {
        target.replace(value());
    }
}

#[inline(always)]
fn add(counter: Option<Writable>, step: i64) -> Option<i64> {
    counter?.increase(step)
}
