//! The built-in modifiers, tags and filters, a file for each family.
//!
//! Start with the tables of names in `modifiers/mod.rs` and `tags/mod.rs`.

/// Calls one of PHP's own functions, with anything that converts to values.
macro_rules! php {
    ($function:expr $(, $argument:expr)* $(,)?) => {
        zend::call_function($function, &[$(zend::Value::from($argument)),*])
    };
}

pub mod filters;
pub mod html;
pub mod modifiers;
pub mod parameter;
pub mod settings;
pub mod tags;
pub mod time;
