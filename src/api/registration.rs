//! Registering plugins, objects, classes, default handlers and literals.

use zend::{Arr, Class, Key, Optional, Result, Str, Value, call_function};

use super::{Owner, is_callable, merged};
use crate::dialect::dialect;
use crate::model::{self, Property, Smarty};
use crate::plugins::of_kind;

/// Changes `$property[$kind]` in place. `change` returns what it removes, as with [`Property::update`].
pub fn update_kind<T>(property: Property, kind: &Str, change: impl FnOnce(&mut Arr) -> T) -> T {
    property.update(|kinds| {
        let outcome = kinds.update(kind, change);
        if kinds.peek(kind).and_then(Value::as_arr).is_some_and(Arr::is_empty) {
            kinds.remove(kind);
        }
        outcome
    })
}

fn names_class(value: &Value) -> Result<bool> {
    Ok(value.as_str().map(Class::load).transpose()?.flatten().is_some())
}

pub fn register_plugin(
    Owner(smarty): Owner,
    kind: Str,
    name: Str,
    callback: &Value,
    cacheable: bool,
    cached_attributes: Optional,
) -> Result<()> {
    let takes_classes = dialect().api.registers_classes;
    if of_kind(smarty.registered_plugins(), &kind)?.get(&name).and_then(Value::if_set).is_some() {
        return Err(model::fail(format!("Plugin tag '{name}' already registered")));
    }
    if !(is_callable(callback)? || takes_classes && names_class(callback)?) {
        return Err(model::fail(format!("Plugin '{name}' not callable")));
    }
    if cacheable && cached_attributes.is_true() {
        return Err(model::fail(format!("Cannot set caching attributes for plugin '{name}' when it is cacheable.")));
    }
    let mut plugin: Arr = [callback.clone(), cacheable.into()].into_iter().collect();
    if !takes_classes {
        plugin.push(cached_attributes.to_arr()?)?;
    }
    update_kind(smarty.registered_plugins(), &kind, |plugins| plugins.insert(name, plugin));
    Ok(())
}

pub fn register_object(
    Owner(smarty): Owner,
    name: &Value,
    object: &Value,
    allowed_members: &Value,
    takes_attributes: bool,
    block_methods: &Value,
) -> Result<()> {
    let (members, blocks) = (allowed_members.to_arr()?, block_methods.to_arr()?);
    let has_method = |name: &Value| is_callable(&[object.clone(), name.clone()].into_iter().collect::<Arr>().into());
    for name in members.values().filter(|_| allowed_members.is_true()) {
        if !has_method(&name)? && !call_function("property_exists", &[object.clone(), name.clone()])?.is_true() {
            return Err(model::fail(format!("Undefined method or property '{}' in registered object", name.to_str()?)));
        }
    }
    for name in blocks.values().filter(|_| block_methods.is_true()) {
        if !has_method(&name)? {
            return Err(model::fail(format!("Undefined method '{}' in registered object", name.to_str()?)));
        }
    }
    let entry: Arr = [object.clone(), members.into(), takes_attributes.into(), blocks.into()].into_iter().collect();
    let name = name.to_key()?;
    smarty.registered_objects().assign(name, entry);
    Ok(())
}

pub fn get_registered_object(Owner(smarty): Owner, name: Str) -> Result<Value> {
    let entry = smarty.registered_objects().element(&name).and_then(Value::into_arr);
    let entry = entry.ok_or_else(|| model::fail(format!("'{name}' is not a registered object")))?;
    let object = entry.get(0).filter(|object| object.as_obj().is_some());
    object.ok_or_else(|| model::fail(format!("registered '{name}' is not an object")))
}

pub fn register_class(Owner(smarty): Owner, alias: Key, class: Str) -> Result<()> {
    if !call_function("class_exists", &[(&class).into()])?.is_true() {
        return Err(model::fail(format!("Undefined class '{class}' in register template class")));
    }
    smarty.registered_classes().assign(alias, class);
    Ok(())
}

fn set_handler(property: Property, callback: &Value, description: impl FnOnce() -> Result<String>) -> Result<()> {
    if !is_callable(callback)? {
        return Err(model::fail(format!("Default {} not callable", description()?)));
    }
    property.set(callback);
    Ok(())
}

pub fn register_default_plugin_handler(Owner(smarty): Owner, callback: &Value) -> Result<()> {
    let description = || Ok(format!("plugin handler '{}'", callback.to_str()?));
    set_handler(smarty.default_plugin_handler_func(), callback, description)
}

pub fn register_default_template_handler(Owner(smarty): Owner, callback: &Value) -> Result<()> {
    set_handler(smarty.default_template_handler_func(), callback, || Ok("template handler".into()))
}

pub fn register_default_config_handler(Owner(smarty): Owner, callback: &Value) -> Result<()> {
    set_handler(smarty.default_config_handler_func(), callback, || Ok("config handler".into()))
}

pub fn add_literals(Owner(smarty): Owner, literals: &Value) -> Result<()> {
    extend_literals(&smarty, literals)
}

pub fn set_literals(Owner(smarty): Owner, literals: &Value) -> Result<()> {
    smarty.literals().set(Arr::new());
    if literals.is_true() { extend_literals(&smarty, literals) } else { Ok(()) }
}

fn extend_literals(smarty: &Smarty, literals: &Value) -> Result<()> {
    let literals: Arr = literals.to_arr()?.values().map(|text| Ok((text.to_str()?, text))).collect::<Result<_>>()?;
    for delimiter in [smarty.right_delimiter().to_str()?, smarty.left_delimiter().to_str()?] {
        if literals.peek(&delimiter).is_some() {
            let message =
                format!("User defined literal(s) \"{delimiter}\" may not be identical with left or right delimiter");
            return Err(model::fail(message));
        }
    }
    smarty.literals().set(merged(smarty.literals().get().to_arr()?, literals)?);
    Ok(())
}

pub fn set_debug_template(Owner(smarty): Owner, path: &Value) -> Result<()> {
    if !call_function("is_readable", std::slice::from_ref(path))?.is_true() {
        return Err(model::fail(format!("Unknown file '{}'", path.to_str()?)));
    }
    smarty.debug_tpl().set(path);
    Ok(())
}
