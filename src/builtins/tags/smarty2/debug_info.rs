//! `{assign_debug_info}`, which gives the debug console its variables.

use zend::{Arr, Reference, Result, Str, Value, text};

use crate::builtins::tags::attributes::assign;
use crate::model::Template;

pub fn assign_debug_info(_: &Arr, template: &Template) -> Result<Value> {
    let smarty = template.smarty()?;
    let property = |name| smarty.object().get(name);
    let assign_sorted = |table: Value, keys: &Str, values: &Str| {
        let table = Reference::new(table);
        php!("ksort", &table)?;
        assign(template, keys.into(), php!("array_keys", table.get())?)?;
        assign(template, values.into(), php!("array_values", table.get())?)
    };
    let (variables, config) = (property(text!("_tpl_vars"))?, property(text!("_config"))?.element(&0.into(), true)?);
    if config.as_arr().is_some() {
        assign_sorted(config, text!("_debug_config_keys"), text!("_debug_config_vals"))?;
    }
    assign_sorted(variables, text!("_debug_keys"), text!("_debug_vals"))?;
    assign(template, text!("_debug_tpls").into(), property(text!("_smarty_debug_info"))?)
}
