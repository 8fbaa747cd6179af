//! What upstream's compiler needs of the extension's objects when an application runs it as a library.

use smarty_builtins::{Property, modifier_has};
use smarty_releases::{Layout, UpstreamClass};
use zend::{Arr, Class, Obj, Result, Str, Value, call_function, text};

use crate::takeover;

/// The tags that Smarty 5's `CoreExtension` has compilers for.
pub const CORE_TAGS: &str = "append assign block blockclose break call capture captureclose config_load continue debug \
    else elseif eval extends for forclose foreach foreachclose foreachelse forelse function functionclose if ifclose \
    include ldelim nocache nocacheclose rdelim section sectionclose sectionelse setfilter setfilterclose while whileclose";

/// Returns upstream's compiler object for one of the language's own tags, and null for any other tag.
pub fn stock_tag_compiler(tag: Str) -> Result<Value> {
    let Some(tag) = CORE_TAGS.split_whitespace().find(|known| tag == *known) else { return Ok(Value::NULL) };
    // A class whose name would be one of PHP's keywords has a suffix.
    construct(&["", "tag"].map(|suffix| format!(r"smarty\compile\tag\{}{suffix}", tag.replace('_', ""))))
}

/// Returns upstream's compiler object for a modifier that upstream inlines, and null for any other. With no copy of upstream on disk
/// only `escape` has such an object, and `getModifierCallback()` supplies the other modifiers.
pub fn stock_modifier_compiler(name: Str) -> Result<Value> {
    match str::from_utf8(&name).ok().filter(|name| modifier_has(name, Property::Inlined)) {
        Some(name) if name == "escape" || takeover::library::is_available()? => {
            construct(&[format!(r"smarty\compile\modifier\{}modifiercompiler", name.replace('_', ""))])
        }
        _ => Ok(Value::NULL),
    }
}

/// An object of the first of some classes, named in lower case, that upstream has.
fn construct(names: &[String]) -> Result<Value> {
    let Some(class) = names.iter().find_map(|name| UpstreamClass::find(Layout::Smarty5, name.as_bytes())) else {
        return Ok(Value::NULL);
    };
    Class::require(&Str::new(class.name))?.construct(&[]).map(Value::from)
}

/// Returns the value that an undeclared property of a compiled or cached template starts
/// with. Those that describe generated PHP are refused, unless it is upstream's compiler that asks.
pub fn initial_file_property(object: Obj, name: Str) -> Result<Value> {
    let class = object.class();
    let initial = match name.bytes() {
        b"file_dependency" | b"hashes" | b"includes" => Arr::new().into(),
        b"unifunc" => text!("").into(),
        b"nocache_hash" => Value::NULL,
        // The stub's magic methods must not give away its private properties.
        _ if call_function("property_exists", &[class.name().into(), (&name).into()])?.is_true() => {
            return Err(zend::error::throw(
                "Error",
                format!("Cannot access private property {}::${name}", class.name()),
            ));
        }
        _ => return Ok(Value::NULL),
    };
    for frame in call_function("debug_backtrace", &[IGNORE_ARGUMENTS.into()])?.to_arr()?.values() {
        if frame
            .element(&"class".into(), true)?
            .as_str()
            .is_some_and(|class| smarty_releases::is_in_library(class) && takeover::is_upstreams(class))
        {
            return Ok(initial);
        }
    }
    Err(takeover::refuse_internal(format!("{}::${name}", class.name())))
}

/// `DEBUG_BACKTRACE_IGNORE_ARGS`
const IGNORE_ARGUMENTS: i64 = 2;
