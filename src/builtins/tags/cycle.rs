//! `{cycle}`

use std::mem;

use zend::{Arr, Key, RequestLocal, Result, Value, call_function, text};

use super::attributes::{Attributes, assign, complain, lookup_key, notice};
use crate::dialect::dialect;
use crate::model::Template;

/// Upstream shares cycles between all the Smarty objects of a request.
static CYCLES: RequestLocal<Cycles> = RequestLocal::new();

#[derive(Default)]
struct Cycles {
    /// Each name's position in `all`.
    positions: Arr,
    all: Vec<Cycle>,
}

#[derive(Clone, Default)]
struct Cycle {
    values: Value,
    delimiter: Option<Value>,
    /// `values` split at `delimiter`, kept for as long as both stay the same strings.
    pieces: Option<Arr>,
    index: usize,
}

pub fn cycle(attributes: &Arr, template: &Template) -> Result<Value> {
    let name = lookup_key(&attributes.filled(text!("name")).unwrap_or_else(|| text!("default").into()))?;
    let (position, mut cycle) = CYCLES.with(|cycles| cycles.find(&name));
    let outcome = cycle.turn(attributes, template);
    // A request that is shutting down may have lost its cycles meanwhile.
    CYCLES.with(|cycles| cycles.all.get_mut(position).map(|kept| mem::swap(kept, &mut cycle)));
    outcome
}

impl Cycles {
    fn find(&mut self, name: &Key) -> (usize, Cycle) {
        if let Some(position) = self.positions.peek(name).and_then(Value::as_int) {
            return (position as usize, self.all[position as usize].clone());
        }
        self.positions.insert(name, self.all.len());
        self.all.push(Cycle::default());
        (self.all.len() - 1, Cycle::default())
    }
}

impl Cycle {
    fn turn(&mut self, attributes: &Arr, template: &Template) -> Result<Value> {
        let flag = |name, default| attributes.given(name).map_or(default, |value| value.is_true());
        let is_loose = dialect().tags.cycles_loosely;
        match if is_loose { attributes.get(text!("values")) } else { attributes.given(text!("values")) } {
            Some(values) if !values.is_same(&self.values) && !values.is_identical(&self.values) => {
                if !is_loose || (!self.values.is_null() && values.compare(&self.values)?.is_ne()) {
                    self.index = 0;
                }
                (self.values, self.pieces) = (values, None);
            }
            None if self.values.is_null() => {
                return complain(template, notice, &[b"cycle: missing 'values' parameter"]);
            }
            _ => {}
        }
        if let Some(delimiter) = attributes.given(text!("delimiter"))
            && !self.delimiter.as_ref().is_some_and(|old| old.is_identical(&delimiter))
        {
            (self.delimiter, self.pieces) = (Some(delimiter), None);
        }
        let items = self.items()?;
        if flag(text!("reset"), false) {
            self.index = 0;
        }

        let current = || match items.get(self.index as i64) {
            Some(item) => Ok(item),
            None => items.as_value().element(&self.index.into(), false),
        };
        let printed = match attributes.given(text!("assign")) {
            Some(variable) => assign(template, variable, current()?)?,
            None if flag(text!("print"), true) => current()?,
            None => Value::NULL,
        };
        if flag(text!("advance"), true) {
            self.index = if self.index + 1 < items.len() { self.index + 1 } else { 0 };
        }
        Ok(printed)
    }

    fn items(&mut self) -> Result<Arr> {
        if let Some(items) = self.values.as_arr().or(self.pieces.as_ref()) {
            return Ok(items.clone());
        }
        let arguments = [self.delimiter.clone().unwrap_or_else(|| text!(",").into()), self.values.clone()];
        let pieces = call_function("explode", &arguments)?.to_arr()?;
        if arguments.iter().all(|argument| argument.as_str().is_some()) {
            self.pieces = Some(pieces.clone());
        }
        Ok(pieces)
    }
}
