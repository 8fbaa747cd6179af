//! Smarty 2's `{section}`. Templates can print its properties, so they have the types that PHP's arithmetic gives.

use zend::BinaryOp::{self, Add, Equal, Greater, Less, LessOrEqual, Subtract};
use zend::{Arr, Key, NoPhp, Result, Str, Value, text};

use super::{as_name, plain_record};
use crate::model::smarty2::{Smarty2, element, update};

/// Its counters live in its record, which a section of the same name in the body takes over.
pub struct Section {
    name: Key,
    has_started: bool,
    pub is_shown: bool,
}

/// What changes in each round.
const COUNTERS: [&Str; 7] = [
    text!("index"),
    text!("iteration"),
    text!("rownum"),
    text!("index_prev"),
    text!("index_next"),
    text!("first"),
    text!("last"),
];

fn holds(left: &Value, op: BinaryOp, right: impl Into<Value>) -> Result<bool> {
    Ok(left.binary(op, &right.into())?.is_true())
}

/// The first value, unless the second is `beyond` it.
fn limited(value: Value, beyond: BinaryOp, limit: Value) -> Result<Value> {
    Ok(if holds(&limit, beyond, &value)? { limit } else { value })
}

impl Section {
    pub fn begin(smarty: &Smarty2, attributes: &Arr) -> Result<Self> {
        let given = |name: &Str| attributes.peek_named(name).cloned();
        let length = match given(text!("loop")) {
            Some(over) => over.as_arr().map_or_else(|| over.to_int(), |array| Ok(array.len() as i64))?.max(0),
            None => 1,
        };
        let (start, step, max) = (given(text!("start")), given(text!("step")), given(text!("max")));
        let is_limited = start.is_some() || step.is_some() || max.is_some();
        let max = match max {
            Some(max) if !holds(&max, Less, 0)? => max,
            _ => length.into(),
        };
        let step = step.unwrap_or(1.into());
        let is_forward = holds(&step, Greater, 0)?;
        let (lowest, highest) = if is_forward { (0, length) } else { (-1, length - 1) };
        let start = match start {
            None => if is_forward { lowest } else { highest }.into(),
            Some(from_end) if holds(&from_end, Less, 0)? => {
                limited(lowest.into(), Greater, from_end.binary(Add, &length.into())?)?
            }
            Some(start) => limited(start, Less, highest.into())?,
        };
        let total = match given(text!("show")) {
            Some(show) if !show.is_true() => 0.into(),
            _ if is_limited => {
                let span = if is_forward { length as f64 - start.to_float()? } else { start.to_float()? + 1.0 };
                limited((span / step.to_float()?.abs()).ceil().into(), Less, max.clone())?
            }
            _ => length.into(),
        };
        let (name, is_shown) = (given(text!("name")).unwrap_or_default().to_key()?, total.is_true());

        let mut record = Arr::with_capacity(16);
        for (name, value) in attributes.iter() {
            record.insert(name, value);
        }
        record.insert(text!("show"), is_shown);
        record.insert(text!("loop"), length);
        for (name, value) in
            [(text!("max"), max), (text!("step"), step), (text!("start"), start), (text!("total"), total)]
        {
            record.insert(name, value);
        }
        smarty.sections().update(|sections| (sections.remove(&name), sections.insert(&name, record)));
        Ok(Self { name, has_started: false, is_shown })
    }

    /// A round after the first, where the counters are integers.
    pub fn advance_in_place(&self, no_php: NoPhp, smarty: &Smarty2) -> Option<bool> {
        let name = as_name(&self.name).filter(|_| self.has_started)?;
        let record = plain_record(no_php, smarty, smarty.sections(), name)?;
        let number = |name| record.peek_named(name)?.as_int();
        let (step, total) = (number(text!("step"))?, number(text!("total"))?);
        let index = number(text!("index"))?.checked_add(step)?;
        let iteration = number(text!("iteration"))?.checked_add(1).filter(|&next| next <= total)?;
        let (previous, next) = (index.checked_sub(step)?, index.checked_add(step)?);
        no_php.change_array(smarty, smarty.sections().slot, |sections| {
            sections.change_nested(name, |record| {
                let values = [index, iteration, iteration, previous, next].map(Value::from);
                let values = values.into_iter().chain([iteration == 1, iteration == total].map(Value::from));
                COUNTERS.iter().zip(values).for_each(|(name, value)| _ = record.insert_inline(name, value));
            })
        })??;
        Some(true)
    }

    pub fn advance(&mut self, smarty: &Smarty2) -> Result<bool> {
        if !self.is_shown {
            return Ok(false);
        }
        let record = element(&smarty.sections().get(), &self.name).unwrap_or_default();
        let [start, step, total, index, iteration] =
            [text!("start"), text!("step"), text!("total"), text!("index"), text!("iteration")]
                .map(|name| element(&record, name).unwrap_or_default());
        drop(record);
        let (index, iteration) = if std::mem::replace(&mut self.has_started, true) {
            (index.binary(Add, &step)?, iteration.binary(Add, &1.into())?)
        } else {
            (start, 1.into())
        };
        let goes_on = holds(&iteration, LessOrEqual, &total)?;
        let values = [
            index.clone(),
            iteration.clone(),
            iteration.clone(),
            index.binary(Subtract, &step)?,
            index.binary(Add, &step)?,
            iteration.binary(Equal, &1.into())?,
            iteration.binary(Equal, &total)?,
        ];
        // After the last round only the two counters move on.
        let changed = COUNTERS.into_iter().zip(values).take(if goes_on { usize::MAX } else { 2 });
        smarty.sections().update(|sections| {
            update(sections, &self.name, |record| changed.for_each(|(name, value)| _ = record.insert(name, value)));
        });
        Ok(goes_on)
    }
}
