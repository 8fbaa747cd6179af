//! `$smarty.*`, constants and config variables.

use smarty_compiler::bytecode::Special;
use zend::error::{self, Level};
use zend::{Result, Str, Value, call_function, text};

use super::calls::class_of;
use super::interpreter::Running;
use crate::model::{self, Property, Smarty, Template, properties};
use crate::resource::WithSource;

properties!(pub(super) Template; own_left_delimiter = "left_delimiter", own_right_delimiter = "right_delimiter");

impl Running<'_> {
    pub fn special(&self, special: Special) -> Result<Value> {
        let template = self.template;
        let delimiter = |own: Property, shared: fn(&Smarty) -> Property| match own.get().if_set() {
            Some(delimiter) => Ok(delimiter),
            None => Ok(shared(&template.smarty()?).get()),
        };
        match special {
            Special::Now => call_function("time", &[]),
            Special::Template => self.template_name(),
            Special::TemplateObject => Ok(template.into()),
            Special::CurrentDir if self.rules.names_by_path => {
                call_function("dirname", &[template.source()?.path()?.unwrap_or_default().into()])
            }
            Special::CurrentDir => Ok(self.frame.folder().into()),
            Special::Version => Smarty::class()?.constant(text!("SMARTY_VERSION")),
            Special::LeftDelimiter => delimiter(template.own_left_delimiter(), Smarty::left_delimiter),
            Special::RightDelimiter => delimiter(template.own_right_delimiter(), Smarty::right_delimiter),
            Special::Config(name) => self.config_variable(&self.read_text(name)?),
            Special::Capture(name) => {
                let (name, captures) =
                    (name.map_or(Ok(Value::NULL), |name| self.read(name))?, template.smarty()?.captures().get());
                if name.is_null() { Ok(captures) } else { captures.element(&name, true) }
            }
            Special::ConstantOrNull(name) => {
                let name = self.read(name)?;
                match name.as_str() {
                    Some(name) => Ok(zend::constant_if_defined(name)?.into()),
                    None if call_function("defined", std::slice::from_ref(&name))?.is_true() => {
                        call_function("constant", &[name])
                    }
                    None => Ok(Value::NULL),
                }
            }
            Special::Constant(name) => zend::constant(self.code.text(name)),
            Special::ClassConstant { class, name } => {
                let (class, name) = (self.read(class)?, self.code.text(name));
                match class.as_str() {
                    Some(class) if name.eq_ignore_ascii_case(b"class") => {
                        Ok(class.strip_prefix(b"\\").unwrap_or(class).into())
                    }
                    _ if name.eq_ignore_ascii_case(b"class") => Ok(class_of(&class)?.name().into()),
                    _ => class_of(&class)?.constant(name),
                }
            }
            Special::Stream(url) => template.call("getStreamVariable", &[self.code.constant(url).clone()]),
        }
    }

    /// `$smarty.template`, which a lazy frame can tell from what its template will be made from.
    fn template_name(&self) -> Result<Value> {
        let by_path = |path: &Str| Value::from(model::paths::base_name(path));
        let template = match self.prototype() {
            Some(pending) if let Some((name, path)) = self.host.pending_file(pending) => {
                return Ok(if self.rules.names_by_path { by_path(&path) } else { name.into() });
            }
            Some(prototype) => Template::require(prototype)?,
            None => self.template.clone(),
        };
        match self.rules.names_by_path {
            true => Ok(by_path(&template.source()?.path()?.unwrap_or_default())),
            false => Ok(template.template_resource().get()),
        }
    }

    #[inline]
    fn config_variable(&self, name: &Str) -> Result<Value> {
        match self.template.config_variable(name) {
            None if self.template.smarty()?.error_unassigned().is_true() => {
                if self.rules.warns_of_missing_variables {
                    return error::raise(Level::Warning, format!("Undefined variable ${name}")).map(Value::from);
                }
                Err(model::fail(format!("Undefined variable {name}")))
            }
            found => Ok(found.into()),
        }
    }
}
