//! `configLoad()` and `{config_load}`.

use zend::{Arr, Result, Str, Value, call_function};

use super::caching;
use super::create::{self, Settings};
use crate::compile::{self, Reused};
use crate::dialect::dialect;
use crate::fast_paths::{self, Work};
use crate::model::folders::SourceKind;
use crate::model::{self, Data, Smarty, Template, scope};
use crate::resource::{self, WithSource};
use crate::vm::Code;

pub fn config_load(data: Data, file: Str, sections: &Value) -> Result<Data> {
    load(&data, &file, sections, scope::INHERITED)?;
    Ok(data)
}

/// Loads a file's global variables and those of some sections. `tag_scope` is one of [`scope`].
pub fn load(data: &Data, file: &Str, sections: &Value, tag_scope: i64) -> Result<()> {
    let (smarty, rules) = (data.owner()?, &dialect().rendering);
    let code = known_code(&smarty, file)?.map_or_else(|| code_of(data, &smarty, file), Ok)?;
    let by_section = code.constant(1).to_arr()?;
    let mut tables = vec![code.constant(0).to_arr()?];
    for section in sections.to_arr()?.values() {
        tables.extend(by_section.get(section.to_key()?).and_then(Value::into_arr));
    }

    let overwrites = smarty.config_overwrite().is_true();
    let add_to =
        |variables: Arr| tables.iter().try_fold(variables, |variables, table| add(variables, table, overwrites));
    data.config_vars().set(add_to(data.config_vars().array())?);
    let Some(template) = Template::of(data.as_value()) else { return Ok(()) };
    if rules.copies_variables && tag_scope > scope::LOCAL {
        for target in template.scope_reach(tag_scope)? {
            target.config_vars().set(add_to(target.config_vars().array())?);
        }
    }
    Ok(())
}

/// A config file is loaded as a template is.
fn code_of(data: &Data, smarty: &Smarty, file: &Str) -> Result<Code> {
    let rules = &dialect().rendering;
    let settings =
        Settings { parent: data.into(), caching: caching::OFF.into(), is_config: true, ..Settings::default() };
    let config = if rules.constructs_configs {
        create::construct(smarty, file, settings)?
    } else {
        create::from_prototype_by_method(smarty, file, settings, &Arr::new())?
    };
    let source = config.source()?;
    if !source.exists().is_true() {
        let name = format!("'{}:{}'", source.kind().to_str()?, source.name().to_str()?);
        let message =
            if rules.names_missing_config { format!("config {name}") } else { name + &config.includer_note()? };
        return Err(model::fail(format!("Unable to load {message}")));
    }
    source.check_location(smarty)?;
    compile::code_of(&config)
}

/// The fast path of [`code_of`], where the dialect would drop the objects again at once: it makes none.
#[inline(always)]
fn known_code(smarty: &Smarty, name: &Str) -> Result<Option<Code>> {
    if !fast_paths::are_on() || !dialect().rendering.constructs_configs {
        return Ok(None);
    }
    let Some(file) = resource::find_again(smarty, name, SourceKind::Config)? else { return Ok(None) };
    let reused = Reused::find(smarty, &file, &smarty.compile_id().get(), smarty.compile_check().to_int()? != 0)?;
    Ok(reused.inspect(|_| Work::PendingTemplate.count()).map(|reused| reused.code))
}

/// Unless it `overwrites`, a repeated name collects its values in a list.
pub fn add(mut variables: Arr, table: &Arr, overwrites: bool) -> Result<Arr> {
    if overwrites {
        if variables.is_empty() {
            return Ok(table.clone());
        }
        table.iter().for_each(|(name, value)| drop(variables.assign(name, value)));
        return Ok(variables);
    }
    for (name, value) in table.iter() {
        let value = match variables.get(&name).and_then(Value::if_set) {
            Some(earlier) => call_function("array_merge", &[earlier.to_arr()?.into(), value.to_arr()?.into()])?,
            None => value,
        };
        variables.assign(name, value);
    }
    Ok(variables)
}
