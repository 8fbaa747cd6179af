//! The fast path of advancing a loop: what its rounds write to is looked up once, for as long as no PHP code runs.

use smarty_compiler::bytecode::LoopProperties;
use zend::{Arr, Cursor, NoPhp, Position, Str, Value, Writable, text};

use super::{Loop, LoopKind, Progress};
use crate::model::Field;
use crate::model::smarty2::Smarty2;
use crate::vm::shortcuts::Reader;

/// Shortcuts have the loop looked up again whenever an array gains a holder.
const STILL_UNSHARED: &str = "what a loop writes to is as it was when it was looked up";

/// Where the innermost loop writes in each round: its item, its key and its counters.
///
/// The instruction looks those up by name each time. Shortcuts look them up once, and keep this until PHP code may have run. There
/// is a variant for each shape of loop, so that the common ones pay nothing for counters.
#[repr(u8)]
pub enum LoopCache<'s> {
    Unknown,
    /// A `{foreach}` that has nothing but its item's value.
    Values(Destination<'s>),
    /// A `{foreach}` that has a key too, and counts nothing.
    Pairs {
        value: Destination<'s>,
        key: Destination<'s>,
    },
    Items(Items<'s>),
    Steps(Steps<'s>),
}

/// Where one value is written: to a place, or to an element of the array there, as Smarty 2's variables are.
#[derive(Clone, Copy, PartialEq)]
pub struct Destination<'s> {
    place: Writable<'s>,
    element: Option<Position>,
}

/// A `{foreach}` with a key or counters.
pub struct Items<'s> {
    pub item: Item<'s>,
    /// The clone of the item that each round ends by putting in its place, in a dialect that keeps one.
    pub clone: Option<Item<'s>>,
    pub key: Option<Destination<'s>>,
    /// A named loop's record, and its counters in that.
    pub record: Option<(Destination<'s>, Counters<Position>)>,
}

/// The variable of a `{foreach}`'s item.
pub struct Item<'s> {
    pub value: Destination<'s>,
    /// `@key`
    pub key: Option<Writable<'s>>,
    pub counters: Option<Counters<Writable<'s>>>,
}

/// A `{section}` that has started.
pub struct Steps<'s> {
    record: Destination<'s>,
    counters: Counters<Position>,
    /// `rownum`, `index_prev` and `index_next`.
    others: [Option<Position>; 3],
    step: i64,
    total: i64,
}

/// Where those counters are that a loop keeps. Each holds a scalar, and the first two an integer.
pub struct Counters<At> {
    index: Option<At>,
    iteration: Option<At>,
    first: Option<At>,
    last: Option<At>,
    /// The iteration that is the last, if any is.
    pub total: Option<i64>,
}

/// What holds counters: a record, or PHP's memory as a whole.
pub trait Holder<At> {
    fn value_at(&self, at: At) -> Option<&Value>;
    fn set(&mut self, at: At, value: Value);
}

impl<'s> Holder<Writable<'s>> for NoPhp<'s> {
    #[inline(always)]
    fn value_at(&self, at: Writable<'s>) -> Option<&Value> {
        Some(self.get(at))
    }

    #[inline(always)]
    fn set(&mut self, at: Writable<'s>, value: Value) {
        self.replace(at, value);
    }
}

impl Holder<Position> for Arr {
    #[inline(always)]
    fn value_at(&self, at: Position) -> Option<&Value> {
        self.peek_position(at)
    }

    #[inline(always)]
    fn set(&mut self, at: Position, value: Value) {
        self.entry_at(at).expect(STILL_UNSHARED).replace(value);
    }
}

impl<'s> From<Writable<'s>> for Destination<'s> {
    #[inline(always)]
    fn from(place: Writable<'s>) -> Self {
        Self { place, element: None }
    }
}

impl<'s> Destination<'s> {
    /// An element of the array in a place, if nothing else holds that array.
    #[inline(always)]
    pub fn element(no_php: &NoPhp, place: Writable<'s>, key: &Str) -> Option<Self> {
        Some(Self { place, element: Some(no_php.get(place).as_arr()?.position_of(key)?) })
    }

    #[inline(always)]
    pub fn get<'a>(self, no_php: &'a NoPhp) -> Option<&'a Value>
    where
        's: 'a,
    {
        let held = no_php.get(self.place);
        self.element.map_or(Some(held), |position| held.as_arr()?.peek_position(position))
    }

    #[inline(always)]
    pub fn if_scalar(self, no_php: &NoPhp) -> Option<Self> {
        self.get(no_php)?.is_scalar().then_some(self)
    }

    #[inline(always)]
    fn replace(self, no_php: &mut NoPhp, value: Value) -> Value {
        let Some(position) = self.element else { return no_php.replace(self.place, value) };
        let replace = |array: &mut Arr| array.entry_at(position).map(|mut entry| entry.replace(value));
        no_php.change_array(self.place, replace).flatten().expect(STILL_UNSHARED)
    }

    #[inline(always)]
    fn change_array<T>(self, no_php: &mut NoPhp, change: impl FnOnce(&mut Arr) -> T) -> T {
        let changed = no_php.change_array(self.place, |array| match self.element {
            Some(position) => array.change_at(position, change),
            None => Some(change(array)),
        });
        changed.flatten().expect(STILL_UNSHARED)
    }
}

