//! Finding the application's plugins in Smarty 5 and 4, and running its filters.
//!
//! A plugin is [registered], lies in one of the plugin [folders], or comes from the [default handler](default_handler).
//! Start with `registered.rs`. Which of them wins is the compiler's question, so `compile/plugins` has the order.

pub mod default_handler;
pub mod filters;
pub mod folders;
mod registered;

pub use registered::{kind_name, of_kind, registered_callback};

use zend::{Callable, Result, Value};

pub fn is_callable(value: &Value) -> Result<bool> {
    Ok(Callable::new(value)?.is_some())
}
