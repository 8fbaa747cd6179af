//! The tables in Smarty's properties: variables, config variables, plugins and the like.
//!
//! They are arrays, unless the application has put an `ArrayAccess` object in the place of one. Any element may be a
//! reference. Each function here does what the same operation in upstream's PHP would. The object's methods may leave an
//! exception pending.

use zend::{Arr, AsKey, Key, Obj, Value, call_function, text};

use super::Property;

/// `$table[$key]`, if that exists.
#[inline]
pub fn element(table: &Value, key: impl AsKey) -> Option<Value> {
    match table.as_arr() {
        Some(array) => array.get(key),
        None => element_of_object(table, key.as_key()),
    }
}

#[inline(never)]
fn element_of_object(table: &Value, key: Key) -> Option<Value> {
    let (object, key) = (as_table(table)?, key.into());
    object.has_element(&key, false).ok()?.then(|| table.element(&key, true).ok())?
}

fn as_table(value: &Value) -> Option<&Obj> {
    value.as_obj().filter(|object| object.is_a(text!("ArrayAccess")))
}

/// What `foreach` sees of a table. Anything else counts as empty.
#[inline]
pub fn entries(table: Value) -> Arr {
    match table.as_obj() {
        Some(object) => entries_of_object(object),
        None => table.into_arr().unwrap_or_default(),
    }
}

#[cold]
fn entries_of_object(object: &Obj) -> Arr {
    let listed = object.is_a(text!("Traversable")).then(|| call_function("iterator_to_array", &[object.into()]));
    listed.and_then(|listed| listed.ok()?.into_arr()).unwrap_or_default()
}

impl Property<'_> {
    /// The [entries] of the table that it holds.
    #[inline]
    pub fn array(self) -> Arr {
        entries(self.get())
    }

    /// An [element] of the table that it holds.
    #[inline]
    pub fn element(self, key: &zend::Str) -> Option<Value> {
        self.look(|table| table.as_arr().map(|array| array.get(key))).unwrap_or_else(|| element(&self.get(), key))
    }

    /// `$property[$key] = $value`. Returns what the table no longer holds.
    #[inline(always)]
    pub fn assign(self, key: impl AsKey, value: impl Into<Value>) -> Value {
        let value = value.into();
        match self.table_object() {
            Some(table) => table.set_element(Some(&key.as_key().into()), &value).ok().into(),
            None => self.update(|table| table.assign(key, value)),
        }
    }

    /// `unset($property[$key])`
    pub fn remove(self, key: Key) {
        match self.table_object() {
            Some(table) => drop(table.unset_element(&key.into())),
            None => drop(self.update(|table| table.remove(key))),
        }
    }

    #[inline(always)]
    fn table_object(self) -> Option<Obj> {
        self.look(|table| as_table(table).cloned())
    }
}
