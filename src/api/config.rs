//! Reading and changing config variables from PHP.

use zend::{Arr, Key, Result, Str, Value};

use super::{data, merged};
use crate::dialect::dialect;
use crate::model::{self, Data};
use crate::render;

pub fn get_config_variable(data: Data, name: Str, may_warn: Option<bool>) -> Result<Option<Value>> {
    let found = data.config_variable(&name);
    if found.is_none() && data.reports_unassigned() {
        if dialect().api.reports_unassigned {
            return Err(model::fail(format!("Undefined variable {name}")));
        } else if may_warn == Some(true) {
            data::warn_undefined(&name)?;
        }
    }
    Ok(found)
}

pub fn has_config_variable(data: Data, name: Str) -> Result<bool> {
    Ok(data.config_variable(&name).is_some())
}

pub fn get_config_vars(data: Data, name: Option<Str>, searches_parents: bool) -> Result<Value> {
    let mut chain = data.chain().take(if searches_parents { usize::MAX } else { 1 });
    let Some(name) = name else {
        return chain.try_fold(Arr::new(), |nearer, data| merged(data.config_vars().array(), nearer)).map(Value::from);
    };
    if dialect().api.reports_unassigned {
        return get_config_variable(data.clone(), name, None).map(Value::from);
    }
    Ok(chain.find_map(|data| data.config_vars().element(&name)?.if_set()).unwrap_or("".into()))
}

pub fn clear_config(data: Data, name: Option<Key>) -> Result<()> {
    match name {
        None => data.config_vars().set(Arr::new()),
        Some(name) => data.config_vars().remove(name),
    }
    Ok(())
}

/// `file` is `['vars' => …, 'sections' => [$name => ['vars' => …]]]`.
pub fn assign_config_vars(data: Data, file: &Value, section_names: Arr) -> Result<()> {
    let sections = file.element(&"sections".into(), true)?;
    let mut parts = vec![file.clone()];
    for name in section_names.values() {
        parts.push(sections.element(&name, true)?);
    }
    let (overwrites, mut variables) = (data.owner()?.config_overwrite().is_true(), data.config_vars().array());
    for part in parts {
        variables = render::config::add(variables, &part.element(&"vars".into(), true)?.to_arr()?, overwrites)?;
    }
    data.config_vars().set(variables);
    Ok(())
}
