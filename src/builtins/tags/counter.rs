//! `{counter}`

use zend::{Arr, BinaryOp, Class, Key, Obj, RequestLocal, Result, Value, error, text};

use super::attributes::{Attributes, assign, lookup_key};
use crate::dialect::dialect;
use crate::model::Template;

/// A `WeakMap` from whatever owns counters to their settings by name, so that counters end with their owner.
static COUNTERS: RequestLocal<Option<Obj>> = RequestLocal::new();

pub fn counter(attributes: &Arr, template: &Template) -> Result<Value> {
    let name = lookup_key(&attributes.given(text!("name")).unwrap_or_else(|| text!("default").into()))?;
    let store = Store::of(template)?;
    let mut counter = store.counters()?.get(&name).and_then(Value::into_arr).unwrap_or_default();
    let outcome = step(&mut counter, attributes, template);
    // Settings hold even if this step threw.
    error::finally(outcome, || store.keep(&name, counter))
}

fn step(counter: &mut Arr, attributes: &Arr, template: &Template) -> Result<Value> {
    if let Some(start) = attributes.given(text!("start")) {
        counter.insert(text!("count"), start.to_int()?);
    }
    if let Some(variable) = attributes.filled(text!("assign")) {
        counter.insert(text!("assign"), variable);
    }
    let count = counter.given(text!("count")).unwrap_or_else(|| 1.into());
    let variable = counter.given(text!("assign"));
    let prints = attributes.given(text!("print")).map_or(variable.is_none(), |print| print.is_true());
    if let Some(variable) = variable {
        assign(template, variable, &count)?;
    }

    for setting in [text!("skip"), text!("direction")] {
        if let Some(value) = attributes.given(setting) {
            counter.insert(setting, value);
        }
    }
    let down = counter.given(text!("direction")).is_some_and(|way| way.is_identical(text!("down").as_value()));
    let skip = counter.given(text!("skip")).unwrap_or_else(|| 1.into());
    counter.insert(text!("count"), count.binary(if down { BinaryOp::Subtract } else { BinaryOp::Add }, &skip)?);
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

    fn keep(&self, name: &Key, counter: Arr) -> Result<()> {
        let mut counters = self.counters()?;
        // Letting go of the stored array first saves copying it.
        self.map.set_element(Some(&self.owner), &Value::NULL)?;
        counters.insert(name, counter);
        self.map.set_element(Some(&self.owner), counters.as_value())
    }
}
