//! `{math}`. Upstream evaluates the equation as PHP code; here it is parsed, and means what PHP would make of it.

mod equation;
mod tokens;

use super::attributes::{Attributes, assign, deliver, text_argument, warning};
use crate::model::Template;
use crate::text;
use crate::zend::{Arr, Result, Str, Value};
use equation::Equation;

/// The functions that an equation may call. `int` is here for the cast.
const FUNCTIONS: &[&str] = &[
    "abs", "acos", "acosh", "asin", "asinh", "atan", "atanh", "ceil", "cos", "cosh", "deg2rad", "exp", "floor", "int",
    "log", "log10", "max", "min", "pi", "pow", "rad2deg", "rand", "round", "sin", "sinh", "sqrt", "srand", "tan",
    "tanh",
];

pub fn math(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(source) = attributes.filled(text!("equation")) else {
        return warning(&[b"math: missing equation parameter"]);
    };
    let mut source = text_argument(&source, "preg_match(): Argument #2 ($subject)")?.to_vec();
    source.retain(|byte| !matches!(byte, b' ' | b'\t'..=b'\r'));
    if !tokens::is_well_formed(&source) {
        return warning(&[b"math: illegal characters"]);
    }

    for (name, value) in attributes.named().filter(|(name, _)| !is_setting(name)) {
        if value.as_number().is_none() {
            let is_empty = !php!("strlen", value)?.is_true();
            return warning(&[b"math: parameter '", &name, if is_empty { b"' is empty" } else { b"' is not numeric" }]);
        }
    }
    let tokens = tokens::split(&source);
    let is_known = |name: &[u8]| function(name).is_some() || attributes.given(&Str::new(name)).is_some();
    if let Some(name) = tokens.iter().filter_map(|token| token.name()).find(|name| !is_known(name)) {
        return warning(&[b"math: function call '", name, b"' not allowed, or missing parameter '", name, b"'"]);
    }

    let result = Equation::parse(&tokens, attributes)?.evaluate()?;
    match (attributes.filled(text!("format")), attributes.filled(text!("assign"))) {
        (None, _) => deliver(attributes, template, result),
        (Some(format), Some(variable)) => assign(template, variable, php!("sprintf", format, result)?),
        // Upstream prints this at once, so modifiers on the tag do not see it.
        (Some(format), None) => php!("printf", format, result).map(|_| Value::NULL),
    }
}

/// Whether the attribute is for the tag itself, and so not a variable of the equation.
fn is_setting(name: &[u8]) -> bool {
    matches!(name, b"equation" | b"format" | b"assign")
}

fn function(name: &[u8]) -> Option<&'static str> {
    FUNCTIONS.iter().copied().find(|function| function.as_bytes() == name)
}
