//! Reading and changing template variables from PHP.

use zend::error::{self, Level};
use zend::{Arguments, Arr, Key, Kind, Result, Str, Value, text};

use super::merged;
use crate::dialect::dialect;
use crate::model::{self, Data, Field, Smarty, Template, Variable, scope};
use crate::resource;

/// `data_init($data, $parentOrVariables)`
pub fn data_init(arguments: Arguments) -> Result<()> {
    let data = Data::require(&arguments[0])?;
    match arguments[1].kind() {
        Kind::Null => {}
        Kind::Obj(parent) => data.parent().set(parent),
        Kind::Arr(values) => {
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
            None if dialect().rendering.copies_variables => {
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

/// `append($data, $name, $value, $merge, $nocache)`
pub fn append(arguments: Arguments) -> Result<()> {
    let (data, merges, nocache) = (Data::require(&arguments[0])?, arguments[3].is_true(), arguments[4].is_true());
    let append = if dialect().api.appends_in_place { append_in_place } else { append_to_copy };
    match arguments[1].as_arr() {
        Some(values) => {
            values.iter().try_for_each(|(name, value)| append(&data, &name_of(name)?, value, merges, nocache))
        }
        None => append(&data, &arguments[1].to_str()?, arguments[2].clone(), merges, nocache),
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

/// `get_variable($data, $name, $searchParents, $mayWarn)`
pub fn get_variable(arguments: Arguments) -> Result<Option<Variable>> {
    Data::require(&arguments[0])?.look_up(&arguments[1].to_str()?, arguments[2].is_true(), arguments[3].is_true())
}

fn values_of(variables: &Arr) -> Result<Arr> {
    let value = |variable: Value| variable.into_obj().map_or(Ok(Value::NULL), |it| Variable::from(it).value(false));
    variables.iter().map(|(name, variable)| Ok((name, value(variable)?))).collect()
}

/// `getTemplateVars($data, $name, $searchParents)`
pub fn get_template_vars(arguments: Arguments) -> Result<Value> {
    let (data, searches_parents) = (Data::require(&arguments[0])?, arguments[2].is_true());
    if !arguments[1].is_null() {
        let found = data.look_up(&arguments[1].to_str()?, searches_parents, dialect().api.reports_unassigned)?;
        return found.map_or(Ok(Value::NULL), |variable| variable.value(false));
    }
    let reach = if searches_parents { usize::MAX } else { 1 };
    let mut tables: Vec<Arr> = data.chain().take(reach).map(|data| data.tpl_vars().array()).collect();
    // The nearest variable wins in both dialects, but they list the names from opposite ends.
    if !dialect().rendering.copies_variables {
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

/// `clearAssign($data, $names)`
pub fn clear_assign(arguments: Arguments) -> Result<()> {
    let data = Data::require(&arguments[0])?;
    for name in arguments[1].to_arr()?.values() {
        data.tpl_vars().remove(name.to_key()?);
    }
    Ok(())
}

/// `assignGlobal($data, $name, $value, $nocache)`. Running templates hold copies, so they get one too.
pub fn assign_global(arguments: Arguments) -> Result<()> {
    let (data, name) = (Data::require(&arguments[0])?, arguments[1].to_str()?);
    if name.is_empty() {
        return Ok(());
    }
    let variable = Variable::new(arguments[2].clone(), arguments[3].is_true())?;
    Smarty::set_global_variable(&name, &variable)?;
    for template in data.chain().take_while(Data::is_template) {
        template.set_variable(&name, variable.duplicate()?);
    }
    Ok(())
}

/// `get_global($name)`
pub fn get_global(arguments: Arguments) -> Result<Value> {
    let values = values_of(&Smarty::global_variables()?)?;
    Ok(if arguments[0].is_null() { values.into() } else { values.get(arguments[0].to_key()?).unwrap_or("".into()) })
}

/// `_assignInScope($template, $name, $value, $nocache, $scope)`
pub fn assign_in_scope(arguments: Arguments) -> Result<()> {
    let (name, nocache, scope) = (arguments[1].to_str()?, arguments[3].is_true(), arguments[4].to_int()?);
    Template::require(&arguments[0])?.assign_in_scope(&name, arguments[2].clone(), nocache, scope)
}

/// `inherit_variables($giver, $receiver)`: the receiver gains what the giver and its parents have.
pub fn inherit_variables(arguments: Arguments) -> Result<()> {
    let receiver = Data::require(&arguments[1])?;
    for giver in Data::require(&arguments[0])?.chain().filter(|giver| !giver.is(&receiver)) {
        receiver.tpl_vars().set(merged(giver.tpl_vars().array(), receiver.tpl_vars().array())?);
        receiver.config_vars().set(merged(giver.config_vars().array(), receiver.config_vars().array())?);
    }
    Ok(())
}

/// `getStreamVariable($data, $address)`
pub fn get_stream_variable(arguments: Arguments) -> Result<Option<Value>> {
    let address = arguments[1].to_str()?;
    match resource::read_stream(&address)? {
        None if Data::require(&arguments[0])?.reports_unassigned() => {
            Err(model::fail(format!("Undefined stream variable \"{address}\"")))
        }
        content => Ok(content),
    }
}
