//! The runtimes that upstream's compiled templates call, for plugins and for the PHP that those emit: Smarty 4's `ext`,
//! and Smarty 5's `getRuntime()`.

use zend::{Class, Key, Obj, Result, Str, Value, text};

use crate::model::{Smarty, Template, properties};
use crate::takeover;

properties!(pub(super) Smarty; stored_captures = "captures", extension_handler = "ext");

/// The class that upstream would make `$smarty->ext->$name` from.
pub(super) fn class_of_extension(name: &[u8]) -> Str {
    let (kind, name) = name.strip_prefix(b"_").map_or(("Method", name), |name| ("Runtime", name));
    let capital =
        |word: &[u8]| [&word[..word.len().min(1)].to_ascii_uppercase(), word.get(1..).unwrap_or_default()].concat();
    let words: Vec<_> = name.split(|byte| *byte == b'_').map(capital).collect();
    Str::concat(&[b"Smarty_Internal_", kind.as_bytes(), b"_", &words.join(&b'_')])
}

/// Returns what `$smarty->ext->$name` gives.
pub fn extension_object(name: Str) -> Result<Obj> {
    let class = class_of_extension(&name);
    let is_upstreams_method = !name.starts_with(b"_") && takeover::is_upstreams(&class);
    match if is_upstreams_method { None } else { Class::load(&class)? } {
        Some(class) => class.construct(&[]),
        None => Class::require(text!(r"SmartyNative\MethodObject"))?.construct(&[class.into()]),
    }
}

/// An application may add an object to `ext`, but the engine would not call one
/// that it puts in the place of upstream's.
pub fn check_extension_object(name: Str, object: &Value) -> Result<()> {
    let is_upstreams = takeover::is_upstreams(&class_of_extension(&name)) || name.ends_with(b"Literals");
    match object.as_obj() {
        Some(object) if takeover::is_stock(object.class())? => Ok(()),
        _ if is_upstreams => Err(takeover::refuse(format!(
            "The application replaces $smarty->ext->{name}, which is internal to Smarty's own engine and which the \
             smarty_native extension does not call."
        ))),
        _ => Ok(()),
    }
}

pub fn captures(template: Template) -> Result<Value> {
    Ok(template.smarty()?.stored_captures().get())
}

pub fn store_capture(template: Template, text: &Value, name: Key, assign: &Value, append: &Value) -> Result<()> {
    for (method, variable) in [("assign", assign), ("append", append)] {
        if !variable.is_null() {
            template.call(method, &[variable.clone(), text.clone()])?;
        }
    }
    drop(template.smarty()?.stored_captures().update(|captures| captures.insert(name, text)));
    Ok(())
}
