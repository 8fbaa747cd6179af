//! The error handler behind `muteUndefinedOrNullWarnings()`.

use memchr::memmem;
use zend::{Arguments, Callable, Obj, Result, Str, Value, text};

/// `handleError($handler, $level, $message, $file, $line, $context)`
pub fn handle_error(arguments: Arguments) -> Result<Value> {
    let Some(handler) = arguments[0].as_obj() else { return Ok(false.into()) };
    if is_muted(handler, &arguments[2].to_str()?)? {
        return Ok(Value::NULL);
    }
    // The stub's own method is running, so its private property is in reach.
    match handler.get(text!("previousErrorHandler"))?.if_set() {
        Some(previous) => Callable::require(&previous)?.call(arguments.rest(1)),
        None => Ok(false.into()),
    }
}

fn is_muted(handler: &Obj, message: &[u8]) -> Result<bool> {
    let starts = |start: &str| message.starts_with(start.as_bytes());
    let switches: [(&Str, bool); 4] = [
        (text!("allowUndefinedVars"), starts("Attempt to read property \"value\" on null")),
        (text!("allowUndefinedProperties"), starts("Undefined property")),
        (
            text!("allowUndefinedArrayKeys"),
            starts("Undefined array key") || starts("Undefined index") || starts("Trying to access array offset on"),
        ),
        (
            text!("allowDereferencingNonObjects"),
            starts("Attempt to read property \"") && memmem::find(message, b"\" on").is_some(),
        ),
    ];
    for (switch, applies) in switches {
        if applies && handler.has(switch, true)? {
            return Ok(true);
        }
    }
    Ok(false)
}
