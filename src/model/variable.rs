//! One template variable.
//!
//! Applications put objects of their own classes into `tpl_vars`: subclasses, and classes that merely have the same
//! members. The stub's very class is read by slot, and any other as upstream's code would read it.

use zend::error::Level;
use zend::{Arr, NoPhp, Obj, Result, Slot, Str, Value, Writable, error, text};

use super::{Property, SlotCache, object};
use crate::dialect::dialect;

object! {
    /// A template variable: any object in `tpl_vars`.
    Variable(Obj) = |dialect| dialect.classes.variable;
}

/// A property of a variable. Those after the first two are set by loops.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Field {
    Value,
    Nocache,
    Key,
    Index,
    Iteration,
    First,
    Last,
    Total,
    Show,
}

impl Field {
    /// What a template can read with `@`.
    pub const OF_LOOPS: [Self; 7] =
        [Self::Key, Self::Index, Self::Iteration, Self::First, Self::Last, Self::Total, Self::Show];

    /// One of [`Field::OF_LOOPS`], by its name.
    pub fn of_loop(name: &[u8]) -> Option<Self> {
        Self::OF_LOOPS.into_iter().find(|field| field.name() == name)
    }

    /// Its position in [`Field::OF_LOOPS`].
    #[inline(always)]
    pub fn position_among_loops(self) -> Option<usize> {
        (self as usize).checked_sub(Self::Key as usize)
    }

    fn name(self) -> &'static Str {
        match self {
            Self::Value => text!("value"),
            Self::Nocache => text!("nocache"),
            Self::Key => text!("key"),
            Self::Index => text!("index"),
            Self::Iteration => text!("iteration"),
            Self::First => text!("first"),
            Self::Last => text!("last"),
            Self::Total => text!("total"),
            Self::Show => text!("show"),
        }
    }

    /// Where the stub keeps it.
    #[inline(always)]
    pub fn slot(self) -> Slot {
        static SLOTS: [SlotCache; 8] = [
            SlotCache::new("nocache"),
            SlotCache::new("key"),
            SlotCache::new("index"),
            SlotCache::new("iteration"),
            SlotCache::new("first"),
            SlotCache::new("last"),
            SlotCache::new("total"),
            SlotCache::new("show"),
        ];
        // The stubs declare the value first.
        if self == Self::Value { Slot::FIRST } else { SLOTS[self as usize - 1].get(Variable::class) }
    }
}

impl Variable {
    /// Whether it is of the stub's very class.
    #[inline(always)]
    pub fn is_stub(&self) -> bool {
        Self::class().is_ok_and(|stub| self.object().class() == stub)
    }

    /// The slot of a field, if the class has inherited it.
    #[inline(always)]
    fn declared(&self, field: Field) -> Option<Property<'_>> {
        let is_instance = Self::class().is_ok_and(|stub| self.object().class().is_a(stub));
        is_instance.then(|| Property { object: self, slot: field.slot() })
    }

    /// `$variable->field`
    #[inline(always)]
    pub fn field(&self, field: Field) -> Result<Value> {
        match self.declared(field) {
            Some(property) => Ok(property.get()),
            None => self.read(field.name(), field != Field::Value, None),
        }
    }

    /// [`Variable::field`] for one of [`Field::OF_LOOPS`]. Where a loop adds these as it needs them, reading one that it has not
    /// added gives a warning.
    #[inline(always)]
    pub fn loop_field(&self, field: Field) -> Result<Value> {
        let value = self.field(field)?;
        if value.is_null() && dialect().rendering.loops_declare_variables {
            self.warn_of_missing(field)?;
        }
        Ok(value)
    }

    #[cold]
    fn warn_of_missing(&self, field: Field) -> Result<()> {
        let class = self.object().class().name();
        error::raise(Level::Warning, [b"Undefined property: ", class.bytes(), b"::$", field.name()].concat())
    }

    /// `$variable->field = $value`
    #[inline(always)]
    pub fn set_field(&self, field: Field, value: impl Into<Value>) -> Result<()> {
        match self.declared(field) {
            Some(property) => property.set(value),
            None => self.set(field.name(), value)?,
        }
        error::check()
    }

    /// Where a field can be written without PHP, for a variable that [is the stub's](Variable::is_stub).
    #[inline(always)]
    pub fn writable<'s>(&self, no_php: &NoPhp<'s>, field: Field) -> Option<Writable<'s>> {
        no_php.writable(self, field.slot())
    }

    /// Its value, as a template reads it. With `quiet`, as `isset()` does.
    #[inline(always)]
    pub fn value(&self, quiet: bool) -> Result<Value> {
        match self.is_stub() {
            true => Ok(self.slot(Slot::FIRST)),
            false if dialect().rendering.calls_variable_methods => self.call("getValue", &[]),
            false => self.read(text!("value"), quiet, None),
        }
    }

    /// Sets its value, as an assignment does.
    #[inline(always)]
    pub fn set_value(&self, value: Value, nocache: bool) -> Result<()> {
        match self.has_own_methods() {
            true => drop(self.call("setValue", &[value])?),
            false => self.set_field(Field::Value, value)?,
        }
        if nocache { self.set_nocache() } else { Ok(()) }
    }

    pub fn is_nocache(&self) -> Result<bool> {
        if self.has_own_methods() { self.call("isNocache", &[]) } else { self.field(Field::Nocache) }
            .map(|it| it.is_true())
    }

    pub fn set_nocache(&self) -> Result<()> {
        match self.has_own_methods() {
            true => self.call("setNocache", &[true.into()]).map(drop),
            false => self.set_field(Field::Nocache, true),
        }
    }

    #[inline(always)]
    fn has_own_methods(&self) -> bool {
        dialect().rendering.calls_variable_methods && !self.is_stub()
    }

    /// Changes the array that it holds, without copying that.
    #[inline(always)]
    pub fn update<T>(&self, change: impl FnOnce(&mut Arr) -> T) -> Result<T> {
        let mut held = None;
        let outcome = match self.declared(Field::Value) {
            Some(value) => value.update(change),
            None => change(held.insert(self.field(Field::Value)?.into_arr().unwrap_or_default())),
        };
        held.map_or_else(error::check, |array| self.set_field(Field::Value, array)).map(|()| outcome)
    }

    /// Lets `change` have what the `value` property holds, which may be a reference. The property is null meanwhile.
    pub fn change(&self, change: impl FnOnce(&mut Value) -> Result<()>) -> Result<()> {
        let Some(property) = self.declared(Field::Value) else {
            let mut value = self.field(Field::Value)?;
            return change(&mut value).and_then(|()| self.set_field(Field::Value, value));
        };
        let mut value = property.replace(());
        let outcome = change(&mut value);
        property.replace(value);
        outcome
    }

    /// `clone`
    #[inline]
    pub fn copy(&self) -> Result<Self> {
        self.duplicate().map(Self::from)
    }
}
