//! `{math}`. Upstream evaluates the equation as PHP code; here it is parsed, and means what PHP would make of it.

mod equation;
mod operators;
mod tokens;

use zend::{Arr, Result, Str, Value, text};

use super::attributes::{Attributes, assign, deliver, warning};
use crate::builtins::parameter::{PREG_MATCH, SUBSTR_COUNT};
use crate::dialect::dialect;
use crate::model::Template;
use equation::Equation;

/// The functions that an equation may call. `int` is here for the cast.
const FUNCTIONS: &[&str] = &[
    "abs", "ceil", "cos", "exp", "floor", "int", "log", "log10", "max", "min", "pi", "pow", "rand", "round", "sin",
    "sqrt", "srand", "tan",
];

/// The further functions of the dialects that allow only plain arithmetic.
const LATER_FUNCTIONS: &[&str] =
    &["acos", "acosh", "asin", "asinh", "atan", "atanh", "cosh", "deg2rad", "rad2deg", "sinh", "tanh"];

pub fn math(attributes: &Arr, template: &Template) -> Result<Value> {
    let Some(source) = attributes.filled(text!("equation")) else {
        return warning(&[b"math: missing equation parameter"]);
    };
    let source = match if dialect().tags.limits_equations { plain_arithmetic(&source)? } else { any_code(&source)? } {
        Ok(source) => source,
        Err(complaint) => return warning(&[b"math: ", complaint.as_bytes()]),
    };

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

/// An equation's text, or what is wrong with it.
type Source = std::result::Result<Vec<u8>, &'static str>;

fn plain_arithmetic(equation: &Value) -> Result<Source> {
    let mut source = PREG_MATCH.read(equation)?.to_vec();
    source.retain(|&byte| !tokens::is_space(byte));
    Ok(if tokens::is_well_formed(&source) { Ok(source) } else { Err("illegal characters") })
}

fn any_code(equation: &Value) -> Result<Source> {
    let source = SUBSTR_COUNT.read(equation)?;
    let count = |byte| memchr::memchr_iter(byte, &source).count();
    Ok(if count(b'(') != count(b')') {
        Err("unbalanced parenthesis")
    } else if count(b'`') > 0 {
        Err("backtick character not allowed in equation")
    } else if count(b'$') > 0 {
        Err("dollar signs not allowed in equation")
    } else {
        Ok(source.to_vec())
    })
}

/// Whether the attribute is for the tag itself, and so not a variable of the equation.
fn is_setting(name: &[u8]) -> bool {
    matches!(name, b"equation" | b"format" | b"assign")
}

fn function(name: &[u8]) -> Option<&'static str> {
    let later = if dialect().tags.limits_equations { LATER_FUNCTIONS } else { &[] };
    FUNCTIONS.iter().chain(later).copied().find(|function| function.as_bytes() == name)
}
