//! Registering and loading pre-, post-, output and variable filters.

use zend::error::{self, Level};
use zend::{Arr, Obj, Result, Str, Value};

use super::registration::update_kind;
use super::{Owner, is_callable, merged};
use crate::dialect::dialect;
use crate::model::{self, Smarty};
use crate::plugins::filters::{self, FilterKind, defined};
use crate::plugins::of_kind;

/// The name of a type that has a list of its own. With extensions, variable filters are default modifiers instead.
fn checked_type(name: &Value) -> Result<Str> {
    let name = name.to_str()?;
    if name != "variable" || dialect().rendering.has_extensions {
        FilterKind::named(&name)?;
    }
    Ok(name)
}

fn name_of(callback: &Value) -> Result<Option<Str>> {
    let Some(pair) = callback.as_arr() else {
        return Ok(callback.as_str().cloned().or_else(|| dialect().api.closure_filter_name.map(Str::new)));
    };
    let [receiver, method] = [0, 1].map(|position| pair.get(position).unwrap_or_default());
    let class = receiver.as_obj().map(Obj::class).map_or_else(|| receiver.to_str(), |class| Ok(class.name()))?;
    Ok(Some(Str::concat(&[&class, b"_", &method.to_str()?])))
}

fn add(smarty: &Smarty, kind: &Str, name: Option<Str>, callback: Value) -> Result<()> {
    update_kind(smarty.registered_filters(), kind, |filters| match name {
        Some(name) => Ok(filters.insert(name, callback)),
        None => filters.push(callback).map(Value::from),
    })
    .map(drop)
}

pub fn add_filter(Owner(smarty): Owner, kind: &Value, callback: &Value, name: &Value) -> Result<()> {
    add(&smarty, &checked_type(kind)?, name.as_str().cloned(), callback.clone())
}

pub fn registered_filters(Owner(smarty): Owner, kind: Str) -> Result<Arr> {
    of_kind(smarty.registered_filters(), &kind)
}

pub fn register_filter(Owner(smarty): Owner, kind: Str, callback: &Value, name: Option<Str>) -> Result<()> {
    let is_modifier = kind == "variable" && dialect().rendering.has_extensions;
    if !is_modifier {
        checked_type(kind.as_value())?;
    }
    let name = if name.is_none() { name_of(callback)? } else { name };
    if !is_callable(callback)? {
        return Err(model::fail(format!("{kind}filter '{}' not callable", name.unwrap_or_default())));
    }
    if !is_modifier {
        return add(&smarty, &kind, name, callback.clone());
    }
    smarty.call("registerPlugin", &["modifier".into(), name.clone().into(), callback.clone()])?;
    let notice = "Using Smarty::registerFilter() to register variable filters is deprecated and will be removed in a \
        future release. Use Smarty::addDefaultModifiers() to add a modifier.";
    add_default_modifier(&smarty, name.into(), notice)
}

fn add_default_modifier(smarty: &Smarty, name: Value, notice: &str) -> Result<()> {
    error::raise(Level::UserDeprecated, notice)?;
    smarty.call("addDefaultModifiers", &[[name].into_iter().collect::<Arr>().into()]).map(drop)
}

pub fn unregister_filter(Owner(smarty): Owner, kind: &Value, name_or_callback: &Value) -> Result<()> {
    if let Some(name) = name_of(name_or_callback)? {
        update_kind(smarty.registered_filters(), &checked_type(kind)?, |filters| filters.remove(name));
    }
    Ok(())
}

pub fn load_filter(Owner(smarty): Owner, kind: Str, name: Str) -> Result<bool> {
    let plugin = Str::concat(&[b"smarty_", &kind, b"filter_", &name]);
    let missing = || model::fail(format!("{kind}filter '{name}' not found or callable"));
    if !dialect().rendering.has_extensions {
        checked_type(kind.as_value())?;
        if defined(&plugin)?.is_none() {
            crate::plugins::folders::provide(&smarty, &plugin)?;
        }
        return add(&smarty, &kind, Some(plugin.clone()), defined(&plugin)?.ok_or_else(missing)?).map(|()| true);
    }
    if kind == "variable" && smarty.call("getModifierCallback", &[(&name).into()])?.is_true() {
        let notice = "Using Smarty::loadFilter() to load variable filters is deprecated and will be removed in a \
            future release. Use Smarty::addDefaultModifiers() to add a modifier.";
        return add_default_modifier(&smarty, name.into(), notice).map(|()| true);
    }
    let notice = "Using Smarty::loadFilter() to load filters is deprecated and will be removed in a future release. \
        Use Smarty::addExtension() to add an extension or Smarty::registerFilter to quickly register a filter using \
        a callback function.";
    error::raise(Level::UserDeprecated, notice)?;
    if kind == "output" && name == "trimwhitespace" {
        return add(&smarty, &kind, None, r"SmartyNative\trim_whitespace".into()).map(|()| true);
    }
    let callback = defined(&plugin)?.ok_or_else(missing)?;
    smarty.call("registerFilter", &[kind.into(), callback, name.into()]).map(|_| true)
}

pub fn get_autoload_filters(Owner(smarty): Owner, kind: &Value) -> Result<Value> {
    if kind.is_null() {
        return Ok(smarty.autoload_filters().get());
    }
    Ok(smarty.autoload_filters().element(&checked_type(kind)?).unwrap_or(Arr::new().into()))
}

/// The lists of filters by type. With a type, `filters` is the list of that type, and without one it has a list for each.
fn given_lists(filters: &Value, kind: &Value) -> Result<Vec<(Str, Value)>> {
    if !kind.is_null() {
        return Ok(vec![(checked_type(kind)?, filters.to_arr()?.into())]);
    }
    filters.to_arr()?.iter().map(|(kind, list)| Ok((checked_type(&kind.into())?, list))).collect()
}

pub fn add_autoload_filters(Owner(smarty): Owner, filters: &Value, kind: &Value) -> Result<()> {
    for (kind, list) in given_lists(filters, kind)? {
        let longer = merged(of_kind(smarty.autoload_filters(), &kind)?, list.to_arr()?)?;
        smarty.autoload_filters().assign(kind, longer);
    }
    Ok(())
}

pub fn set_autoload_filters(Owner(smarty): Owner, filters: &Value, kind: &Value) -> Result<()> {
    let mut lists = if kind.is_null() { Arr::new() } else { smarty.autoload_filters().array() };
    for (kind, list) in given_lists(filters, kind)? {
        lists.insert(kind, list);
    }
    smarty.autoload_filters().set(lists);
    Ok(())
}

pub fn run_filters(Owner(smarty): Owner, kind: Str, text: &Value, template: &Value) -> Result<Value> {
    filters::apply(FilterKind::named(&kind)?, &smarty, text.clone(), template)
}
