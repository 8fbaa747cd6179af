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

pub use replace::mb_str_replace_counting;
pub use wrap::mb_wordwrap;

pub use escape::escape_automatically;

use zend::{Arguments, Result, Str, Value, error};

use crate::dialect::dialect;

/// A modifier. Its first argument is the value that it is applied to.
pub type Modifier = fn(Arguments) -> Result<Value>;

/// A modifier with all but its first argument fixed, for the values that it can handle without running PHP code or
/// raising anything. For others it gives `None`. It outlives the request.
pub type Prepared = Box<dyn Fn(&Value) -> Option<Value> + Send>;

/// The most common modifiers, with the most common options.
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

/// A modifier on text that changes nothing in one that [is plain](super::html::is_plain).
pub fn prepare_html_escape(name: &[u8], options: &[Value]) -> Option<fn(&Str) -> Str> {
    (dialect().modifiers.are_smarty2 && name == b"escape").then(|| smarty2::html_escape(options))?
}

/// [`prepare`] for those of PHP's own functions that it has an instruction for.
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
    if dialect().modifiers.are_smarty2 {
        return smarty2::find(name);
    }
    let replaces_php_functions = dialect().modifiers.replaces_php_functions;
    Some(match name {
        b"capitalize" => case::capitalize,
        b"cat" => values::cat,
        b"count" => lists::count,
        b"count_characters" => counting::count_characters,
        b"count_paragraphs" => counting::count_paragraphs,
        b"count_sentences" => counting::count_sentences,
        b"count_words" => counting::count_words,
        b"date_format" => dates::date_format,
        b"debug_print_var" => debug::debug_print_var,
        b"default" => values::default,
        b"empty" if replaces_php_functions => values::empty,
        b"escape" => escape::escape,
        b"explode" => lists::explode,
        b"from_charset" => strings::from_charset,
        b"implode" => lists::implode,
        b"in_array" if replaces_php_functions => lists::in_array,
        b"indent" => wrap::indent,
        b"is_array" if replaces_php_functions => values::is_array,
        b"isset" if replaces_php_functions => values::isset,
        b"join" if replaces_php_functions => lists::join,
        b"json_encode" => values::json_encode,
        b"lower" => case::lower,
        b"mb_wordwrap" => wrap::wordwrap_characters,
        b"nl2br" => strings::nl2br,
        b"noprint" => values::noprint,
        b"number_format" => numbers::number_format,
        b"raw" if replaces_php_functions => values::raw,
        b"regex_replace" => replace::regex_replace,
        b"replace" => replace::replace,
        b"round" => numbers::round,
        b"spacify" => strings::spacify,
        b"split" if replaces_php_functions => lists::split,
        b"str_repeat" => strings::str_repeat,
        b"string_format" => numbers::string_format,
        b"strip" => strings::strip,
        b"strip_tags" => strings::strip_tags,
        b"strlen" => counting::strlen,
        b"substr" => strings::substr,
        b"to_charset" => strings::to_charset,
        b"truncate" => truncate::truncate,
        b"unescape" => unescape::unescape,
        b"upper" => case::upper,
        b"wordwrap" => wrap::wordwrap,
        _ => return None,
    })
}

/// The dialect's variable filter of this name.
pub fn find_variable_filter(name: &[u8]) -> Option<Modifier> {
    (name == b"htmlspecialchars" && dialect().modifiers.has_variable_filter).then_some(escape::variable_filter)
}

/// Whatever a program may call: also what no template can name as a modifier.
pub fn find_internal(name: &[u8]) -> Option<Modifier> {
    match name {
        b"last_first" => Some(last_first),
        b"escape_inline" => Some(escape::escape_inline),
        b"htmlesc" => Some(smarty2::htmlesc),
        _ => find(name).or_else(|| find_variable_filter(name)),
    }
}

/// Applies the modifier that the first argument names to the others, which come last first.
fn last_first(arguments: Arguments) -> Result<Value> {
    let name = arguments[0].to_str()?;
    let modifier =
        find(&name).ok_or_else(|| error::throw("ValueError", format!("'{name}' is not a built-in plugin")))?;
    modifier(Arguments(&arguments.rest(1).iter().rev().cloned().collect::<Vec<_>>()))
}
