//! What a `{foreach}` counts: the properties of its item, and the record of a named loop.

use smarty_compiler::bytecode::LoopProperties;
use zend::{Arr, Obj, Result, Str, Value, call_function, text};

use crate::model::{Field, Variable};

#[inline(never)]
pub fn start(item: &Variable, wanted: &LoopProperties, is_counted: bool, total: i64) -> Result<()> {
    on_item(wanted, is_counted, total).try_for_each(|(field, value)| item.set_field(field, value))
}

/// What the properties of an item start with.
#[inline(always)]
pub fn on_item(wanted: &LoopProperties, is_counted: bool, total: i64) -> impl Iterator<Item = (Field, Value)> + use<> {
    let all = [
        (is_counted, Field::Total, total.into()),
        (wanted.iteration, Field::Iteration, 0.into()),
        (wanted.index, Field::Index, (-1).into()),
        (wanted.show, Field::Show, (total > 0).into()),
    ];
    all.into_iter().filter_map(|(is_wanted, field, value)| is_wanted.then_some((field, value)))
}

/// What a named loop's record starts with.
pub fn initial(wanted: LoopProperties, total: i64) -> impl Iterator<Item = (&'static Str, Value)> {
    let all = [
        (wanted.total, text!("total"), total.into()),
        (wanted.iteration, text!("iteration"), 0.into()),
        (wanted.index, text!("index"), (-1).into()),
        (wanted.show, text!("show"), (total > 0).into()),
    ];
    all.into_iter().filter_map(|(is_wanted, name, value)| is_wanted.then_some((name, value)))
}

pub fn count_on(item: &Variable, wanted: LoopProperties) -> Result<()> {
    let step = |counter| item.set_field(counter, item.loop_field(counter)?.stepped(false)?);
    if wanted.iteration {
        step(Field::Iteration)?;
    }
    if wanted.index {
        step(Field::Index)?;
    }
    if wanted.first {
        item.set_field(Field::First, !item.field(Field::Index)?.is_true())?;
    }
    if wanted.last {
        item.set_field(Field::Last, item.field(Field::Iteration)?.is_same(&item.loop_field(Field::Total)?))?;
    }
    Ok(())
}

pub fn count_on_record(record: &mut Arr, wanted: LoopProperties) {
    let number = |record: &Arr, name: &Str| record.get(name)?.as_int();
    for (is_wanted, name) in [(wanted.iteration, text!("iteration")), (wanted.index, text!("index"))] {
        if is_wanted {
            record.assign(name, number(record, name).unwrap_or(0).saturating_add(1));
        }
    }
    if wanted.first {
        record.assign(text!("first"), number(record, text!("index")) == Some(0));
    }
    if wanted.last {
        record.assign(text!("last"), number(record, text!("iteration")) == number(record, text!("total")));
    }
}

/// How many items an object has. A generator cannot be counted without using it up, so it counts as one.
pub fn count(object: &Obj) -> Result<i64> {
    let is = |class| object.is_a(class);
    let counted = match () {
        () if is(text!("IteratorAggregate")) => call_function("iterator_count", &[object.call("getIterator", &[])?]),
        () if is(text!("Generator")) => return Ok(1),
        () if is(text!("Iterator")) => call_function("iterator_count", &[object.into()]),
        () if is(text!("Countable")) => call_function("count", &[object.into()]),
        () => return Ok(object.as_value().to_arr()?.len() as i64),
    };
    counted?.to_int()
}
