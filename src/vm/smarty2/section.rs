//! Smarty 2's `{section}`. Templates can print its properties, so they have the types that PHP's arithmetic gives.

use smarty_compiler::bytecode::LoopProperties;
use zend::BinaryOp::{self, Add, Equal, Greater, Less, LessOrEqual, Subtract};
use zend::{Arr, Key, NoPhp, Result, Str, Value, text};

use super::destination;
use crate::model::smarty2::{Smarty2, element};
use crate::vm::loops::{Loop, LoopCache, LoopKind, Progress, Steps};

/// Its counters live in its record, which a section of the same name in the body takes over.
pub struct Section {
    name: Key,
    has_started: bool,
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

const ALL: LoopProperties = LoopProperties {
    index: true,
    iteration: true,
    first: true,
    last: true,
    total: true,
    show: true,
    key: false,
    rownum: true,
    index_prev: true,
    index_next: true,
    length: true,
};

fn holds(left: &Value, op: BinaryOp, right: impl Into<Value>) -> Result<bool> {
    Ok(left.binary(op, &right.into())?.is_true())
}

/// The first value, unless the second is `beyond` it.
fn limited(value: Value, beyond: BinaryOp, limit: Value) -> Result<Value> {
    Ok(if holds(&limit, beyond, &value)? { limit } else { value })
}

impl Section {
    pub fn begin(smarty: &Smarty2, attributes: &Arr) -> Result<Loop> {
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
        let progress = Progress { has_looped: is_shown, ..Progress::default() };
        Ok(Loop { progress, kind: LoopKind::Smarty2Section(Self { name, has_started: false }) })
    }

    /// For the rounds after the first, where the counters are integers.
    pub fn cache<'s>(&self, no_php: &NoPhp<'s>, smarty: &Smarty2) -> Option<LoopCache<'s>> {
        let record = destination(no_php, smarty.sections(), &self.name)?;
        let array = record.get(no_php)?.as_arr()?;
        let number = |name| array.peek_named(name)?.as_int().filter(|number| i32::try_from(*number).is_ok());
        let (step, total) = (number(text!("step"))?, number(text!("total"))?);
        Steps::new(no_php, record, &ALL, [step, total], Some(total)).map(LoopCache::Steps)
    }

    pub fn advance(&mut self, progress: &mut Progress, smarty: &Smarty2) -> Result<bool> {
        if !progress.has_looped {
            return Ok(false);
        }
        progress.iteration = 1;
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
            sections.update(&self.name, |record| changed.for_each(|(name, value)| _ = record.assign(name, value)));
        });
        Ok(goes_on)
    }
}
