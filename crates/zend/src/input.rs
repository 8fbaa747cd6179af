//! What a request has brought, whatever the application has done to the superglobals since.

use super::no_php::running_php;
use super::raw::Zval;
use super::{Result, Str, Value};
use crate::text;

unsafe extern "C" {
    safe fn sn_is_from_web() -> bool;
}

running_php! {
    fn sn_input_as_arrived(which: i32, result: *mut Zval);
}

/// In the order of the shim's table.
#[derive(Clone, Copy)]
pub enum Input {
    Query,
    Form,
    Cookies,
    Files,
    Server,
}

impl Input {
    /// The name of its superglobal.
    pub fn name(self) -> &'static Str {
        match self {
            Self::Query => text!("_GET"),
            Self::Form => text!("_POST"),
            Self::Cookies => text!("_COOKIE"),
            Self::Files => text!("_FILES"),
            Self::Server => text!("_SERVER"),
        }
    }
}

/// Whether a web server has handed PHP this request. On the command line none has.
pub fn is_from_web() -> bool {
    sn_is_from_web()
}

/// The array that PHP has made for a superglobal.
pub fn as_arrived(input: Input) -> Result<Option<Value>> {
    // SAFETY: the number is within the shim's table, and the shim writes the result.
    Value::maybe_produced_by(|result| unsafe { sn_input_as_arrived(input as i32, result) })
}
