//! The built-in modifiers, tags and filters, a file for each family.
//!
//! The table in `crates/builtins` lists them. The build turns each entry into a call of the function that has its name, so an entry
//! without a function does not compile, and a function without an entry is reported as dead code.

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
