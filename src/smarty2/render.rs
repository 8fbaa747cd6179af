//! `fetch()`, `display()`, `{include}` and `{eval}`.

use zend::{Arr, AsKey, Result, Str, Value, call_function, error, output, text};

use super::cache::PageId;
use super::load::{self, LoadedTemplate};
use super::{compile, debug, page};
use crate::escaping::note_filtered;
use crate::limits::{self, Nesting};
use crate::model::smarty2::{Smarty2, element};
use crate::model::{Template, properties};
use crate::vm::{self, Code, IncludeRequest, NamedValues};

properties!(pub(super) Smarty2; level = "error_reporting");
properties!(pub(super) Template; outer_variables, timing);

pub fn fetch(smarty: Smarty2, name: &Value, cache_id: &Value, compile_id: &Value, displays: bool) -> Result<Value> {
    let identity = PageId::new(&smarty, name, cache_id, compile_id)?;
    limits::check_stack_for(|| &identity.name)?;
    with_error_level(&smarty, || {
        smarty.follow_debugging_request()?;
        smarty.running_compile_id().set(&identity.compile_id);
        smarty.depth().set(0);
        load::forget_checks();
        let timing = smarty.begin_step("template", &identity.name, debug::now);
        if !displays {
            return produce(&smarty, &identity).inspect(|page| page.as_str().into_iter().for_each(note_filtered));
        }
        let result = display(&smarty, &identity)?;
        if smarty.debugging().is_true() {
            smarty.end_step(&timing);
            output::write(&smarty.console()?);
        }
        error::check().map(|()| result)
    })
}

/// Notices are off while a template renders, unless the application sets a level or is debugging.
fn with_error_level(smarty: &Smarty2, body: impl FnOnce() -> Result<Value>) -> Result<Value> {
    let outer = i64::from(error::level());
    // PHP's function also changes the INI setting, which takes time. It does nothing for the level that is in force.
    let set = |level: Value| match level.as_int() == Some(error::level().into()) {
        true => Ok(()),
        false => call_function("error_reporting", &[level]).map(drop),
    };
    if !smarty.debugging().is_true() {
        set(smarty.level().get().if_set().unwrap_or((outer & !(error::Level::Notice as i64)).into()))?;
    }
    error::finally(body(), || set(outer.into()))
}

fn produce(smarty: &Smarty2, identity: &PageId) -> Result<Value> {
    if smarty.caching().is_true() {
        return match smarty.cached_page(identity)? {
            Some(page) => page.play(smarty).map(Value::from),
            None => smarty.render_to_cache(identity).map(Value::from),
        };
    }
    smarty.load_automatic_filters()?;
    filtered(smarty, &identity.given_name)
}

fn display(smarty: &Smarty2, identity: &PageId) -> Result<Value> {
    if smarty.caching().is_true() {
        return smarty.display_cached(identity);
    }
    smarty.load_automatic_filters()?;
    if smarty.filters(text!("outputfilter")).is_empty() {
        run_resource(smarty, &identity.given_name)?;
    } else {
        output::write(&filtered(smarty, &identity.given_name)?.to_str()?);
    }
    Ok(Value::NULL)
}

/// A template's output, after the output filters.
pub fn filtered(smarty: &Smarty2, name: &Value) -> Result<Value> {
    smarty.filter(text!("outputfilter"), output::capture(|| run_resource(smarty, name))?.into())
}

pub fn run_resource(smarty: &Smarty2, given_name: &Value) -> Result<()> {
    let name = &given_name.to_str()?;
    let Some(prepared) = prepare(smarty, name, given_name)? else { return Ok(()) };
    page::replaying(smarty, false, || run(smarty, name, &prepared))
}

fn prepare(smarty: &Smarty2, name: &Str, given_name: &Value) -> Result<Option<LoadedTemplate>> {
    if given_name.is_null() { smarty.prepare_nameless() } else { smarty.prepare(name) }
}

pub fn run_text(smarty: &Smarty2, name: &Str, text: &Str) -> Result<()> {
    let Some(unit) = compile::template(smarty, name, text)? else { return Ok(()) };
    run(smarty, name, &unit.unstored(name))
}

