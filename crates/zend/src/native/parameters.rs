//! How a Rust function with typed parameters receives the arguments of a call from PHP.
//!
//! A native is an ordinary function. The type of each parameter says how the argument at its position is converted:
//!
//! | Type | The argument |
//! |---|---|
//! | `&Value` | as it is |
//! | `Str`, `i64`, `bool`, `Arr` | after PHP's cast to that type |
//! | `Key` | as PHP would use it for an array's key |
//! | `Obj` | which must be an object |
//! | `Option<T>` | `None` if it is null or left out, and otherwise as `T` |
//! | [`Optional`] | as it is, or null if it is left out |
//! | [`Passed`] | as it is, or `None` if it is left out, which is not the same as null |
//! | `&[Value]` | together with all the arguments after it |
//! | [`Arguments`] | is not one argument but all of them, wherever the parameter stands |
//!
//! The arguments are converted from left to right, before the function runs. So a parameter that is cast only on some
//! paths is a `&Value`, since a cast can raise a warning.

use super::Arguments;
use crate::{Arr, Key, Obj, Result, Str, Value, error};

/// A parameter that takes any value, and that a call may leave out.
pub type Optional<'a> = &'a Value;

/// A parameter whose default is not null: `None` if the call leaves it out.
#[derive(Clone, Copy)]
pub struct Passed<'a>(pub Option<&'a Value>);

/// A type that a native's parameter can have.
pub trait Parameter<'a>: Sized {
    /// Converts one argument, or throws.
    fn convert(argument: &'a Value) -> Result<Self>;

    /// Converts the argument at a position. A missing argument counts as null.
    #[inline(always)]
    fn read(arguments: Arguments<'a>, position: usize) -> Result<Self> {
        Self::convert(arguments.get(position).unwrap_or(const { &Value::NULL }))
    }
}

macro_rules! conversions {
    ($($kind:ty = $convert:expr;)*) => {
        $(impl<'a> Parameter<'a> for $kind {
            #[inline(always)]
            fn convert(argument: &'a Value) -> Result<Self> {
                $convert(argument)
            }
        })*
    };
}

conversions! {
    &'a Value = Ok;
    Str = Value::to_str;
    i64 = Value::to_int;
    Arr = Value::to_arr;
    Key = Value::to_key;
    bool = |argument: &Value| Ok(argument.is_true());
    Obj = |argument: &Value| {
        let refuse = || error::throw("TypeError", format!("Expected an object, {} given", argument.type_name()));
        argument.as_obj().cloned().ok_or_else(refuse)
    };
}

impl<'a, T: Parameter<'a>> Parameter<'a> for Option<T> {
    #[inline(always)]
    fn convert(argument: &'a Value) -> Result<Self> {
        if argument.is_null() { Ok(None) } else { T::convert(argument).map(Some) }
    }
}

macro_rules! readers {
    ($($kind:ty = $read:expr;)*) => {
        $(impl<'a> Parameter<'a> for $kind {
            fn convert(argument: &'a Value) -> Result<Self> {
                Self::read(Arguments(std::slice::from_ref(argument)), 0)
            }

            #[inline(always)]
            fn read(arguments: Arguments<'a>, position: usize) -> Result<Self> {
                Ok($read(arguments, position))
            }
        })*
    };
}

readers! {
    &'a [Value] = Arguments::rest;
    Passed<'a> = |arguments: Arguments<'a>, position| Passed(arguments.get(position));
    Arguments<'a> = |arguments, _| arguments;
}

/// A function whose parameters are all [`Parameter`]s. `Parameters` is the tuple of their types.
pub trait Function<'a, Parameters> {
    type Output;

    fn call_with(self, arguments: Arguments<'a>) -> Result<Self::Output>;
}

/// Implements [`Function`] for as many parameters as are listed, and for each smaller number.
macro_rules! functions {
    ([$($position:literal $kind:ident)*] $($next_position:literal $next:ident $($rest:tt)*)?) => {
        impl<'a, F, T, $($kind: Parameter<'a>),*> Function<'a, ($($kind,)*)> for F
        where
            F: FnOnce($($kind),*) -> Result<T>,
        {
            type Output = T;

            #[inline(always)]
            fn call_with(self, _arguments: Arguments<'a>) -> Result<T> {
                self($($kind::read(_arguments, $position)?),*)
            }
        }
        functions!(@next [$($position $kind)*] $($next_position $next $($rest)*)?);
    };
    (@next [$($done:tt)*]) => {};
    (@next [$($done:tt)*] $position:literal $kind:ident $($rest:tt)*) => {
        functions!([$($done)* $position $kind] $($rest)*);
    };
}

functions!([] 0 P0 1 P1 2 P2 3 P3 4 P4 5 P5 6 P6 7 P7 8 P8 9 P9);