impl<'s> From<Items<'s>> for LoopCache<'s> {
    /// The simplest kind that does all that the loop needs.
    #[inline(always)]
    fn from(items: Items<'s>) -> Self {
        match items {
            Items { item: Item { value, key: None, counters: None }, clone: None, key, record: None } => {
                key.map_or(Self::Values(value), |key| Self::Pairs { value, key })
            }
            _ => Self::Items(items),
        }
    }
}

impl<'s> LoopCache<'s> {
    /// [`Loop::advance`], if that changes only values without destructors.
    #[inline(always)]
    pub fn advance(&mut self, innermost: &mut Loop, reader: &mut Reader<'s>) -> Option<bool> {
        if let Self::Unknown = self {
            self.look_up(innermost, reader)?;
        }
        let (no_php, progress) = (&mut reader.no_php, &mut innermost.progress);
        match self {
            Self::Values(item) => {
                can_replace(item.get(no_php)?, progress)?;
                let Some(value) = progress.cursor.as_mut()?.next_in_array() else { return Some(false) };
                give(no_php, *item, value, progress);
                Some(true)
            }
            Self::Pairs { value: item, key } => {
                can_replace(item.get(no_php)?, progress)?;
                let Some((name, value)) = progress.cursor.as_mut()?.next_pair_in_array() else { return Some(false) };
                key.replace(no_php, name);
                give(no_php, *item, value, progress);
                Some(true)
            }
            Self::Items(items) => items.advance(no_php, progress),
            Self::Steps(steps) => Some(steps.advance(no_php, progress)),
            Self::Unknown => None,
        }
    }

    #[inline(never)]
    fn look_up(&mut self, innermost: &Loop, reader: &Reader<'s>) -> Option<()> {
        let is_over_array = innermost.progress.cursor.as_ref().is_some_and(|cursor| cursor.is_over_array());
        let has_started = innermost.progress.iteration != 0;
        let (no_php, template) = (&reader.no_php, reader.view.template);
        *self = match &innermost.kind {
            LoopKind::Foreach(foreach) if let Some(lazy) = reader.view.lazy => foreach.cache_on_locals(reader, lazy),
            LoopKind::Foreach(foreach) if is_over_array => foreach.cache(reader),
            LoopKind::Section(section) if has_started => section.cache(reader),
            LoopKind::Smarty2Foreach(foreach) if is_over_array => {
                foreach.cache(no_php, Smarty2::peek(template, no_php)?)
            }
            LoopKind::Smarty2Section(section) if has_started => section.cache(no_php, Smarty2::peek(template, no_php)?),
            _ => None,
        }?;
        Some(())
    }
}

/// Whether an item holds a scalar, or still an element that its array keeps alive.
#[inline(always)]
pub(super) fn can_replace(old: &Value, progress: &Progress) -> Option<()> {
    (old.is_scalar() || (old.identity() == progress.element && old.reference_count() != 1)).then_some(())
}

#[inline(always)]
fn give(no_php: &mut NoPhp, item: Destination, value: Value, progress: &mut Progress) {
    (progress.has_looped, progress.element) = (true, value.identity());
    item.replace(no_php, value).release_without_collecting();
}

impl<'s> Items<'s> {
    #[inline(never)]
    fn advance(&self, no_php: &mut NoPhp<'s>, progress: &mut Progress) -> Option<bool> {
        let old = self.item.value.get(no_php)?;
        can_replace(old, progress)?;
        // An assignment to the item is for the instruction to undo.
        if let Some(clone) = &self.clone {
            clone.value.get(no_php)?.is_same(old).then_some(())?;
        }
        let cursor = progress.cursor.as_mut()?;
        let Some(value) = cursor.next_in_array() else { return Some(false) };
        if let Some(key) = self.key {
            key.replace(no_php, cursor.last_key_in_array());
        }
        if let Some(clone) = &self.clone {
            clone.count_on(no_php, cursor);
            clone.value.replace(no_php, value.clone()).release_without_collecting();
        }
        self.item.count_on(no_php, cursor);
        give(no_php, self.item.value, value, progress);
        if let Some((record, counters)) = &self.record {
            record.change_array(no_php, |record| counters.count_on(record));
        }
        Some(true)
    }
}

impl<'s> Item<'s> {
    /// `locate` says where each field of the variable can be written.
    #[inline(always)]
    pub fn find(
        no_php: &NoPhp<'s>,
        wanted: &LoopProperties,
        locate: impl Fn(Field) -> Option<Writable<'s>>,
    ) -> Option<Self> {
        let counters = || {
            let fields = [Field::Index, Field::Iteration, Field::First, Field::Last];
            let total = wanted_if(wanted.last, || no_php.get(locate(Field::Total)?).as_int())?;
            Some(Counters { total, ..Counters::find(no_php, wanted, |counter| locate(fields[counter]))? })
        };
        Some(Self {
            value: locate(Field::Value)?.into(),
            key: wanted_if(wanted.key, || scalar(no_php, locate(Field::Key)))?,
            counters: wanted_if(wanted.index | wanted.iteration | wanted.first | wanted.last, counters)?,
        })
    }

