//! PHP's casts, with their warnings, and values of the environment.

use std::ffi::{CStr, c_char};

use super::no_php::{assert_may_run_php, running_php};
use super::raw::{self, Zval};
use super::{Arr, AsKey, Key, Result, Str, Thrown, Value, ValueKind, error};
use crate::text;

unsafe extern "C" {
    fn zval_get_string_func(value: *const Value) -> *mut raw::String;
    fn zval_get_double_func(value: *const Value) -> f64;
    fn sn_to_int(value: *const Value) -> i64;
    fn sn_is_true(value: *const Value) -> bool;
    fn sn_numeric(text: *const u8, length: usize, integer: *mut i64, real: *mut f64) -> u8;
    fn sn_type_name(value: *const Value) -> *const c_char;
    safe static sn_min_takes_second: bool;
    safe static sn_deprecates_null_keys: bool;
    safe static sn_trims_form_feed: bool;
}

running_php! {
    fn convert_to_array(value: *mut Value);
    fn convert_to_object(value: *mut Value);
    fn sn_float_to_key(real: f64) -> i64;
    fn sn_throw_illegal_offset(offset: *const Value, in_isset: bool);
    fn sn_define(name: *mut raw::String, value: *const Value);
    fn sn_superglobal(name: *mut raw::String, result: *mut Zval);
    fn sn_constant(name: *mut raw::String, quiet: bool, result: *mut Zval);
}

impl Value {
    /// `(bool)`
    #[inline]
    pub fn is_true(&self) -> bool {
        self.plain_truth().unwrap_or_else(|| {
            self.prepare_cast();
            // SAFETY: PHP only reads the value.
            unsafe { sn_is_true(self) }
        })
    }

    /// A cast that raises a warning runs the application's handler.
    #[inline(always)]
    fn prepare_cast(&self) {
        if !self.casts_silently() {
            assert_may_run_php();
        }
    }

    /// `(bool)`, for the types whose truth is plain to see.
    #[inline]
    pub fn plain_truth(&self) -> Option<bool> {
        if self.tag() <= raw::TRUE {
            return Some(self.tag() == raw::TRUE);
        }
        match (self.as_int(), self.as_str(), self.as_arr()) {
            (Some(number), ..) => Some(number != 0),
            (_, Some(text), _) => Some(!matches!(text.bytes(), [] | [b'0'])),
            (.., array) => array.map(|array| !array.is_empty()),
        }
    }

    /// Whether it is a scalar whose casts raise nothing. From PHP 8.5 on, a float that is no integer's may warn.
    #[inline(always)]
    pub fn casts_silently(&self) -> bool {
        if let ValueKind::Float(real) = self.kind() { real.abs() < i64::MAX as f64 } else { self.is_scalar() }
    }

    /// `(string)`
    #[inline]
    pub fn to_str(&self) -> Result<Str> {
        if let Some(text) = self.as_str() {
            return Ok(text.clone());
        }
        self.prepare_cast();
        // SAFETY: PHP returns a string with a count for us.
        let text = unsafe { Str::adopt(zval_get_string_func(self)) };
        error::check().map(|()| text)
    }

    /// `(int)`
    #[inline]
    pub fn to_int(&self) -> Result<i64> {
        if let Some(number) = self.as_int() {
            return Ok(number);
        }
        self.prepare_cast();
        // SAFETY: PHP only reads the value.
        let number = unsafe { sn_to_int(self) };
        error::check().map(|()| number)
    }

    /// `(float)`
    pub fn to_float(&self) -> Result<f64> {
        self.prepare_cast();
        // SAFETY: PHP only reads the value.
        let number = unsafe { zval_get_double_func(self) };
        error::check().map(|()| number)
    }

    /// `(array)`
    pub fn to_arr(&self) -> Result<Arr> {
        if let Some(array) = self.as_arr() {
            return Ok(array.clone());
        }
        let mut copy = self.dereferenced();
        // SAFETY: the copy is ours to convert.
        unsafe { convert_to_array(&raw mut copy) };
        error::check().map(|()| copy.into_arr().unwrap_or_default())
    }

