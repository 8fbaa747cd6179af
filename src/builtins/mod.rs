//! The built-in modifiers and tags.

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
