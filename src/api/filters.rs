//! Pre-, post-, output and variable filters: registering them, and running the first three.

use super::registration::{of_kind, update_kind};
use super::{is_callable, merged, owner, plugins};
use crate::debug::profiler;
use crate::dialect::dialect;
use crate::model::{self, Smarty, Template};
use crate::text;
use crate::zend::error::{self, Level};
use crate::zend::{Arguments, Arr, Callable, Class, Obj, Result, Str, Value};

#[derive(Clone, Copy)]
pub enum Kind {
    Pre,
    Post,
    Output,
}

impl Kind {
    fn named(name: &Str) -> Result<Self> {
        let mut kinds = [Self::Pre, Self::Post, Self::Output].into_iter();
        kinds.find(|kind| kind.name() == name).ok_or_else(|| model::fail(format!("Illegal filter type '{name}'")))
    }

    #[inline]
    fn name(self) -> &'static Str {
        match self {
            Self::Pre => text!("pre"),
            Self::Post => text!("post"),
            Self::Output => text!("output"),
        }
    }

    /// The Smarty object's method that runs them, in lower case.
    #[inline]
    fn runner(self) -> &'static Str {
        match self {
            Self::Pre => text!("runprefilters"),
            Self::Post => text!("runpostfilters"),
            Self::Output => text!("runoutputfilters"),
        }
    }

    #[inline]
    fn has_own_runner(self, smarty: &Smarty) -> Result<bool> {
        Ok(dialect().rendering.has_extensions && model::overrides(smarty, Smarty::class()?, self.runner()))
    }
}

/// Whether [`run`] may change anything.
#[inline]
pub fn any(kind: Kind, smarty: &Smarty) -> Result<bool> {
    Ok(are_given(kind, smarty)? || asks_extensions(smarty)? && !callbacks(kind, smarty)?.is_empty())
}

/// Whether [`any`] is known to be false without asking the application's extensions.
#[inline(always)]
pub fn plainly_none(kind: Kind, smarty: &Smarty) -> bool {
    matches!((are_given(kind, smarty), asks_extensions(smarty)), (Ok(false), Ok(false)))
}

#[inline(always)]
fn are_given(kind: Kind, smarty: &Smarty) -> Result<bool> {
    let lists = |filters: model::Property| {
        !filters.lists_nothing()
            && filters.look(|all| all.as_arr()?.peek(kind.name()).map(Value::is_true)) == Some(true)
    };
    Ok(lists(smarty.registered_filters()) || lists(smarty.autoload_filters()) || kind.has_own_runner(smarty)?)
}

pub fn run(kind: Kind, text: Str, template: &Template) -> Result<Str> {
    let smarty = template.smarty()?;
    if kind.has_own_runner(&smarty)? {
        return smarty.call(&kind.runner().to_string(), &[text.into(), template.into()])?.to_str();
    }
    apply(kind, &smarty, text.into(), template.as_value())?.to_str()
}

fn apply(kind: Kind, smarty: &Smarty, text: Value, template: &Value) -> Result<Value> {
    callbacks(kind, smarty)?.iter().try_fold(text, |text, filter| {
        profiler::measure_filter(filter, || Callable::require(filter)?.call(&[text, template.clone()]))
    })
}

#[inline]
fn asks_extensions(smarty: &Smarty) -> Result<bool> {
    Ok(dialect().rendering.has_extensions && smarty.has_own_extensions()?)
}

fn callbacks(kind: Kind, smarty: &Smarty) -> Result<Vec<Value>> {
    let (registered, mut callbacks) = (of_kind(smarty.registered_filters(), kind.name())?, Vec::new());
    if !asks_extensions(smarty)? {
        for name in of_kind(smarty.autoload_filters(), kind.name())?.values() {
            callbacks.push(autoloaded(smarty, kind.name(), &name.to_str()?)?);
        }
        callbacks.extend(registered.values());
        return Ok(callbacks);
    }
    for extension in smarty.call("getExtensions", &[])?.to_arr()?.values().filter_map(Value::into_obj) {
        match extension.class().name().bytes() {
            br"Smarty\Extension\CoreExtension" | br"Smarty\Extension\DefaultExtension" => {}
            br"Smarty\Extension\BCPluginsAdapter" => callbacks.extend(registered.values()),
            _ => {
                let filters = extension.call(&format!("get{}Filters", kind.name()), &[])?.to_arr()?;
                callbacks.extend(filters.values().map(|filter| method(filter, "filter")));
            }
        }
    }
    Ok(callbacks)
}

fn method(receiver: impl Into<Value>, name: &str) -> Value {
    [receiver.into(), name.into()].into_iter().collect::<Arr>().into()
}

/// A filter plugin that is defined: a function, or a class with `execute()`.
fn defined(plugin: &Str) -> Result<Option<Value>> {
    if is_callable(plugin.as_value())? {
        return Ok(Some(plugin.into()));
    }
    let execute = method(plugin, "execute");
    Ok((Class::find(plugin).is_some() && is_callable(&execute)?).then_some(execute))
}

fn autoloaded(smarty: &Smarty, kind: &Str, name: &Str) -> Result<Value> {
    let plugin = Str::concat(&[b"Smarty_", kind, b"filter_", name]);
    if defined(&plugin)?.is_none() && plugins::provide(smarty, &plugin)?.is_none() {
        return Err(model::fail(format!("Unable to auto load {kind}-filter plugin '{plugin}'")));
    }
    defined(&plugin)?
        .ok_or_else(|| model::fail(format!("Auto load {kind}-filter plugin method '{plugin}::execute' not callable")))
}

/// `run_filters($smarty, $type, $text, $template)`
pub fn run_filters(arguments: Arguments) -> Result<Value> {
    apply(Kind::named(&arguments[1].to_str()?)?, &owner(arguments)?, arguments[2].clone(), &arguments[3])
}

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
            plugins::provide(&smarty, &plugin)?;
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
        smarty.autoload_filters().update(|lists| lists.insert(kind, longer));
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
