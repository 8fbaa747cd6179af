//! Security policies: what a template may use, and where it may come from.
//!
//! `language.rs` checks what a template uses, and `locations.rs` what it reads.
//! `fingerprint.rs` ties a program to the
//! policy that it was checked under.

mod fingerprint;
mod language;
mod locations;
mod php_files;
pub mod smarty2;

pub use fingerprint::{accepts, digest, fingerprint};
pub use language::{ErrorReporter, Line};

use std::cmp::Ordering;

use zend::{Class, Native, Obj, Result, Str, Value, natives};

use crate::dialect::dialect;
use crate::model::{self, Property, Smarty, Template, object, properties};

pub const NATIVES: &[Native] = natives![
    "php_file" => php_files::php_file,
    "is_trusted_php_dir" => php_files::is_trusted_php_dir,
    "enable_security" => enable_security,
    "start_template" => start_template,
    "end_template" => end_template,
    "is_trusted_constant" => language::is_trusted_constant,
    "is_trusted_modifier" => language::is_trusted_modifier,
    "is_trusted_php_function" => language::is_trusted_php_function,
    "is_trusted_php_modifier" => language::is_trusted_php_modifier,
    "is_trusted_special_smarty_var" => language::is_trusted_special_smarty_var,
    "is_trusted_static_class" => language::is_trusted_static_class,
    "is_trusted_static_class_access" => language::is_trusted_static_class_access,
    "is_trusted_tag" => language::is_trusted_tag,
    "is_trusted_resource_dir" => locations::is_trusted_resource_dir,
    "is_trusted_stream" => locations::is_trusted_stream,
    "is_trusted_uri" => locations::is_trusted_uri,
];

object! {
    /// A security policy: the object that `enableSecurity()` installs, with lists of what templates may use.
    ///
    /// Tags, modifiers and functions are checked while a template is compiled, and files and hosts while it runs. The engine asks through
    /// the object's methods, so an application's overrides have their say.
    Policy(Obj) = |dialect| dialect.security.policy_class;
    max_template_nesting, nesting = "_current_template_nesting",
}

properties!(Smarty; security_class);

/// Throws unless the policy, if there is one, lets templates read the file.
#[inline]
pub fn check_resource_dir(smarty: &Smarty, path: &Str, is_config: bool) -> Result<()> {
    ask(smarty, "isTrustedResourceDir", &[path.into(), is_config.into()])
}

/// Throws unless the policy, if there is one, lets templates use the stream wrapper.
pub fn check_stream(smarty: &Smarty, name: &Str) -> Result<()> {
    ask(smarty, "isTrustedStream", &[name.into()])
}

#[inline]
fn ask(smarty: &Smarty, check: &str, arguments: &[Value]) -> Result<()> {
    smarty.security_policy().get().into_obj().map_or(Ok(()), |policy| policy.call(check, arguments).map(drop))
}

fn enable_security(smarty: Smarty, policy_or_class: &Value) -> Result<Smarty> {
    let (base, rules) = (Policy::class()?, &dialect().security);
    crate::takeover::check_classes()?;
    let policy = match policy_or_class.as_obj() {
        Some(policy) if policy.class().is_a(base) => policy.clone(),
        Some(other) => {
            let (name, wanted) = (other.class().name(), rules.policy_class_in_message);
            return Err(model::fail(format!("Class '{name}' must extend {wanted}.")));
        }
        None => {
            let name = policy_or_class.clone().if_set().unwrap_or_else(|| smarty.security_class().get()).to_str()?;
            match Class::load(&name)? {
                Some(class) if class.is_a(base) => class.construct(&[(&smarty).into()])?,
                Some(_) => return Err(model::fail(format!("Class '{name}' must extend {}.", rules.policy_class))),
                None => return Err(model::fail(format!("Security class '{name}' is not defined"))),
            }
        }
    };
    smarty.security_policy().set(policy);
    Ok(smarty)
}

/// Counts a template towards `max_template_nesting`. A refused template is not counted, since nothing would count it down again.
fn start_template(policy: Policy, template: &Value) -> Result<()> {
    let (limit, depth) = (policy.max_template_nesting().to_int()?, policy.nesting().to_int()?);
    if limit > 0 && depth >= limit {
        let name = Template::require(template)?.template_resource().to_str()?;
        return Err(model::fail(format!("maximum template nesting level of '{limit}' exceeded when calling '{name}'")));
    }
    policy.nesting().set(depth.saturating_add(1));
    Ok(())
}

fn end_template(policy: Policy) -> Result<()> {
    policy.nesting().set(policy.nesting().to_int()?.max(1) - 1);
    Ok(())
}

/// Whether a list of the policy's has the name. A lone name counts as a list of one.
fn lists(list: &Value, name: &Value) -> Result<bool> {
    for entry in list.to_arr()?.values() {
        if entry.compare(name)? == Ordering::Equal {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The rule of most settings: null allows nothing, an empty list everything, and any other what it lists.
fn admits(setting: Property, name: &Value) -> Result<bool> {
    let list = setting.get();
    Ok(if list.is_true() { lists(&list, name)? } else { list.as_arr().is_some() })
}
