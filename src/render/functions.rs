//! Which `{function}`s a template can call.
//!
//! `tplFunctions` maps a name to the code that defines it or, in a cached page, to the resource to load that from.

use smarty_compiler::bytecode::Function;

use super::create::{self, Settings};
use super::{caching, include};
use crate::cache::recorder;
use crate::compile::{self, Code};
use crate::model::{self, Smarty, Template, TemplateBase};
use crate::security;
use crate::zend::{Result, Str, Value};

/// Makes the functions of a template's code known.
pub fn define(template: &Template, code: &Code) -> Result<()> {
    let definition = code.to_value();
    if code.resource.get().is_none() {
        // A relative name means something only to its includer.
        let resource = template.template_resource().to_str()?;
        let path = include::relative_name(&resource).map_or(Ok(None), |_| template.source()?.path())?;
        code.resource.get_or_init(|| path.map_or(resource, |path| Str::concat(&[b"file:", &path])));
    }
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
    let code = match (definition.as_str(), Code::from_value(&definition)) {
        (Some(resource), _) => Some(load(template, name, resource, caching::WITH_PAGE.into())?),
        (None, Some(code)) if !security::accepts(&smarty, code.policy.get())? => {
            code.resource.get().map(|resource| load(template, name, resource, template.caching().get())).transpose()?
        }
        (None, code) => code,
    };
    let found = code.and_then(|code| code.linked.function(name).map(|function| (code, function)));
    found.ok_or_else(|| model::fail([b"Unable to find template function '", name.bytes(), b"'"].concat()))
}

/// Loads the template that defines a function, and has its caller remember it.
#[cold]
fn load(caller: &Template, name: &Str, resource: &Str, caching: Value) -> Result<Code> {
    let settings =
        Settings { parent: caller.into(), compile_id: caller.compile_id().get(), caching, ..Settings::default() };
    let code = compile::code_of(&create::construct(&caller.smarty()?, resource, settings)?)?;
    code.resource.get_or_init(|| resource.clone());
    // One load serves all the functions that a page expects of the template.
    for function in &code.program().functions {
        let other = code.text(function.name);
        if other == name || caller.functions().element(other).is_some_and(|known| known.as_str() == Some(resource)) {
            caller.functions().update(|functions| functions.insert(other, code.to_value()));
        }
    }
    Ok(code)
}
