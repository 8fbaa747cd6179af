//! Running pre-, post- and output filters.

use zend::{Arr, Callable, Class, Result, Str, Value, text, without_php};

use super::{folders, is_callable, of_kind};
use crate::debug::profiler;
use crate::dialect::dialect;
use crate::model::{self, Smarty, Template};

#[derive(Clone, Copy)]
pub enum FilterKind {
    Pre,
    Post,
    Output,
}

impl FilterKind {
    pub fn named(name: &Str) -> Result<Self> {
        let mut kinds = [Self::Pre, Self::Post, Self::Output].into_iter();
        kinds.find(|kind| kind.name() == name).ok_or_else(|| model::fail(format!("Illegal filter type '{name}'")))
    }

    #[inline]
    pub fn name(self) -> &'static Str {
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
    fn is_listed_in(self, all: &Value) -> bool {
        all.as_arr().and_then(|all| all.peek(self.name())).is_some_and(|list| list.plain_truth() != Some(false))
    }

    #[inline]
    fn has_own_runner(self, smarty: &Smarty) -> Result<bool> {
        Ok(dialect().rendering.has_extensions && model::overrides(smarty, Smarty::class()?, self.runner()))
    }
}

/// Whether [`run`] may change anything.
#[inline]
pub fn any(kind: FilterKind, smarty: &Smarty) -> Result<bool> {
    Ok(are_given(kind, smarty)? || asks_extensions(smarty)? && !callbacks(kind, smarty)?.is_empty())
}

/// Whether [`any`] is known to be false without running PHP code.
#[inline(always)]
pub fn plainly_none(kind: FilterKind, smarty: &Smarty) -> bool {
    let lacks = |filters: model::Property| {
        filters.is_plainly_false()
            || without_php(|no_php| filters.peek(&no_php).is_some_and(|all| !kind.is_listed_in(all)))
    };
    let has_own = |method| Smarty::class().is_ok_and(|stub| model::overrides(smarty, stub, method));
    lacks(smarty.registered_filters())
        && lacks(smarty.autoload_filters())
        && (!dialect().rendering.has_extensions
            || smarty.extensions().is(&Value::NULL) && !has_own(kind.runner()) && !has_own(text!("getextensions")))
}

#[inline(always)]
fn are_given(kind: FilterKind, smarty: &Smarty) -> Result<bool> {
    let lists = |filters: model::Property| filters.look(|all| kind.is_listed_in(all));
    Ok(lists(smarty.registered_filters()) || lists(smarty.autoload_filters()) || kind.has_own_runner(smarty)?)
}

pub fn run(kind: FilterKind, text: Str, template: &Template) -> Result<Str> {
    let smarty = template.smarty()?;
    if kind.has_own_runner(&smarty)? {
        return smarty.call(&kind.runner().to_string(), &[text.into(), template.into()])?.to_str();
    }
    apply(kind, &smarty, text.into(), template.as_value())?.to_str()
}

pub fn apply(kind: FilterKind, smarty: &Smarty, text: Value, template: &Value) -> Result<Value> {
    callbacks(kind, smarty)?.iter().try_fold(text, |text, filter| {
        profiler::measure_filter(filter, || Callable::require(filter)?.call(&[text, template.clone()]))
    })
}

#[inline]
fn asks_extensions(smarty: &Smarty) -> Result<bool> {
    Ok(dialect().rendering.has_extensions && smarty.has_own_extensions()?)
}

fn callbacks(kind: FilterKind, smarty: &Smarty) -> Result<Vec<Value>> {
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
pub fn defined(plugin: &Str) -> Result<Option<Value>> {
    if is_callable(plugin.as_value())? {
        return Ok(Some(plugin.into()));
    }
    let execute = method(plugin, "execute");
    Ok((Class::find(plugin).is_some() && is_callable(&execute)?).then_some(execute))
}

fn autoloaded(smarty: &Smarty, kind: &Str, name: &Str) -> Result<Value> {
    let plugin = Str::concat(&[b"Smarty_", kind, b"filter_", name]);
    if defined(&plugin)?.is_none() && folders::provide(smarty, &plugin)?.is_none() {
        return Err(model::fail(format!("Unable to auto load {kind}-filter plugin '{plugin}'")));
    }
    defined(&plugin)?
        .ok_or_else(|| model::fail(format!("Auto load {kind}-filter plugin method '{plugin}::execute' not callable")))
}
