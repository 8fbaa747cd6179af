//! The built-in modifiers, a file for each family.
//!
//! Each handles ordinary text and numbers itself, and hands anything else to the PHP functions that upstream
//! uses, so that odd input gives upstream's results and warnings.

mod case;
mod characters;
mod counting;
mod dates;
mod debug;
mod escape;
mod lists;
mod numbers;
mod parameters;
mod replace;
mod smarty2;
mod strings;
mod truncate;
mod unescape;
mod values;
mod wrap;

/// The lookup that the build writes from the table of built-ins. Each modifier is the function of its name.
mod table {
    use super::parameters::require;
    use super::{case::*, counting::*, dates::*, debug::*, escape::*, lists::*, numbers::*, replace::*};
    use super::{strings::*, truncate::*, unescape::*, values::*, wrap::*};

    include!(concat!(env!("OUT_DIR"), "/modifiers.rs"));
}

pub use replace::mb_str_replace_counting;
pub use wrap::wrap_characters;

pub use escape::escape_automatically;

use zend::native::Function;
use zend::{Arguments, Result, Str, Value, error};

use crate::dialect::dialect;

/// A modifier, as the VM calls it. The first argument is the value that it is applied to.
///
/// Each is written as a function with [typed parameters](zend::Parameter), which the lookup wraps.
pub type Modifier = fn(Arguments) -> Result<Value>;

/// A modifier with all but its first argument fixed, for the values that it can handle without running PHP code or
/// raising anything. For others it gives `None`. It outlives the request.
pub type Prepared = Box<dyn Fn(&Value) -> Option<Value> + Send>;

/// The fast path of a modifier whose options are constants. Only the most common modifiers and options have one.
pub fn prepare(name: &[u8], options: &[Value]) -> Option<Prepared> {
    if dialect().modifiers.are_smarty2 {
        return smarty2::prepare(name, options);
    }
    match name {
        b"count" if options.is_empty() => prepare_function(name),
        b"date_format" => dates::prepare(options),
        b"escape_inline" => escape::prepare(options),
        b"lower" => Some(Box::new(|text| case::lower_natively(text.as_str()?).ok()?.map(Value::from))),
        b"nl2br" => strings::prepare_nl2br(options),
        b"number_format" => numbers::prepare_number_format(options),
        b"string_format" => numbers::prepare_string_format(options),
        b"truncate" => truncate::prepare(options),
        b"upper" => Some(Box::new(|text| case::upper_natively(text.as_str()?).ok()?.map(Value::from))),
        _ => None,
    }
}

/// Whether a modifier with these options does to a text what [`html::escape_bytes`](super::html::escape_bytes) does, as Smarty 2's
/// plain `escape` does.
pub fn escapes_bytes(name: &str, options: &[Value]) -> bool {
    dialect().modifiers.are_smarty2 && name == "escape" && smarty2::selects_latin_html(options)
}

/// [`prepare`] for the few functions that PHP itself compiles to an opcode.
pub fn prepare_function(name: &[u8]) -> Option<Prepared> {
    let function: fn(&Value) -> Option<Value> = match name {
        b"count" | b"sizeof" => |array| Some(array.as_arr()?.len().into()),
        b"is_array" => |value| Some(value.as_arr().is_some().into()),
        b"strlen" => |text| Some(text.as_str()?.len().into()),
        _ => return None,
    };
    Some(Box::new(function))
}

/// The dialect's modifier of this name.
pub fn find(name: &[u8]) -> Option<Modifier> {
    if dialect().modifiers.are_smarty2 { smarty2::find(name) } else { table::find(name, dialect().language.version) }
}

/// The dialect's variable filter of this name.
pub fn find_variable_filter(name: &[u8]) -> Option<Modifier> {
    let filter: Modifier = |arguments| escape::variable_filter.call_with(arguments);
    (name == b"htmlspecialchars" && dialect().modifiers.has_variable_filter).then_some(filter)
}

/// [`find`], and also the helpers that the compiler calls and no template can name.
pub fn find_internal(name: &[u8]) -> Option<Modifier> {
    match name {
        b"last_first" => Some(|arguments| last_first.call_with(arguments)),
        b"escape_inline" => Some(|arguments| escape::escape_inline.call_with(arguments)),
        b"htmlesc" => Some(|arguments| smarty2::htmlesc.call_with(arguments)),
        _ => find(name).or_else(|| find_variable_filter(name)),
    }
}

/// Applies the modifier that the first argument names to the others, which come last first.
fn last_first(name: Str, reversed: &[Value]) -> Result<Value> {
    let modifier =
        find(&name).ok_or_else(|| error::throw("ValueError", format!("'{name}' is not a built-in plugin")))?;
    modifier(Arguments(&reversed.iter().rev().cloned().collect::<Vec<_>>()))
}