pub fn run(smarty: &Smarty2, name: &Str, prepared: &LoadedTemplate) -> Result<()> {
    prepared.load_plugins(smarty, name)?;
    crate::takeover::check_classes()?;
    vm::run(&super::Smarty2VmHost, &smarty.template(name)?, prepared.code.clone())
}

pub fn eval(smarty: Smarty2, attributes: &Value) -> Result<Value> {
    crate::takeover::refuse_overrides(&smarty, Smarty2::class()?, &["_eval"])?;
    let Some(text) = element(attributes, "var") else {
        return smarty.report("eval: missing 'var' parameter").map(Value::from);
    };
    let text = text.to_str()?;
    if text.is_empty() {
        return Ok(Value::NULL);
    }
    let result = output::capture(|| run_text(&smarty, text!("evaluated template"), &text))?;
    match element(attributes, "assign").filter(Value::is_true) {
        Some(variable) => smarty.assign(&variable.to_str()?, result.into()).map(Value::from),
        None => Ok(result.into()),
    }
}

/// Starts an `{include}`, and returns what the VM is to run before [`end_include`]; `None` if it is over already.
pub fn begin_include(
    includer: &Template,
    request: IncludeRequest,
    variables: NamedValues,
) -> Result<Option<(Template, Code)>> {
    let (smarty, IncludeRequest { name, outer_variables: outer, .. }) = (Smarty2::of_template(includer)?, request);
    if smarty.overrides(text!("_smarty_include"))? {
        let variables = Arr::from_iter(variables);
        let request = Arr::from_iter([("smarty_include_tpl_file", name), ("smarty_include_vars", variables.into())]);
        let outcome = smarty.call("_smarty_include", &[request.into()]);
        smarty.variables().set(outer);
        return outcome.map(|_| None);
    }
    enter(&smarty, &name, variables, outer)
}

fn enter(
    smarty: &Smarty2,
    given_name: &Value,
    variables: impl IntoIterator<Item = (impl AsKey, Value)>,
    outer: Value,
) -> Result<Option<(Template, Code)>> {
    let name = &given_name.to_str()?;
    let template = smarty.template(name)?;
    // There is a scope of config variables for each open include, also those of outer renders.
    Nesting::Includes.check(smarty.config().array().len(), &template)?;
    template.outer_variables().set(outer);
    if smarty.debugging().is_true() {
        smarty.depth().set(smarty.depth().to_int()?.saturating_add(1));
        template.timing().set(smarty.begin_step("template", name, debug::now));
    }
    for (name, value) in variables {
        smarty.variables().update(|all| all.insert(name, value));
    }
    smarty.open_config_scope();
    page::depend_on_template(name);
    let load = |prepared: LoadedTemplate| prepared.load_plugins(smarty, name).map(|()| prepared.code);
    match prepare(smarty, name, given_name).and_then(|prepared| prepared.map(load).transpose()) {
        Ok(Some(code)) => Ok(Some((template, code))),
        nothing => end_include(&template, nothing.map(|_| None)),
    }
}

pub fn end_include<T>(template: &Template, outcome: Result<T>) -> Result<T> {
    let Some(smarty) = Smarty2::of(&template.smarty_property().get()) else { return outcome };
    smarty.close_config_scope();
    if let Some(timing) = template.timing().get().if_set() {
        smarty.depth().set(smarty.depth().get().as_int().map(|depth| depth.saturating_sub(1)));
        smarty.end_step(&timing);
    }
    if let Some(outer) = template.outer_variables().replace(()).if_set() {
        smarty.variables().set(outer);
    }
    outcome
}

/// It is the caller who restores the variables.
pub fn smarty_include(smarty: Smarty2, parameters: &Value) -> Result<()> {
    let parameter = |key| element(parameters, key).unwrap_or_default();
    let (name, variables) = (parameter("smarty_include_tpl_file"), parameter("smarty_include_vars").to_arr()?);
    let Some((template, code)) = enter(&smarty, &name, variables.iter(), Value::NULL)? else { return Ok(()) };
    end_include(&template, vm::run(&super::Smarty2VmHost, &template, code))
}
