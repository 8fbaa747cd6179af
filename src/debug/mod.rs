//! Looking into the engine: stack traces, the profiler, and the debug console, which is a pop-up window with a page's
//! templates and variables.
//!
//! Start with `trace.rs`, `profiler/mod.rs` or, for the console, this file.

pub mod profiler;
mod timings;
pub mod trace;

pub use timings::{Timings, is_plainly_off, is_timing, note_end, note_start};

use zend::{Arr, Native, Result, Str, Value, call_function, natives, output, text};

use crate::model::{Data, Smarty, Template, Variable, properties};

properties!(Smarty; start_time);

pub const NATIVES: &[Native] = natives![
    "display_debug" => |data: Data, is_full: bool| show(&data, is_full),
];

const CONSOLE: &str = concat!("eval:", include_str!("console.tpl"));

/// Writes the console for a template or Smarty object. It renders on a Smarty object of its own, which none of the
/// application's settings affect. An application's `debug_tpl` gets the variables that upstream gives it.
pub fn show(data: &Data, with_templates: bool) -> Result<()> {
    let (application, console) = (data.owner()?, Smarty::from(Smarty::class()?.construct(&[])?));
    console.escape_html().set(true);
    console.call("setCompileDir", &[application.call("getCompileDir", &[])?])?;
    let name = Template::of(data.as_value()).map(|template| template.template_resource().to_str()).transpose()?;
    let window = Value::from(format!("{:x}", md5::compute(name.clone().unwrap_or_default())).as_str());
    let elapsed =
        call_function("microtime", &[true.into()])?.to_float()? - application.start_time().get().to_float()?;
    let variables: Arr = [
        ("template_name", Value::from(name)),
        ("template_data", with_templates.then(timings::report).into()),
        ("assigned_vars", listed(data, Data::tpl_vars)?.into()),
        ("config_vars", listed(data, Data::config_vars)?.into()),
        ("execution_time", elapsed.into()),
        ("targetWindow", if with_templates { "__Smarty__".into() } else { window }),
        ("offset", 0.into()),
    ]
    .into_iter()
    .collect();
    console.call("assign", &[variables.into()])?;
    let template = application.debug_tpl().get().if_set().unwrap_or_else(|| CONSOLE.into());
    output::write(&console.call("fetch", &[template])?.to_str()?);
    Ok(())
}

/// The variables that an object sees, by name, each with its value and the object that holds it.
fn listed(data: &Data, table: fn(&Data) -> crate::model::Property) -> Result<Arr> {
    let mut rows = std::collections::BTreeMap::new();
    for holder in data.chain() {
        for (name, value) in table(&holder).array().iter() {
            let variable = Variable::of(&value);
            let mut row = Arr::new();
            row.insert(text!("value"), variable.as_ref().map_or(Ok(value), |variable| variable.value(true))?);
            row.insert(text!("scope"), holder.object().class().name());
            if variable.map_or(Ok(false), |variable| variable.is_nocache())? {
                row.insert(text!("nocache"), true);
            }
            rows.entry(Value::from(name).to_str()?.to_vec()).or_insert(row);
        }
    }
    Ok(rows.into_iter().map(|(name, row)| (Str::new(name), row)).collect())
}