    #[inline(always)]
    fn count_on(&self, no_php: &mut NoPhp<'s>, cursor: &Cursor) {
        if let Some(key) = self.key {
            no_php.replace(key, cursor.last_key_in_array());
        }
        if let Some(counters) = &self.counters {
            counters.count_on(no_php);
        }
    }
}

impl<'s> Steps<'s> {
    /// `last` is the iteration that is the last, if any is.
    #[inline(always)]
    pub fn new(
        no_php: &NoPhp,
        record: Destination<'s>,
        wanted: &LoopProperties,
        [step, total]: [i64; 2],
        last: Option<i64>,
    ) -> Option<Self> {
        let array = record.get(no_php)?.as_arr()?;
        let find = |is_wanted, name: &Str| wanted_if(is_wanted, || scalar(array, array.position_of(name)));
        let others = [
            find(wanted.rownum, text!("rownum"))?,
            find(wanted.index_prev, text!("index_prev"))?,
            find(wanted.index_next, text!("index_next"))?,
        ];
        Some(Self {
            record,
            counters: Counters { total: last, ..Counters::of_record(array, wanted)? },
            others,
            step,
            total,
        })
    }

    #[inline(never)]
    fn advance(&self, no_php: &mut NoPhp, progress: &mut Progress) -> bool {
        self.record.change_array(no_php, |record| {
            let iteration = add(record, self.counters.iteration, 1).unwrap_or(progress.iteration.saturating_add(1));
            let index = add(record, self.counters.index, self.step).unwrap_or(0);
            progress.iteration = iteration;
            if iteration > self.total {
                return false;
            }
            set(record, self.others[0], iteration);
            set(record, self.others[1], index.saturating_sub(self.step));
            set(record, self.others[2], index.saturating_add(self.step));
            self.counters.mark(record, iteration == 1, Some(iteration));
            true
        })
    }
}

impl Counters<Position> {
    /// Without a total.
    #[inline(never)]
    pub fn of_record(record: &Arr, wanted: &LoopProperties) -> Option<Self> {
        let names = [text!("index"), text!("iteration"), text!("first"), text!("last")];
        Self::find(record, wanted, |counter| record.position_of(names[counter]))
    }
}

impl<At: Copy> Counters<At> {
    /// `locate` gets 0 for `index`, and then 1 to 3 for `iteration`, `first` and `last`. There is no total yet.
    #[inline(always)]
    pub fn find(
        holder: &impl Holder<At>,
        wanted: &LoopProperties,
        locate: impl Fn(usize) -> Option<At>,
    ) -> Option<Self> {
        // No loop runs long enough to take such an integer to the end of its range.
        let is_count =
            |at: &At| holder.value_at(*at).and_then(Value::as_int).is_some_and(|it| i32::try_from(it).is_ok());
        Some(Self {
            index: wanted_if(wanted.index, || locate(0).filter(is_count))?,
            iteration: wanted_if(wanted.iteration, || locate(1).filter(is_count))?,
            first: wanted_if(wanted.first, || scalar(holder, locate(2)))?,
            last: wanted_if(wanted.last, || scalar(holder, locate(3)))?,
            total: None,
        })
    }

    #[inline(always)]
    fn count_on(&self, holder: &mut impl Holder<At>) {
        let (index, iteration) = (add(holder, self.index, 1), add(holder, self.iteration, 1));
        self.mark(holder, index == Some(0), iteration);
    }

    #[inline(always)]
    fn mark(&self, holder: &mut impl Holder<At>, is_first: bool, iteration: Option<i64>) {
        set(holder, self.first, is_first);
        set(holder, self.last, iteration.is_some() && iteration == self.total);
    }
}

/// The outer `None` is for what is wanted and not there.
#[inline(always)]
pub fn wanted_if<T>(is_wanted: bool, find: impl FnOnce() -> Option<T>) -> Option<Option<T>> {
    if is_wanted { find().map(Some) } else { Some(None) }
}

#[inline(always)]
fn scalar<At: Copy>(holder: &impl Holder<At>, found: Option<At>) -> Option<At> {
    found.filter(|found| holder.value_at(*found).is_some_and(Value::is_scalar))
}

#[inline(always)]
fn set<At>(holder: &mut impl Holder<At>, at: Option<At>, value: impl Into<Value>) {
    if let Some(at) = at {
        holder.set(at, value.into());
    }
}

/// Adds to an integer, up to the end of its range, and returns the sum.
#[inline(always)]
fn add<At: Copy>(holder: &mut impl Holder<At>, counter: Option<At>, step: i64) -> Option<i64> {
    let sum = holder.value_at(counter?)?.as_int()?.saturating_add(step);
    holder.set(counter?, sum.into());
    Some(sum)
}
