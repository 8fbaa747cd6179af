//! The Smarty object, and how it reports errors.

use crate::model::{self, Data, Template};
use crate::zend::{Arguments, Arr, Callable, Obj, Reference, Result, Str, Value};
use crate::{object, text};

pub const USER_ERROR: i64 = 256;
pub const USER_WARNING: i64 = 512;

object! {
    /// Smarty 2's Smarty object.
    Engine(Obj) = |dialect| dialect.classes.smarty;
    variables = "_tpl_vars", config = "_config", tag_stack = "_tag_stack", plugins = "_plugins",
    objects = "_reg_objects", specials = "_smarty_vars",
    template_dir, compile_dir, config_dir, cache_dir, compile_id, compile_check,
    force_compile, caching, debugging, security, security_settings, use_sub_dirs,
}

/// A line of a template, by the name of its resource.
pub type Place<'a> = Option<(&'a Str, u32)>;

impl Engine {
    #[inline]
    pub fn of_template(template: &Template) -> Result<Self> {
        Self::require(&template.smarty_property().get())
    }

    pub fn of_holder(holder: &Data) -> Result<Self> {
        Ok(holder.owner()?.object().clone().into())
    }

    /// What the VM needs to run a template of this name.
    #[inline]
    pub(super) fn template(&self, name: &Str) -> Result<Template> {
        let template = Template::instantiate()?;
        template.smarty_property().set(self);
        template.template_resource().set(name);
        Ok(template)
    }

    /// Whether a subclass has its own version of a method.
    #[inline]
    pub(super) fn overrides(&self, method: &Str) -> Result<bool> {
        Ok(model::overrides(self, Self::class()?, method))
    }

    /// This object as an argument: callbacks of the time take it by reference.
    #[inline]
    pub fn argument(&self) -> Value {
        Reference::new(self).into()
    }

    /// Raises a warning through `trigger_error()`.
    #[cold]
    pub fn report(&self, message: impl AsRef<[u8]>) -> Result<()> {
        self.call("trigger_error", &[message.as_ref().into()]).map(drop)
    }

    #[cold]
    pub fn report_at(&self, message: impl AsRef<[u8]>, level: i64) -> Result<()> {
        self.call("trigger_error", &[message.as_ref().into(), level.into()]).map(drop)
    }

    /// Raises an error that names a line. It returns only if the application handles it, or for a warning.
    #[cold]
    pub(super) fn report_in(&self, place: Place, message: impl AsRef<[u8]>, level: i64) -> Result<()> {
        let (name, line) = place.map(|(name, line)| (name, i64::from(line))).unzip();
        let arguments = [message.as_ref().into(), name.into(), line.into(), Value::NULL, Value::NULL, level.into()];
        self.call("_trigger_fatal_error", &arguments).map(drop)
    }
}

/// An element that is set, of what may be an array.
#[inline]
pub fn element(array: &Value, key: impl crate::zend::AsKey) -> Option<Value> {
    array.as_arr()?.get(key)?.if_set()
}

/// Changes the array under a key, without copying it.
pub fn update<T>(outer: &mut Arr, key: impl crate::zend::AsKey, change: impl FnOnce(&mut Arr) -> T) -> T {
    let mut entry = outer.entry(key);
    let held = entry.replace(Value::NULL);
    let mut inner = held.dereferenced().into_arr().unwrap_or_default();
    let reference = held.as_reference().cloned();
    drop(held);
    let outcome = change(&mut inner);
    match reference {
        Some(reference) => {
            reference.set(inner.into());
            entry.replace(reference.into())
        }
        None => entry.replace(inner.into()),
    };
    outcome
}

/// Natives take values, so a stub passes a reference as `[&$value]`.
pub fn unwrapped(wrapper: &Value) -> Reference {
    Reference::new(wrapper.as_arr().and_then(|wrapper| wrapper.peek_at(0)))
}

pub fn call(callback: &Value, arguments: &[Value]) -> Result<Value> {
    Callable::require(callback)?.call(arguments)
}

pub fn unquoted(value: &Value) -> Result<Str> {
    let text = value.to_str()?;
    Ok(match text.bytes() {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => Str::new(inner),
        [b'"' | b'\''] => Str::default(),
        _ => text,
    })
}

/// `dequote($value)`
pub fn dequote(arguments: Arguments) -> Result<Value> {
    if arguments[0].as_str().is_some() { unquoted(&arguments[0]).map(Value::from) } else { Ok(arguments[0].clone()) }
}

/// `template($smarty)`: what a built-in tag needs when an application calls its function.
pub fn template(arguments: Arguments) -> Result<Template> {
    Engine::require(&arguments[0])?.template(text!(""))
}
