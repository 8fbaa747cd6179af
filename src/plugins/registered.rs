//! Plugins that are registered on the Smarty object, or that its extensions supply.

use smarty_compiler::bytecode::PluginKind;
use zend::{Arr, Result, Str, Value, text};

use crate::model::{Property, Smarty, tables};

/// `$property[$kind]`, as an array.
pub fn of_kind(property: Property, kind: &Str) -> Result<Arr> {
    let table = property.element(kind).unwrap_or_default();
    if table.as_obj().is_some() { Ok(tables::entries(table)) } else { table.to_arr() }
}

pub fn kind_name(kind: PluginKind) -> &'static Str {
    match kind {
        PluginKind::Modifier => text!("modifier"),
        PluginKind::Function => text!("function"),
        PluginKind::Block => text!("block"),
        PluginKind::VariableFilter => text!("variable"),
        PluginKind::Insert => text!("insert"),
    }
}

/// The callback of a registered plugin, or null if there is no such plugin.
#[inline]
pub fn registered_callback(smarty: &Smarty, kind: PluginKind, name: &Str) -> Result<Value> {
    if kind == PluginKind::VariableFilter {
        return Ok(smarty
            .registered_filters()
            .element(kind_name(kind))
            .and_then(|filters| tables::element(&filters, name))
            .into());
    }
    if smarty.has_own_extensions()? {
        return callback_of_extensions(smarty, kind, name);
    }
    let plugins = smarty.registered_plugins().element(kind_name(kind));
    Ok(plugins.and_then(|plugins| tables::element(&tables::element(&plugins, name)?, 0)).into())
}

fn callback_of_extensions(smarty: &Smarty, kind: PluginKind, name: &Str) -> Result<Value> {
    let getter = match kind {
        PluginKind::Function => "getFunctionHandler",
        PluginKind::Block => "getBlockHandler",
        _ => return smarty.call("getModifierCallback", &[name.into()]),
    };
    let handler = smarty.call(getter, &[name.into()])?.if_set();
    Ok(handler.map(|handler| [handler, text!("handle").into()].into_iter().collect::<Arr>()).into())
}
