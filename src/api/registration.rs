//! Registering plugins, objects, classes, default handlers and literals.

use zend::{Arguments, Arr, Class, Result, Str, Value, call_function};

use super::{is_callable, merged, owner};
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

/// `registerPlugin($object, $type, $name, $callback, $cacheable, $cachedAttributes)`
pub fn register_plugin(arguments: Arguments) -> Result<()> {
    let (smarty, kind, name) = (owner(arguments)?, arguments[1].to_str()?, arguments[2].to_str()?);
    let (callback, cacheable) = (&arguments[3], arguments[4].is_true());
    let takes_classes = dialect().api.registers_classes;
    if of_kind(smarty.registered_plugins(), &kind)?.get(&name).and_then(Value::if_set).is_some() {
        return Err(model::fail(format!("Plugin tag '{name}' already registered")));
    }
    if !(is_callable(callback)? || takes_classes && names_class(callback)?) {
        return Err(model::fail(format!("Plugin '{name}' not callable")));
    }
    if cacheable && arguments[5].is_true() {
        return Err(model::fail(format!("Cannot set caching attributes for plugin '{name}' when it is cacheable.")));
    }
    let mut plugin: Arr = [callback.clone(), cacheable.into()].into_iter().collect();
    if !takes_classes {
        plugin.push(arguments[5].to_arr()?)?;
    }
    update_kind(smarty.registered_plugins(), &kind, |plugins| plugins.insert(name, plugin));
    Ok(())
}

/// `registerObject($object, $name, $registered, $allowedMembers, $takesAttributes, $blockMethods)`
pub fn register_object(arguments: Arguments) -> Result<()> {
    let (smarty, object) = (owner(arguments)?, &arguments[2]);
    let (members, blocks) = (arguments[3].to_arr()?, arguments[5].to_arr()?);
    let has_method = |name: &Value| is_callable(&[object.clone(), name.clone()].into_iter().collect::<Arr>().into());
    for name in members.values().filter(|_| arguments[3].is_true()) {
        if !has_method(&name)? && !call_function("property_exists", &[object.clone(), name.clone()])?.is_true() {
            return Err(model::fail(format!("Undefined method or property '{}' in registered object", name.to_str()?)));
        }
    }
    for name in blocks.values().filter(|_| arguments[5].is_true()) {
        if !has_method(&name)? {
            return Err(model::fail(format!("Undefined method '{}' in registered object", name.to_str()?)));
        }
    }
    let entry: Arr =
        [object.clone(), members.into(), arguments[4].is_true().into(), blocks.into()].into_iter().collect();
    let name = arguments[1].to_key()?;
    smarty.registered_objects().assign(name, entry);
    Ok(())
}

/// `getRegisteredObject($object, $name)`
pub fn get_registered_object(arguments: Arguments) -> Result<Value> {
    let name = arguments[1].to_str()?;
    let entry = owner(arguments)?.registered_objects().element(&name).and_then(Value::into_arr);
    let entry = entry.ok_or_else(|| model::fail(format!("'{name}' is not a registered object")))?;
    let object = entry.get(0).filter(|object| object.as_obj().is_some());
    object.ok_or_else(|| model::fail(format!("registered '{name}' is not an object")))
}

/// `registerClass($object, $alias, $class)`
pub fn register_class(arguments: Arguments) -> Result<()> {
    let (alias, class) = (arguments[1].to_key()?, arguments[2].to_str()?);
    if !call_function("class_exists", &[(&class).into()])?.is_true() {
        return Err(model::fail(format!("Undefined class '{class}' in register template class")));
    }
    owner(arguments)?.registered_classes().assign(alias, class);
    Ok(())
}

fn set_handler(property: Property, callback: &Value, description: impl FnOnce() -> Result<String>) -> Result<()> {
    if !is_callable(callback)? {
        return Err(model::fail(format!("Default {} not callable", description()?)));
    }
    property.set(callback);
    Ok(())
}

pub fn register_default_plugin_handler(arguments: Arguments) -> Result<()> {
    let description = || Ok(format!("plugin handler '{}'", arguments[1].to_str()?));
    set_handler(owner(arguments)?.default_plugin_handler_func(), &arguments[1], description)
}

pub fn register_default_template_handler(arguments: Arguments) -> Result<()> {
    set_handler(owner(arguments)?.default_template_handler_func(), &arguments[1], || Ok("template handler".into()))
}

pub fn register_default_config_handler(arguments: Arguments) -> Result<()> {
    set_handler(owner(arguments)?.default_config_handler_func(), &arguments[1], || Ok("config handler".into()))
}

/// `addLiterals($object, $literals)`
pub fn add_literals(arguments: Arguments) -> Result<()> {
    extend_literals(&owner(arguments)?, &arguments[1])
}

/// `setLiterals($object, $literals)`
pub fn set_literals(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    smarty.literals().set(Arr::new());
    if arguments[1].is_true() { extend_literals(&smarty, &arguments[1]) } else { Ok(()) }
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

/// `setDebugTemplate($object, $path)`
pub fn set_debug_template(arguments: Arguments) -> Result<()> {
    if !call_function("is_readable", &[arguments[1].clone()])?.is_true() {
        return Err(model::fail(format!("Unknown file '{}'", arguments[1].to_str()?)));
    }
    owner(arguments)?.debug_tpl().set(&arguments[1]);
    Ok(())
}
