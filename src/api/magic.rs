//! Smarty 4's undeclared properties, getters and setters.

use zend::error::{self, Level};
use zend::{Arr, Class, Key, Obj, Result, Str, Value, call_function, text};

use super::Owner;
use crate::model::{self, Data, Smarty, properties};
use crate::takeover;

properties!(pub(super) Smarty; access_map = "accessMap", obsolete_properties = "obsoleteProperties");

fn accessor(smarty: &Smarty, verb: &str, property: &Str) -> Result<Option<String>> {
    smarty.access_map().element(property).map(|name| Ok(format!("{verb}{}", name.to_str()?))).transpose()
}

fn notice_unless_obsolete(smarty: &Smarty, property: &Str) -> Result<()> {
    if smarty.obsolete_properties().array().values().any(|name| name.as_str() == Some(property)) {
        return Ok(());
    }
    error::raise(Level::UserNotice, format!("Undefined property: {}::${property}", smarty.object().class().name()))
}

/// `__get()`
pub fn get_magic_property(Owner(smarty): Owner, name: Str) -> Result<Value> {
    if let Some(getter) = accessor(&smarty, "get", &name)? {
        return smarty.call(&getter, &[]);
    }
    let remembered = smarty.notes().element(&name).and_then(Value::if_set);
    remembered.map_or_else(|| notice_unless_obsolete(&smarty, &name).map(Value::from), Ok)
}

/// `__set()`. Returns whether the stub is to add the property.
pub fn set_magic_property(Owner(smarty): Owner, name: Str, value: &Value) -> Result<bool> {
    if let Some(setter) = accessor(&smarty, "set", &name)? {
        return smarty.call(&setter, std::slice::from_ref(value)).map(|_| false);
    }
    let lower_case = Str::new(name.to_ascii_lowercase());
    if value.as_obj().is_some_and(|object| object.class().owner_of(&lower_case).is_some()) {
        return Ok(true);
    }
    notice_unless_obsolete(&smarty, &name).map(|()| false)
}

/// `__call()`, for a name that is none of the stubs' magic methods.
pub fn call_undeclared_method(data: Data, name: Str, given: Arr) -> Result<Value> {
    let handler = data.owner().map(|smarty| smarty.extension_handler().get().into_obj())?;
    let mut added = handler
        .iter()
        .flat_map(Obj::dynamic_properties)
        .filter(|(key, _)| matches!(key, Key::Str(key) if *key == name));
    if let Some(object) = added.next().and_then(|(_, object)| object.into_obj()) {
        return call_added(&object, &name, &data, &given);
    }
    if let Some((is_setter, property)) = accessed_property(&name) {
        for holder in [data.object().clone(), data.owner()?.object().clone()] {
            if call_function("property_exists", &[(&holder).into(), (&property).into()])?.is_true() {
                return access(&holder, &property, is_setter.then(|| given.get(0).unwrap_or_default()));
            }
        }
    }
    if takeover::is_standalone() {
        let adapter = Class::require(text!(r"SmartyNative\Smarty2Adapter"))?;
        if name.contains(&b'_') && adapter.owner_of(&Str::new(name.to_ascii_lowercase())).is_some() {
            return adapter.call("forward", &[data.owner()?.into(), name.into(), given.into()]);
        }
    }
    // An application may add a method as upstream adds its own, by a class's name.
    let class = super::runtimes::class_of_extension(&name);
    let added = Class::load(&class)?.ok_or_else(|| model::fail(format!("undefined extension class '{class}'")))?;
    call_added(&added.construct(&[])?, &name, &data, &given)
}

fn call_added(object: &Obj, method: &Str, data: &Data, given: &Arr) -> Result<Value> {
    object.call(&method.to_string(), &[data.into()].into_iter().chain(given.values()).collect::<Vec<_>>())
}

/// `getCacheLifetime` reads `cache_lifetime`, and `setCacheLifetime` writes it.
fn accessed_property(method: &[u8]) -> Option<(bool, Str)> {
    let (verb, words) = method.split_at_checked(3)?;
    if !matches!(verb, b"get" | b"set") || !words.first()?.is_ascii_uppercase() {
        return None;
    }
    let words: Vec<_> = words.chunk_by(|_, next| !next.is_ascii_uppercase()).collect();
    Some((verb == b"set", Str::new(words.join(&b'_').to_ascii_lowercase())))
}

fn access(holder: &Obj, property: &Str, new_value: Option<Value>) -> Result<Value> {
    new_value.map_or_else(|| holder.get(property), |value| holder.set(property, &value).map(|()| value))
}
