//! Reading and changing template variables from PHP.

use zend::error::{self, Level};
use zend::{Arr, Key, Result, Str, Value, ValueKind, text};

use super::merged;
use crate::dialect::dialect;
use crate::model::{self, Data, Field, Smarty, Template, Variable, scope};
use crate::resource;

pub fn data_init(data: Data, parent_or_variables: &Value) -> Result<()> {
    match parent_or_variables.kind() {
        ValueKind::Null => {}
        ValueKind::Obj(parent) => data.parent().set(parent),
        ValueKind::Arr(values) => {
            for (name, value) in values.iter() {
                data.declare_variable(&name_of(name)?, value, false)?;
            }
        }
        _ => return Err(model::fail("Wrong type for template variables")),
    }
    Ok(())
}

fn name_of(key: Key) -> Result<Str> {
    Value::from(key).to_str()
}

impl Data {
    /// `error_unassigned`. A data object need not belong to a Smarty object.
    pub(super) fn reports_unassigned(&self) -> bool {
        let owner = self.object().class().slot_of("smarty").and_then(|slot| Smarty::of(&self.slot(slot)));
        owner.or_else(|| Smarty::of(self.as_value())).is_some_and(|smarty| smarty.error_unassigned().is_true())
    }

    /// Passes a change on to the scope that a template was included with.
    pub(super) fn publish_if_scoped(&self, name: &Str) -> Result<()> {
        match Template::of(self.as_value()) {
            Some(template) if template.scope().is_true() => template.publish(name, scope::INHERITED),
            _ => Ok(()),
        }
    }

    fn look_up(&self, name: &Str, searches_parents: bool, may_warn: bool) -> Result<Option<Variable>> {
        let found = match self.local_variable(name) {
            None if searches_parents => self.find_variable(name)?,
            None if dialect().rendering.has_global_variables => {
                Smarty::global_variables()?.get(name).and_then(Value::into_obj).map(Variable::from)
            }
            local => local,
        };
        if found.is_none() && may_warn && self.reports_unassigned() {
            warn_undefined(name)?;
        }
        Ok(found)
    }
}

pub fn warn_undefined(name: &Str) -> Result<()> {
    error::raise(Level::Warning, [b"Undefined variable $", name.bytes()].concat())
}

pub fn append(data: Data, name: &Value, value: &Value, merges: bool, nocache: bool) -> Result<()> {
    let append = if dialect().api.appends_in_place { append_in_place } else { append_to_copy };
    match name.as_arr() {
        Some(values) => {
            values.iter().try_for_each(|(name, value)| append(&data, &name_of(name)?, value, merges, nocache))
        }
        None => append(&data, &name.to_str()?, value.clone(), merges, nocache),
    }
}

fn extend(list: &mut Arr, value: Value, merges: bool) -> Result<Vec<Value>> {
    match value.as_arr().filter(|_| merges) {
        Some(entries) => Ok(entries.iter().map(|(key, value)| list.assign(key, value)).collect()),
        None => list.push(value).map(|()| Vec::new()),
    }
}

fn append_to_copy(data: &Data, name: &Str, value: Value, merges: bool, nocache: bool) -> Result<()> {
    let mut list =
        data.look_up(name, true, true)?.map_or(Ok(Value::NULL), |variable| variable.value(false))?.to_arr()?;
    extend(&mut list, value, merges)?;
    data.assign_by_method(name, list.into(), nocache, scope::INHERITED)
}

