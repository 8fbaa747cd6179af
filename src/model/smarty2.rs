//! Smarty 2's Smarty object: its state, and how it reports errors.

use zend::{Arr, Callable, Key, NoPhp, Obj, Reference, Result, Str, Value, Writable, superglobal, text};

use super::{Data, Template};
use crate::model::object;

pub const USER_ERROR: i64 = 256;
pub const USER_WARNING: i64 = 512;

object! {
    /// Smarty 2's Smarty object.
    Smarty2(Obj) = |dialect| dialect.classes.smarty;
    variables = "_tpl_vars", config = "_config", tag_stack = "_tag_stack", plugins = "_plugins",
    objects = "_reg_objects", specials = "_smarty_vars",
    template_dir, compile_dir, config_dir, cache_dir, compile_id, compile_check,
    force_compile, caching, debugging, security, security_settings, use_sub_dirs, secure_dir,
    uses_auto_globals = "request_use_auto_globals",
}

/// A line of a template, by the name of its resource.
pub type Place<'a> = Option<(&'a Str, u32)>;

impl Smarty2 {
    #[inline]
    pub fn of_template(template: &Template) -> Result<Self> {
        Self::require(&template.smarty_property().get())
    }

    /// [`Smarty2::of_template`], borrowed.
    #[inline(always)]
    pub fn peek<'a>(template: &Template, no_php: &'a NoPhp) -> Option<&'a Self> {
        template.smarty_property().peek_object(no_php)
    }

    pub fn of_holder(holder: &Data) -> Result<Self> {
        Ok(holder.owner()?.object().clone().into())
    }

    /// What the VM needs to run a template of this name.
    #[inline]
    pub fn template(&self, name: &Str) -> Result<Template> {
        let template = Template::instantiate()?;
        template.smarty_property().set(self);
        template.template_resource().set(name);
        Ok(template)
    }

    /// Whether a subclass has its own version of a method.
    #[inline]
    pub fn overrides(&self, method: &Str) -> Result<bool> {
        Ok(super::overrides(self, Self::class()?, method))
    }

    /// This object as an argument: callbacks of the time take it by reference.
    #[inline]
    pub fn argument(&self) -> Value {
        Reference::new(self).into()
    }

    /// Assigns as a tag does: through the method, if a subclass has its own.
    pub fn assign(&self, name: &Str, value: Value) -> Result<()> {
        if self.overrides(text!("assign"))? {
            return self.call("assign", &[name.into(), value]).map(drop);
        }
        self.set_variable(&Value::from(name).to_key()?, value);
        Ok(())
    }

    /// `_tpl_vars`, if [`Smarty2::assign`] would do no more than write to it.
    #[inline(always)]
    pub fn assignable_variables<'s>(&self, no_php: &NoPhp<'s>) -> Option<Writable<'s>> {
        self.variables().writable(no_php).filter(|_| matches!(self.overrides(text!("assign")), Ok(false)))
    }

    pub fn set_variable(&self, name: &Key, value: Value) {
        if !is_blank(name) {
            self.variables().assign(name, value);
        }
    }

    /// The attributes of the innermost block, as `_tag_stack` has them now.
    pub fn block_attributes(&self) -> Result<Arr> {
        let stack = self.tag_stack().array();
        element(&stack.get(stack.len() as i64 - 1).into(), 1).unwrap_or_default().to_arr()
    }

    /// The same, for a plugin that takes them by reference.
    pub fn bind_block_attributes(&self) -> Reference {
        let bind = |entry: &mut Arr| {
            let attributes = Reference::new(entry.peek(1));
            entry.insert(1, &attributes);
            attributes
        };
        self.tag_stack().update(|stack| stack.update(stack.len() as i64 - 1, bind))
    }

    pub fn registered_object(&self, name: &[u8]) -> Option<Obj> {
        element(&element(&self.objects().get(), name)?, 0)?.into_obj()
    }

    /// Calls a closure with this object as `$this`.
    pub fn run_closure(&self, closure: &Value, arguments: &[Value]) -> Result<Value> {
        closure.as_obj().map_or(Ok(Value::NULL), |closure| closure.call("call", &[&[self.into()], arguments].concat()))
    }

    /// One of the request's arrays, named as `SERVER`. PHP no longer defines the old ones, so where the application
    /// has not done so either, the superglobal stands in.
    pub fn request_array(&self, name: &str) -> Result<Value> {
        if !self.uses_auto_globals().is_true()
            && let Some(array) = superglobal(&Str::new(format!("HTTP_{name}_VARS")))?
        {
            return Ok(array);
        }
        Ok(superglobal(&Str::new(format!("_{name}")))?.into())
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
    pub fn report_in(&self, place: Place, message: impl AsRef<[u8]>, level: i64) -> Result<()> {
        let (name, line) = place.map(|(name, line)| (name, i64::from(line))).unzip();
        let arguments = [message.as_ref().into(), name.into(), line.into(), Value::NULL, Value::NULL, level.into()];
        self.call("_trigger_fatal_error", &arguments).map(drop)
    }
}

pub fn is_blank(name: &Key) -> bool {
    matches!(name, Key::Str(name) if name.is_empty())
}

/// An element that is set, of what may be an array.
#[inline]
pub fn element(array: &Value, key: impl zend::AsKey) -> Option<Value> {
    super::tables::element(array, key)?.if_set()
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
