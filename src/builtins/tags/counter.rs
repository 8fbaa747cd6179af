//! `{counter}`

use smarty_compiler::bytecode::BinaryOp;

use super::attributes::{Attributes, assign, lookup_key};
use crate::dialect::dialect;
use crate::model::Template;
use crate::text;
use crate::zend::{Arr, Class, Obj, RequestLocal, Result, Value};

/// A `WeakMap` from whatever owns counters to their settings by name, so that counters end with their owner.
static COUNTERS: RequestLocal<Option<Obj>> = RequestLocal::new();

pub fn counter(attributes: &Arr, template: &Template) -> Result<Value> {
    let name = lookup_key(&attributes.given(text!("name")).unwrap_or_else(|| text!("default").into()))?;
    let store = Store::of(template)?;
    let mut counter = store.counters()?.get(&name).and_then(Value::into_arr).unwrap_or_default();

    let count = match attributes.given(text!("start")) {
        Some(start) => start.to_int()?.into(),
        None => counter.given(text!("count")).unwrap_or_else(|| 1.into()),
    };
    if let Some(variable) = attributes.filled(text!("assign")) {
        counter.insert(text!("assign"), variable);
    }
    for setting in [text!("skip"), text!("direction")] {
        if let Some(value) = attributes.given(setting) {
            counter.insert(setting, value);
        }
    }

    let variable = counter.given(text!("assign"));
    let prints = attributes.given(text!("print")).map_or(variable.is_none(), |print| print.is_true());
    if let Some(variable) = variable {
        assign(template, variable, &count)?;
    }

    let down = counter.given(text!("direction")).is_some_and(|way| way.is_identical(text!("down").as_value()));
    let skip = counter.given(text!("skip")).unwrap_or_else(|| 1.into());
    counter.insert(text!("count"), count.binary(if down { BinaryOp::Subtract } else { BinaryOp::Add }, &skip)?);
    let mut counters = store.counters()?;
    // Letting go of the stored array first saves copying it.
    store.set_counters(Value::NULL)?;
    counters.insert(name, counter);
    store.set_counters(counters.into())?;
    Ok(prints.then_some(count).into())
}

/// Where a template's counters are kept.
struct Store {
    map: Obj,
    owner: Value,
}

impl Store {
    fn of(template: &Template) -> Result<Self> {
        let map = match COUNTERS.with(|map| map.clone()) {
            Some(map) => map,
            None => Class::require(text!("WeakMap"))?.instantiate()?,
        };
        COUNTERS.with(|kept| kept.replace(map.clone()));
        // The map lasts as long as the request, so it stands for it.
        let owner = if dialect().tags.counts_per_smarty_object { template.smarty()?.into() } else { (&map).into() };
        Ok(Self { map, owner })
    }

    fn counters(&self) -> Result<Arr> {
        if !self.map.has_element(&self.owner, false)? {
            return Ok(Arr::new());
        }
        self.map.as_value().element(&self.owner, false)?.to_arr()
    }

    fn set_counters(&self, counters: Value) -> Result<()> {
        self.map.set_element(Some(&self.owner), &counters)
    }
}
