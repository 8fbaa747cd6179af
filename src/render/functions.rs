//! Which `{function}`s a template can call.
//!
//! `tplFunctions` maps a name to the code that defines it or, in a cached page, to the resource to load that from.

use smarty_compiler::bytecode::Function;

use super::caching;
use super::create::{self, Settings};
use crate::cache::recorder;
use crate::compile::{self, Code};
use crate::model::{self, Smarty, Template, TemplateBase};
use crate::zend::{Result, Str, Value};

/// Makes the functions of a template's code known.
pub fn define(template: &Template, code: &Code) -> Result<()> {
    let definition = code.to_value();
    for function in &code.program().functions {
        let name = code.text(function.name);
        publish(template, name, &definition)?;
        if template.caching().is_true() {
            recorder::define_function(template, name, &template.template_resource().to_str()?)?;
        }
    }
    Ok(())
}

/// Makes a function known whose template is loaded only if it is called.
pub fn declare_function(template: &Template, name: &Str, resource: &Str) -> Result<()> {
    publish(template, name, resource.as_value())
}

/// An included template's function also serves those that include it, unless they have one of that name.
fn publish(template: &Template, name: &Str, definition: &Value) -> Result<()> {
    let add = |holder: &TemplateBase, replaces: bool| {
        if replaces || holder.functions().element(name).is_none() {
            holder.functions().update(|functions| functions.insert(name, definition));
        }
    };
    add(template, true);
    let mut is_included = false;
    for includer in template.chain().skip(1).map_while(|parent| Template::of(parent.as_value())) {
        add(&includer, false);
        is_included = true;
    }
    add(&*template.smarty()?, !is_included);
    Ok(())
}

#[inline]
pub fn find(template: &Template, smarty: &Smarty, name: &Str) -> Option<Value> {
    template.functions().element(name).or_else(|| smarty.functions().element(name))
}

/// The function that a call means.
#[inline]
pub fn resolve(template: &Template, name: &Str) -> Result<(Code, Function)> {
    let smarty = template.smarty()?;
    let definition = find(template, &smarty, name).unwrap_or_default();
    let code = match definition.as_str() {
        None => Code::from_value(&definition),
        Some(resource) => {
            let (compile_id, caching) = (template.compile_id().get(), caching::WITH_PAGE.into());
            let settings = Settings { parent: template.into(), compile_id, caching, ..Settings::default() };
            let code = compile::code_of(&create::construct(&smarty, resource, settings)?)?;
            template.functions().update(|functions| functions.insert(name, code.to_value()));
            Some(code)
        }
    };
    let found = code.and_then(|code| {
        let function = *code.program().functions.iter().rfind(|function| code.text(function.name) == name)?;
        Some((code, function))
    });
    found.ok_or_else(|| model::fail([b"Unable to find template function '", name.bytes(), b"'"].concat()))
}