    /// `(object)`
    pub fn to_object(&self) -> Self {
        let mut copy = self.dereferenced();
        // SAFETY: the copy is ours to convert.
        unsafe { convert_to_object(&raw mut copy) };
        copy
    }

    /// The key that `$array[$value]` uses.
    #[inline]
    pub fn to_key(&self) -> Result<Key> {
        match self.kind() {
            ValueKind::Str(name) => Ok(name.as_key()),
            ValueKind::Int(index) => Ok(Key::Int(index)),
            ValueKind::Null => {
                if sn_deprecates_null_keys {
                    let message = "Using null as an array offset is deprecated, use an empty string instead";
                    error::raise(error::Level::Deprecated, message)?;
                }
                Ok(Key::Str(text!("").clone()))
            }
            ValueKind::Float(real) => {
                // SAFETY: a plain call.
                let index = unsafe { sn_float_to_key(real) };
                error::check().map(|()| Key::Int(index))
            }
            ValueKind::Bool(_) | ValueKind::Other => self.to_int().map(Key::Int),
            ValueKind::Arr(_) | ValueKind::Obj(_) => Err(self.refuse_as_key(false)),
        }
    }

    /// Throws for an array or object that is used as a key.
    #[cold]
    pub fn refuse_as_key(&self, in_isset: bool) -> Thrown {
        // SAFETY: PHP only reads the value.
        unsafe { sn_throw_illegal_offset(self, in_isset) };
        Thrown
    }

    /// The integer or float that the value is or spells, where `is_numeric()` holds.
    pub fn as_number(&self) -> Option<Self> {
        match self.kind() {
            ValueKind::Int(_) | ValueKind::Float(_) => Some(self.clone()),
            ValueKind::Str(text) => {
                let (mut integer, mut real) = (0, 0.0);
                // SAFETY: the text is terminated, and PHP writes one of the two numbers.
                match unsafe { sn_numeric(text.as_ptr(), text.len(), &raw mut integer, &raw mut real) }.into() {
                    raw::INT => Some(integer.into()),
                    raw::FLOAT => Some(real.into()),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// The type as PHP's messages name it: `int`, `null`, or an object's class.
    pub fn type_name(&self) -> String {
        // SAFETY: PHP returns a terminated name that lives as long as the value.
        unsafe { CStr::from_ptr(sn_type_name(self)) }.to_string_lossy().into_owned()
    }
}

/// Whether `min()` gives the first of two equal numbers.
pub fn min_takes_first() -> bool {
    !sn_min_takes_second
}

/// Whether `trim()` removes a byte by default.
pub fn is_trimmed(byte: u8) -> bool {
    matches!(byte, 0 | b'\t'..=0x0b | b'\r' | b' ') || (byte == 0x0c && sn_trims_form_feed)
}

/// `$_GET` for `_GET`, and so on.
pub fn superglobal(name: &Str) -> Result<Option<Value>> {
    // SAFETY: PHP reads the name and writes the result.
    Value::maybe_produced_by(|result| unsafe { sn_superglobal(name.raw(), result) })
}

/// A constant's value; an `Error` if it is not defined.
pub fn constant(name: &Str) -> Result<Value> {
    // SAFETY: PHP reads the name and writes the result.
    Value::produced_by(|result| unsafe { sn_constant(name.raw(), false, result) })
}

pub fn constant_if_defined(name: &Str) -> Result<Option<Value>> {
    // SAFETY: PHP reads the name and writes the result.
    Value::maybe_produced_by(|result| unsafe { sn_constant(name.raw(), true, result) })
}

/// `define()`, for a scalar and a name that is not taken.
pub fn define(name: &Str, value: &Value) {
    // SAFETY: the shim copies both.
    unsafe { sn_define(name.raw(), &value.dereferenced()) }
}
