//! The error handlers behind `muteUndefinedOrNullWarnings()` and Smarty 3.1's `muteExpectedErrors()`.

use memchr::memmem;
use zend::{Arr, Callable, Obj, Result, Str, Value, call_function, fs, text};

pub fn handle_error(
    handler: Obj,
    level: &Value,
    message: &Value,
    file: &Value,
    line: &Value,
    context: &Value,
) -> Result<Value> {
    if is_muted(&handler, &message.to_str()?)? {
        return Ok(Value::NULL);
    }
    // The stub's own method is running, so its private property is in reach.
    match handler.get(text!("previousErrorHandler"))?.if_set() {
        Some(previous) => Callable::require(&previous)?.call(&[level, message, file, line, context].map(Value::clone)),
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

/// Returns whether Smarty 3.1's `muteExpectedErrors()` keeps an error to itself. It
/// does for one that has been silenced, in upstream's files, in a compiled template, or in a folder among the keys.
pub fn is_expected_error(level: i64, file: Str, folders: Arr) -> Result<bool> {
    if level & call_function("error_reporting", &[])?.to_int()? != 0 {
        return Ok(false);
    }
    let folders = folders.iter().map(|(folder, _)| Value::from(folder)).collect::<Vec<_>>();
    for folder in folders.into_iter().chain([zend::constant(text!("SMARTY_DIR"))?]) {
        if fs::real_path(&folder.to_str()?)?.is_some_and(|folder| file.starts_with(&folder)) {
            return Ok(true);
        }
    }
    // A template is running if the frame after the one with its file is the extension's stand-in for it.
    const IGNORE_ARGUMENTS: i64 = 2;
    let frames: Vec<_> = call_function("debug_backtrace", &[IGNORE_ARGUMENTS.into()])?.to_arr()?.values().collect();
    let has = |frame: &Value, key: &str, text: &Str| {
        frame.as_arr().and_then(|frame| frame.get(key)).is_some_and(|found| found.as_str() == Some(text))
    };
    Ok(frames.windows(2).any(|pair| has(&pair[0], "file", &file) && has(&pair[1], "function", text!("{template}"))))
}
