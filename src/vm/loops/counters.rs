//! What a `{foreach}` counts: the properties of its item, and the record of a named loop.

use smarty_compiler::bytecode::LoopProperties;
use zend::{Arr, BinaryOp, Obj, Result, Str, Value, call_function, text};

use crate::model::{Property, Variable};

#[inline(never)]
pub fn start(item: &Variable, wanted: &LoopProperties, is_counted: bool, total: i64) {
    if is_counted {
        item.total().set(total);
    }
    if wanted.iteration {
        item.iteration().set(0);
    }
    if wanted.index {
        item.index().set(-1);
    }
    if wanted.show {
        item.show().set(total > 0);
    }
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
    let step = |counter: Property| counter.get().binary(BinaryOp::Add, &1.into()).map(|next| counter.set(next));
    if wanted.iteration {
        step(item.iteration())?;
    }
    if wanted.index {
        step(item.index())?;
    }
    if wanted.first {
        item.first().set(!item.index().is_true());
    }
    if wanted.last {
        item.last().set(item.iteration().get().is_same(&item.total().get()));
    }
    Ok(())
}

pub fn count_on_record(record: &mut Arr, wanted: LoopProperties) {
    let number = |record: &Arr, name: &Str| record.peek_named(name).and_then(Value::as_int);
    for (is_wanted, name) in [(wanted.iteration, text!("iteration")), (wanted.index, text!("index"))] {
        if is_wanted {
            record.insert(name, number(record, name).unwrap_or(0).saturating_add(1));
        }
    }
    if wanted.first {
        record.insert(text!("first"), number(record, text!("index")) == Some(0));
    }
    if wanted.last {
        record.insert(text!("last"), number(record, text!("iteration")) == number(record, text!("total")));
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