fn append_in_place(data: &Data, name: &Str, value: Value, merges: bool, nocache: bool) -> Result<()> {
    if name.is_empty() || value.is_null() {
        return Ok(());
    }
    let variable = match (data.local_variable(name), data.find_variable(name)?) {
        (Some(local), _) => local,
        (None, Some(inherited)) => inherited.copy()?,
        (None, None) => Variable::new(Value::NULL, nocache)?,
    };
    data.set_variable(name, &variable);
    if let Some(collection) = variable.value(false)?.into_obj().filter(|held| held.is_a(text!("ArrayAccess"))) {
        match value.as_arr().filter(|_| merges) {
            Some(entries) => {
                entries.iter().try_for_each(|(key, value)| collection.set_element(Some(&key.into()), &value))?
            }
            None => collection.set_element(None, &value)?,
        }
    } else {
        variable.set_field(Field::Value, variable.value(false)?.to_arr()?)?;
        variable.update(|list| extend(list, value, merges))??;
    }
    data.publish_if_scoped(name)
}

pub fn get_variable(data: Data, name: Str, searches_parents: bool, may_warn: bool) -> Result<Option<Variable>> {
    data.look_up(&name, searches_parents, may_warn)
}

fn values_of(variables: &Arr) -> Result<Arr> {
    let value = |variable: Value| variable.into_obj().map_or(Ok(Value::NULL), |it| Variable::from(it).value(false));
    variables.iter().map(|(name, variable)| Ok((name, value(variable)?))).collect()
}

pub fn get_template_vars(data: Data, name: Option<Str>, searches_parents: bool) -> Result<Value> {
    if let Some(name) = name {
        let found = data.look_up(&name, searches_parents, dialect().api.reports_unassigned)?;
        return found.map_or(Ok(Value::NULL), |variable| variable.value(false));
    }
    let reach = if searches_parents { usize::MAX } else { 1 };
    let mut tables: Vec<Arr> = data.chain().take(reach).map(|data| data.tpl_vars().array()).collect();
    // The nearest variable wins in both dialects, but they list the names from opposite ends.
    if !dialect().rendering.has_global_variables {
        let overlay = |all, table: &Arr| merged(all, values_of(table)?);
        return tables.iter().rev().try_fold(Arr::new(), overlay).map(Value::from);
    }
    if searches_parents {
        tables.push(Smarty::global_variables()?);
    }
    let mut all = Arr::new();
    for (name, variable) in tables.iter().flat_map(Arr::iter) {
        if all.peek(&name).is_none() {
            all.insert(name, variable);
        }
    }
    values_of(&all).map(Value::from)
}

pub fn clear_assign(data: Data, names: Arr) -> Result<()> {
    for name in names.values() {
        data.tpl_vars().remove(name.to_key()?);
    }
    Ok(())
}

/// Running templates hold copies, so they get one too.
pub fn assign_global(data: Data, name: Str, value: &Value, nocache: bool) -> Result<()> {
    if name.is_empty() {
        return Ok(());
    }
    let variable = Variable::new(value.clone(), nocache)?;
    Smarty::set_global_variable(&name, &variable)?;
    for template in data.chain().take_while(Data::is_template) {
        template.set_variable(&name, variable.duplicate()?);
    }
    Ok(())
}

pub fn get_global(name: Option<Key>) -> Result<Value> {
    let values = values_of(&Smarty::global_variables()?)?;
    Ok(match name {
        None => values.into(),
        Some(name) => values.get(name).unwrap_or("".into()),
    })
}

pub fn assign_in_scope(template: Template, name: Str, value: &Value, nocache: bool, scope: i64) -> Result<()> {
    template.assign_in_scope(&name, value.clone(), nocache, scope)
}

/// The receiver gains what the giver and its parents have.
pub fn inherit_variables(giver: Data, receiver: Data) -> Result<()> {
    for giver in giver.chain().filter(|giver| !giver.is(&receiver)) {
        receiver.tpl_vars().set(merged(giver.tpl_vars().array(), receiver.tpl_vars().array())?);
        receiver.config_vars().set(merged(giver.config_vars().array(), receiver.config_vars().array())?);
    }
    Ok(())
}

pub fn get_stream_variable(data: Data, address: Str) -> Result<Option<Value>> {
    match resource::read_stream(&address)? {
        None if data.reports_unassigned() => Err(model::fail(format!("Undefined stream variable \"{address}\""))),
        content => Ok(content),
    }
}
