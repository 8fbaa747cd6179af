//! Variables that have no object.

use std::cell::Cell;

use zend::{NoPhp, Str, Value, Writable};

use crate::vm::paths::VALUE_SLOT;

const MOST_LOCALS: usize = 64;
const MOST_REGISTERS: usize = 64;

/// The variables and registers of the bodies that are running in place, innermost last.
///
/// Any array or object in them is held elsewhere too, since no PHP code has run that could have let go of it.
pub struct Locals {
    all: [Local; MOST_LOCALS],
    /// How many are in use, and how many of those can be seen.
    used: Cell<usize>,
    visible: Cell<usize>,
    registers: [Cell<Value>; MOST_REGISTERS],
    /// Where `{cycle}` stood before the attempt moved it.
    pub first_cycle_position: Cell<Option<usize>>,
}

/// A variable's value, or one of its properties.
#[derive(Default)]
struct Local {
    /// A constant of a running program.
    name: Cell<Value>,
    hash: Cell<u64>,
    /// The slot that the variable's object would have it in.
    property: Cell<u32>,
    value: Cell<Value>,
    /// Its name stands for whatever it did before.
    is_hidden: Cell<bool>,
}

/// The position of a local.
#[derive(Clone, Copy, PartialEq)]
pub struct Mark(usize);

impl Default for Locals {
    fn default() -> Self {
        let (all, registers) = (std::array::from_fn(|_| Local::default()), std::array::from_fn(|_| Cell::default()));
        Self { all, used: Cell::new(0), visible: Cell::new(0), registers, first_cycle_position: Cell::new(None) }
    }
}

impl Local {
    #[inline(always)]
    fn has_name(&self, no_php: NoPhp, name: &Str, hash: u64) -> bool {
        self.hash.get() == hash
            && no_php
                .content(&self.name)
                .as_str()
                .is_some_and(|own| own.as_value().is_same(name.as_value()) || own == name)
    }
}

impl Locals {
    #[inline(always)]
    pub fn registers(&self) -> &[Cell<Value>] {
        &self.registers
    }

    /// The position of the next to be added.
    #[inline(always)]
    pub fn end(&self) -> Mark {
        Mark(self.used.get())
    }

    /// Adds one, which cannot be seen until it is [shown](Locals::show).
    #[inline(always)]
    pub fn add(&self, name: &Str, property: u32, value: &Value) -> Option<Mark> {
        let (mark, local) = (self.end(), self.all.get(self.used.get())?);
        local.name.set(name.into());
        local.hash.set(name.hash());
        local.property.set(property);
        local.value.set(value.clone());
        local.is_hidden.set(false);
        self.used.set(mark.0 + 1);
        Some(mark)
    }

    #[inline(always)]
    pub fn show(&self) {
        self.visible.set(self.used.get());
    }

    /// Drops all from a position on.
    #[inline(always)]
    pub fn truncate(&self, start: Mark) {
        self.all[start.0..self.used.get()].iter().for_each(|local| local.value.take().release_without_collecting());
        self.used.set(start.0);
        self.show();
    }

    /// The outer `None` says that no variable of the name is here, and the inner one that it lacks the property.
    #[inline(always)]
    pub fn find<'s>(&'s self, no_php: NoPhp<'s>, name: &Str, property: u32) -> Option<Option<&'s Value>> {
        let hash = name.hash();
        let mut own = self.all[..self.visible.get()].iter().rev().filter(|local| local.has_name(no_php, name, hash));
        // A variable's properties come after its value.
        let found =
            own.find(|local| [property, VALUE_SLOT].contains(&local.property.get()) && !local.is_hidden.get())?;
        let value = no_php.content(&found.value);
        Some((found.property.get() == property && (property == VALUE_SLOT || !value.is_null())).then_some(value))
    }

    /// Where a variable's value or property is, if the body that starts at `start` has it.
    #[inline(always)]
    pub fn position(&self, no_php: NoPhp, start: Mark, name: &Str, property: u32) -> Option<Mark> {
        let (hash, mut own) = (name.hash(), self.all[start.0..self.used.get()].iter());
        own.rposition(|local| local.has_name(no_php, name, hash) && local.property.get() == property)
            .map(|position| Mark(start.0 + position))
    }

    /// Sets a variable's value or property, in the body that starts at `start`.
    pub fn set(&self, no_php: NoPhp, start: Mark, name: &Str, property: u32, value: &Value) -> Option<Mark> {
        let Some(mark) = self.position(no_php, start, name, property) else {
            return self.add(name, property, value).inspect(|_| self.show());
        };
        self.replace(mark, value.clone());
        Some(mark)
    }

    #[inline(always)]
    pub fn replace(&self, mark: Mark, value: Value) {
        self.all[mark.0].is_hidden.set(false);
        self.all[mark.0].value.replace(value).release_without_collecting();
    }

    pub fn hide(&self, mark: Mark) {
        self.all[mark.0].is_hidden.set(true);
    }

    /// Empties the properties of a variable.
    pub fn clear_properties(&self, no_php: NoPhp, variable: Mark, name: &Str) {
        let (hash, later) = (name.hash(), &self.all[variable.0 + 1..self.used.get()]);
        later.iter().filter(|local| local.has_name(no_php, name, hash)).for_each(|local| local.value.set(Value::NULL));
    }

    #[inline(always)]
    pub fn writable<'s>(&'s self, no_php: NoPhp<'s>, mark: Mark) -> Writable<'s> {
        no_php.writable_cell(&self.all[mark.0].value)
    }
}
