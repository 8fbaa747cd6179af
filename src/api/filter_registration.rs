//! Registering and loading pre-, post-, output and variable filters.

use zend::error::{self, Level};
use zend::{Arguments, Arr, Obj, Result, Str, Value};

use super::registration::update_kind;
use super::{is_callable, merged, owner};
use crate::dialect::dialect;
use crate::model::{self, Smarty};
use crate::plugins::filters::{self, Kind, defined};
use crate::plugins::of_kind;

/// The name of a type that has a list of its own. With extensions, variable filters are default modifiers instead.
fn checked_type(name: &Value) -> Result<Str> {
    let name = name.to_str()?;
    if name != "variable" || dialect().rendering.has_extensions {
        Kind::named(&name)?;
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

/// `add_filter($smarty, $type, $callback, $name)`
pub fn add_filter(arguments: Arguments) -> Result<()> {
    add(&owner(arguments)?, &checked_type(&arguments[1])?, arguments[3].as_str().cloned(), arguments[2].clone())
}

/// `registered_filters($smarty, $type)`
pub fn registered_filters(arguments: Arguments) -> Result<Arr> {
    of_kind(owner(arguments)?.registered_filters(), &arguments[1].to_str()?)
}

/// `registerFilter($object, $type, $callback, $name)`
pub fn register_filter(arguments: Arguments) -> Result<()> {
    let (smarty, kind, callback) = (owner(arguments)?, arguments[1].to_str()?, &arguments[2]);
    let is_modifier = kind == "variable" && dialect().rendering.has_extensions;
    if !is_modifier {
        checked_type(&arguments[1])?;
    }
    let name = if arguments[3].is_null() { name_of(callback)? } else { Some(arguments[3].to_str()?) };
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

/// `unregisterFilter($object, $type, $nameOrCallback)`
pub fn unregister_filter(arguments: Arguments) -> Result<()> {
    if let Some(name) = name_of(&arguments[2])? {
        update_kind(owner(arguments)?.registered_filters(), &checked_type(&arguments[1])?, |filters| {
            filters.remove(name)
        });
    }
    Ok(())
}

/// `loadFilter($object, $type, $name)`
pub fn load_filter(arguments: Arguments) -> Result<bool> {
    let (smarty, kind, name) = (owner(arguments)?, arguments[1].to_str()?, arguments[2].to_str()?);
    let plugin = Str::concat(&[b"smarty_", &kind, b"filter_", &name]);
    let missing = || model::fail(format!("{kind}filter '{name}' not found or callable"));
    if !dialect().rendering.has_extensions {
        checked_type(&arguments[1])?;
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

/// `getAutoloadFilters($object, $type)`
pub fn get_autoload_filters(arguments: Arguments) -> Result<Value> {
    let smarty = owner(arguments)?;
    if arguments[1].is_null() {
        return Ok(smarty.autoload_filters().get());
    }
    Ok(smarty.autoload_filters().element(&checked_type(&arguments[1])?).unwrap_or(Arr::new().into()))
}

/// The lists by type, from `($object, $listsByType)` or `($object, $list, $type)`.
fn given_lists(arguments: Arguments) -> Result<Vec<(Str, Value)>> {
    if !arguments[2].is_null() {
        return Ok(vec![(checked_type(&arguments[2])?, arguments[1].to_arr()?.into())]);
    }
    arguments[1].to_arr()?.iter().map(|(kind, list)| Ok((checked_type(&kind.into())?, list))).collect()
}

pub fn add_autoload_filters(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    for (kind, list) in given_lists(arguments)? {
        let longer = merged(of_kind(smarty.autoload_filters(), &kind)?, list.to_arr()?)?;
        smarty.autoload_filters().assign(kind, longer);
    }
    Ok(())
}

pub fn set_autoload_filters(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    let mut lists = if arguments[2].is_null() { Arr::new() } else { smarty.autoload_filters().array() };
    for (kind, list) in given_lists(arguments)? {
        lists.insert(kind, list);
    }
    smarty.autoload_filters().set(lists);
    Ok(())
}

/// `run_filters($smarty, $type, $text, $template)`
pub fn run_filters(arguments: Arguments) -> Result<Value> {
    filters::apply(Kind::named(&arguments[1].to_str()?)?, &owner(arguments)?, arguments[2].clone(), &arguments[3])
}
