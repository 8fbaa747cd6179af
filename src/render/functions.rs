//! Defining `{function}`s, and loading the one that a call means.

use smarty_compiler::bytecode::Function;
use zend::{Arr, Result, Str, Value};

use super::create::{self, Settings};
use crate::cache::recorder;
use crate::model::functions::{find, publish};
use crate::model::{self, Template, TemplateBase, caching};
use crate::resource::WithSource;
use crate::vm::Code;
use crate::{compile, security};

/// Makes the functions of a template's code known.
pub fn define(template: &Template, code: &Code) -> Result<()> {
    let definition = code.to_value();
    if code.resource.get().is_none() {
        // A relative name means something only to its includer.
        let resource = template.template_resource().to_str()?;
        let path = crate::resource::relative_name(&resource).map_or(Ok(None), |_| template.source()?.path())?;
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
    let found = code.and_then(|code| code.shared.function(name).map(|function| (code, function)));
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

pub fn call_for_php(template: Template, name: Str, attributes: Arr, is_live: bool) -> Result<()> {
    crate::vm::call_function(&super::host::Runtime, &template, &name, attributes, is_live)
}

/// `getTplFunction()`: false if there is none of that name. With no name, it returns all functions.
pub fn find_for_php(caller: TemplateBase, name: Option<Str>) -> Result<Value> {
    // Smarty 5's stub declares the base class, but only a template will do, as upstream.
    let template = Template::require(caller.as_value())?;
    let smarty = template.smarty()?;
    let Some(name) = name else {
        return Ok(if template.functions().is_true() { template.functions().get() } else { smarty.functions().get() });
    };
    Ok(find(&template, &smarty, &name).unwrap_or_else(|| false.into()))
}
