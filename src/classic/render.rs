//! `fetch()`, `display()`, `{include}` and `{eval}`.

use zend::{Arguments, Arr, Result, Str, Value, call_function, error, output, text};

use super::cache::Identity;
use super::load::{self, Prepared};
use super::{compile, debug, page};
use crate::limits::{self, Nesting};
use crate::model::smarty2::{Engine, element};
use crate::model::{Template, properties};
use crate::vm::{self, Code};

properties!(pub(super) Engine; level = "error_reporting");
properties!(pub(super) Template; outer_variables, timing);

/// `fetch($smarty, $name, $cacheId, $compileId, $display)`
pub fn fetch(arguments: Arguments) -> Result<Value> {
    let engine = Engine::require(&arguments[0])?;
    let identity = Identity::new(&engine, arguments)?;
    limits::check_stack_for(|| &identity.name)?;
    with_error_level(&engine, || {
        engine.follow_debugging_request()?;
        engine.running_compile_id().set(&identity.compile_id);
        engine.depth().set(0);
        load::forget_checks();
        let timing = engine.begin_step("template", &identity.name, debug::now);
        if !arguments[4].is_true() {
            return produce(&engine, &identity);
        }
        let result = display(&engine, &identity)?;
        if engine.debugging().is_true() {
            engine.end_step(&timing);
            output::write(&engine.console()?);
        }
        error::check().map(|()| result)
    })
}

/// Notices are off while a template renders, unless the application sets a level or is debugging.
fn with_error_level(engine: &Engine, body: impl FnOnce() -> Result<Value>) -> Result<Value> {
    let outer = call_function("error_reporting", &[])?.to_int()?;
    if !engine.debugging().is_true() {
        let level = engine.level().get().if_set().unwrap_or((outer & !(error::Level::Notice as i64)).into());
        call_function("error_reporting", &[level])?;
    }
    error::finally(body(), || call_function("error_reporting", &[outer.into()]).map(drop))
}

fn produce(engine: &Engine, identity: &Identity) -> Result<Value> {
    if engine.caching().is_true() {
        return match engine.cached_page(identity)? {
            Some(page) => page.play(engine).map(Value::from),
            None => engine.render_to_cache(identity).map(Value::from),
        };
    }
    engine.load_automatic_filters()?;
    filtered(engine, &identity.given_name)
}

fn display(engine: &Engine, identity: &Identity) -> Result<Value> {
    if engine.caching().is_true() {
        return engine.display_cached(identity);
    }
    engine.load_automatic_filters()?;
    if engine.filters(text!("outputfilter")).is_empty() {
        run_resource(engine, &identity.given_name)?;
    } else {
        output::write(&filtered(engine, &identity.given_name)?.to_str()?);
    }
    Ok(Value::NULL)
}

/// A template's output, after the output filters.
pub fn filtered(engine: &Engine, name: &Value) -> Result<Value> {
    engine.filter(text!("outputfilter"), output::capture(|| run_resource(engine, name))?.into())
}

pub fn run_resource(engine: &Engine, given_name: &Value) -> Result<()> {
    let name = &given_name.to_str()?;
    let Some(prepared) = prepare(engine, name, given_name)? else { return Ok(()) };
    page::replaying(engine, false, || run(engine, name, &prepared))
}

fn prepare(engine: &Engine, name: &Str, given_name: &Value) -> Result<Option<Prepared>> {
    if given_name.is_null() { engine.prepare_nameless() } else { engine.prepare(name) }
}

pub fn run_text(engine: &Engine, name: &Str, text: &Str) -> Result<()> {
    let Some(unit) = compile::template(engine, name, text)? else { return Ok(()) };
    run(engine, name, &Prepared::unstored(unit, name))
}

pub fn run(engine: &Engine, name: &Str, prepared: &Prepared) -> Result<()> {
    prepared.load_plugins(engine, name)?;
    vm::run(&super::Runtime, &engine.template(name)?, prepared.code.clone())
}

/// `eval($smarty, $attributes)`
pub fn eval(arguments: Arguments) -> Result<Value> {
    let engine = Engine::require(&arguments[0])?;
    let Some(text) = element(&arguments[1], "var") else {
        return engine.report("eval: missing 'var' parameter").map(Value::from);
    };
    let text = text.to_str()?;
    if text.is_empty() {
        return Ok(Value::NULL);
    }
    let result = output::capture(|| run_text(&engine, text!("evaluated template"), &text))?;
    match element(&arguments[1], "assign").filter(Value::is_true) {
        Some(variable) => engine.assign(&variable.to_str()?, result.into()).map(Value::from),
        None => Ok(result.into()),
    }
}

/// Starts an `{include}`, and returns what the VM is to run before [`end_include`]; `None` if it is over already.
pub fn begin_include(includer: &Template, name: Value, variables: Arr) -> Result<Option<(Template, Code)>> {
    let engine = Engine::of_template(includer)?;
    let outer = engine.variables().get();
    if engine.overrides(text!("_smarty_include"))? {
        let request = Arr::from_iter([("smarty_include_tpl_file", name), ("smarty_include_vars", variables.into())]);
        let outcome = engine.call("_smarty_include", &[request.into()]);
        engine.variables().set(outer);
        return outcome.map(|_| None);
    }
    enter(&engine, &name, &variables, outer)
}

fn enter(engine: &Engine, given_name: &Value, variables: &Arr, outer: Value) -> Result<Option<(Template, Code)>> {
    let name = &given_name.to_str()?;
    let template = engine.template(name)?;
    // There is a scope of config variables for each open include, also those of outer renders.
    Nesting::Includes.check(engine.config().array().len(), &template)?;
    template.outer_variables().set(outer);
    if engine.debugging().is_true() {
        engine.depth().set(engine.depth().to_int()?.saturating_add(1));
        template.timing().set(engine.begin_step("template", name, debug::now));
    }
    for (name, value) in variables.iter() {
        engine.variables().update(|all| all.insert(name, value));
    }
    let scopes = engine.config().array();
    engine.config().set(scopes.get(0).into_iter().chain(scopes.values()).collect::<Arr>());
    page::depend_on_template(name);
    let load = |prepared: Prepared| prepared.load_plugins(engine, name).map(|()| prepared.code);
    match prepare(engine, name, given_name).and_then(|prepared| prepared.map(load).transpose()) {
        Ok(Some(code)) => Ok(Some((template, code))),
        nothing => end_include(&template, nothing.map(|_| None)),
    }
}

pub fn end_include<T>(template: &Template, outcome: Result<T>) -> Result<T> {
    let Some(engine) = Engine::of(&template.smarty_property().get()) else { return outcome };
    engine.config().set(engine.config().array().values().skip(1).collect::<Arr>());
    if let Some(timing) = template.timing().get().if_set() {
        engine.depth().set(engine.depth().get().as_int().map(|depth| depth.saturating_sub(1)));
        engine.end_step(&timing);
    }
    if let Some(outer) = template.outer_variables().replace(()).if_set() {
        engine.variables().set(outer);
    }
    outcome
}

/// `smarty_include($smarty, $params)`. It is the caller who restores the variables.
pub fn smarty_include(arguments: Arguments) -> Result<()> {
    let (engine, parameter) = (Engine::require(&arguments[0])?, |key| element(&arguments[1], key).unwrap_or_default());
    let (name, variables) = (parameter("smarty_include_tpl_file"), parameter("smarty_include_vars").to_arr()?);
    let Some((template, code)) = enter(&engine, &name, &variables, Value::NULL)? else { return Ok(()) };
    end_include(&template, vm::run(&super::Runtime, &template, code))
}
