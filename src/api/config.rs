//! Reading and changing config variables from PHP.

use zend::{Arguments, Arr, Result, Value};

use super::{data, merged};
use crate::dialect::dialect;
use crate::model::{self, Data};
use crate::render;

/// `getConfigVariable($data, $name, $mayWarn)`
pub fn get_config_variable(arguments: Arguments) -> Result<Option<Value>> {
    let (data, name) = (Data::require(&arguments[0])?, arguments[1].to_str()?);
    let found = data.config_variable(&name);
    if found.is_none() && data.reports_unassigned() {
        if dialect().api.reports_unassigned {
            return Err(model::fail(format!("Undefined variable {name}")));
        } else if arguments[2].is_true() {
            data::warn_undefined(&name)?;
        }
    }
    Ok(found)
}

/// `hasConfigVariable($data, $name)`
pub fn has_config_variable(arguments: Arguments) -> Result<bool> {
    Ok(Data::require(&arguments[0])?.config_variable(&arguments[1].to_str()?).is_some())
}

/// `getConfigVars($data, $name, $searchParents)`
pub fn get_config_vars(arguments: Arguments) -> Result<Value> {
    let data = Data::require(&arguments[0])?;
    let mut holders = data.chain().take(if arguments[2].is_true() { usize::MAX } else { 1 });
    if arguments[1].is_null() {
        return holders
            .try_fold(Arr::new(), |nearer, data| merged(data.config_vars().array(), nearer))
            .map(Value::from);
    }
    if dialect().api.reports_unassigned {
        return get_config_variable(arguments).map(Value::from);
    }
    let name = arguments[1].to_str()?;
    Ok(holders.find_map(|data| data.config_vars().element(&name)?.if_set()).unwrap_or("".into()))
}

/// `clearConfig($data, $name)`
pub fn clear_config(arguments: Arguments) -> Result<()> {
    let data = Data::require(&arguments[0])?;
    if arguments[1].is_null() {
        data.config_vars().set(Arr::new());
    } else {
        data.config_vars().remove(arguments[1].to_key()?);
    }
    Ok(())
}

/// `assignConfigVars($data, ['vars' => …, 'sections' => [$name => ['vars' => …]]], $sectionNames)`
pub fn assign_config_vars(arguments: Arguments) -> Result<()> {
    let (data, file) = (Data::require(&arguments[0])?, &arguments[1]);
    let sections = file.element(&"sections".into(), true)?;
    let mut parts = vec![file.clone()];
    for name in arguments[2].to_arr()?.values() {
        parts.push(sections.element(&name, true)?);
    }
    let (overwrites, mut variables) = (data.owner()?.config_overwrite().is_true(), data.config_vars().array());
    for part in parts {
        variables = render::config::add(variables, &part.element(&"vars".into(), true)?.to_arr()?, overwrites)?;
    }
    data.config_vars().set(variables);
    Ok(())
}
