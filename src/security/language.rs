//! The checks made while a template is compiled. Each native takes the policy, a name and the compiler.

use zend::{Arr, Result, Str, Thrown, Value};

use super::{Policy, admits, lists};
use crate::dialect::dialect;
use crate::model::{self, Property, properties};

properties!(pub(super) Policy;
    allowed_tags, disabled_tags, allowed_modifiers, disabled_modifiers, disabled_special_smarty_vars,
    allow_constants, trusted_constants, php_functions, php_modifiers,
    static_classes, trusted_static_methods, trusted_static_properties,
);

/// Which line an error names.
pub enum Line {
    Current,
    OfTag,
}

/// Throws a syntax error in the template that is being compiled. A [handle](Value::handle) of this takes the compiler's place
/// when no code of the application's takes part in a check, which saves making the compiler object.
pub struct ErrorReporter(pub Box<ThrowAt>);
type ThrowAt = dyn Fn(&[u8], Line) -> Thrown;

/// One name that a policy is asked about.
struct Check<'a> {
    policy: Policy,
    name: Str,
    compiler: &'a Value,
}

impl Check<'_> {
    fn refuse(&self, message: &str, line: Line) -> Result<bool> {
        if let Some(reporter) = self.compiler.as_handle::<ErrorReporter>() {
            return Err(reporter.0(message.as_bytes(), line));
        }
        let compiler = self.compiler.as_obj().ok_or_else(|| model::fail(message))?;
        match line {
            Line::Current => compiler.call("trigger_template_error", &[message.into()])?,
            Line::OfTag => compiler.call("trigger_template_error", &[message.into(), Value::NULL, true.into()])?,
        };
        Ok(false)
    }

    fn check_list(&self, what: &str, setting: fn(&Policy) -> Property) -> Result<bool> {
        if admits(setting(&self.policy), self.name.as_value())? {
            return Ok(true);
        }
        self.refuse(&format!("{what} '{}' not allowed by security setting", self.name), Line::Current)
    }

    fn check_lists(&self, what: &str, allowed: Property, disabled: Property) -> Result<bool> {
        let name = self.name.as_value();
        let is_disabled = lists(&disabled.get(), name)?;
        let verdict = match allowed.is_true() {
            true if is_disabled || !lists(&allowed.get(), name)? => "not allowed",
            false if is_disabled => "disabled",
            _ => return Ok(true),
        };
        self.refuse(&format!("{what} '{}' {verdict} by security setting", self.name), Line::OfTag)
    }
}

pub fn is_trusted_tag(policy: Policy, name: Str, compiler: &Value) -> Result<bool> {
    let (mut check, rules) = (Check { policy, name, compiler }, &dialect().security);
    if rules.folds_tag_case {
        check.name = Str::new(check.name.to_ascii_lowercase());
    }
    Ok(rules.internal_tags.iter().any(|tag| check.name == *tag)
        || check.check_lists("tag", check.policy.allowed_tags(), check.policy.disabled_tags())?)
}

pub fn is_trusted_modifier(policy: Policy, name: Str, compiler: &Value) -> Result<bool> {
    let check = Check { policy, name, compiler };
    let policy = &check.policy;
    Ok(check.name == "default"
        || check.check_lists("modifier", policy.allowed_modifiers(), policy.disabled_modifiers())?)
}

pub fn is_trusted_php_function(policy: Policy, name: Str, compiler: &Value) -> Result<bool> {
    Check { policy, name, compiler }.check_list("PHP function", Policy::php_functions)
}

pub fn is_trusted_php_modifier(policy: Policy, name: Str, compiler: &Value) -> Result<bool> {
    Check { policy, name, compiler }.check_list("modifier", Policy::php_modifiers)
}

pub fn is_trusted_static_class(policy: Policy, name: Str, compiler: &Value) -> Result<bool> {
    Check { policy, name, compiler }.check_list("access to static class", Policy::static_classes)
}

pub fn is_trusted_special_smarty_var(policy: Policy, name: Str, compiler: &Value) -> Result<bool> {
    let check = Check { policy, name, compiler };
    if !lists(&check.policy.disabled_special_smarty_vars().get(), check.name.as_value())? {
        return Ok(true);
    }
    let message = format!("special variable '$smarty.{}' not allowed by security setting", check.name);
    check.refuse(&message, Line::OfTag)
}

pub fn is_trusted_constant(policy: Policy, name: Str, compiler: &Value) -> Result<bool> {
    let check = Check { policy, name, compiler };
    let (name, trusted) = (&check.name, check.policy.trusted_constants().get());
    let (is_allowed, what) = if trusted.is_true() {
        // Upstream looks for the name in lower case, so policies list it that way.
        (lists(&trusted, &name.to_ascii_lowercase().as_slice().into())?, format!("constant '{name}'"))
    } else {
        (check.policy.allow_constants().is_true(), "constants".into())
    };
    Ok(is_allowed
        || matches!(name.bytes(), b"true" | b"false" | b"null")
        || check.refuse(&format!("Security: access to {what} not permitted"), Line::Current)?)
}

/// The member is `['name(…)', …, 'method']`, `['$name', …, 'property']`, or a constant.
pub fn is_trusted_static_class_access(policy: Policy, name: Str, member: Arr, compiler: &Value) -> Result<bool> {
    let check = Check { policy, name, compiler };
    let (policy, class) = (&check.policy, &check.name);
    let check_class = || Ok(policy.call("isTrustedStaticClass", &[class.into(), check.compiler.clone()])?.is_true());
    let Some(kind) = member.get(2).and_then(Value::if_set) else { return check_class() };
    let (kind, code) = (kind.to_str()?, member.get(0).unwrap_or_default().to_str()?);
    let (by_class, name) = if kind == "method" {
        (policy.trusted_static_methods().get(), code.split(|&byte| byte == b'(').next())
    } else {
        (policy.trusted_static_properties().get(), code.get(1..))
    };
    if !by_class.is_null() && !by_class.is_true() {
        return check_class();
    }
    let name = Str::new(name.unwrap_or_default());
    if let Some(members) = by_class.to_arr()?.get(class).and_then(Value::if_set)
        && (!members.is_true() || lists(&members, name.as_value())?)
    {
        return Ok(true);
    }
    let message = format!("access to static class '{class}' {kind} '{name}' not allowed by security setting");
    check.refuse(&message, Line::Current)
}
