//! What PHP's own functions make of an argument, for the built-ins that do such a function's work themselves.

use zend::error::{self, Level};
use zend::{Arr, Result, Str, Value, ValueKind, text};

/// A parameter that takes text.
pub struct Parameter {
    function: &'static str,
    /// As PHP's messages have it.
    name: &'static str,
    types: &'static str,
}

pub const STRLEN: Parameter = Parameter::text("strlen", "#1 ($string)");
pub const STRIPOS: Parameter = Parameter::text("stripos", "#1 ($haystack)");
pub const SUBSTR: Parameter = Parameter::text("substr", "#1 ($string)");
pub const SUBSTR_COUNT: Parameter = Parameter::text("substr_count", "#1 ($haystack)");
pub const STRTR: Parameter = Parameter::text("strtr", "#1 ($string)");
pub const RAWURLENCODE: Parameter = Parameter::text("rawurlencode", "#1 ($string)");
pub const URLENCODE: Parameter = Parameter::text("urlencode", "#1 ($string)");
pub const EXPLODE: Parameter = Parameter::text("explode", "#2 ($string)");
pub const PREG_MATCH: Parameter = Parameter::text("preg_match", "#2 ($subject)");
pub const PREG_MATCH_ALL: Parameter = Parameter::text("preg_match_all", "#2 ($subject)");
pub const PREG_SPLIT: Parameter = Parameter::text("preg_split", "#2 ($subject)");
pub const PREG_REPLACE: Parameter = Parameter::subjects("preg_replace");
pub const PREG_REPLACE_CALLBACK: Parameter = Parameter::subjects("preg_replace_callback");

impl Parameter {
    const fn text(function: &'static str, name: &'static str) -> Self {
        Self { function, name, types: "string" }
    }

    const fn subjects(function: &'static str) -> Self {
        Self { function, name: "#3 ($subject)", types: "array|string" }
    }

    /// The argument as text, with the function's deprecation for null and its `TypeError` for what is no text.
    #[inline]
    pub fn read(&self, argument: &Value) -> Result<Str> {
        argument.as_str().map_or_else(|| self.convert(argument), |text| Ok(text.clone()))
    }

    /// Changes a text, or each element of an array, as the functions that replace do.
    pub fn map(&self, argument: &Value, change: impl Fn(&Str) -> Str) -> Result<Value> {
        let Some(texts) = argument.as_arr() else { return Ok(change(&self.read(argument)?).into()) };
        texts.iter().map(|(key, text)| Ok((key, change(&text.to_str()?)))).collect::<Result<Arr>>().map(Value::from)
    }

    fn convert(&self, argument: &Value) -> Result<Str> {
        let Self { function, name, types } = self;
        let refused = match argument.kind() {
            ValueKind::Null => {
                let message = format!("{function}(): Passing null to parameter {name} of type {types} is deprecated");
                return error::raise(Level::Deprecated, message).map(|()| Str::default());
            }
            ValueKind::Obj(object) if object.class().owner_of(text!("__tostring")).is_none() => {
                object.class().name().to_string()
            }
            ValueKind::Arr(_) | ValueKind::Other => argument.type_name(),
            _ => return argument.to_str(),
        };
        Err(error::throw(
            "TypeError",
            format!("{function}(): Argument {name} must be of type {types}, {refused} given"),
        ))
    }
}
