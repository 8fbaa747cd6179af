//! Pre-filters, post-filters and output filters.

use zend::{Arr, Reference, Result, Str, Value, call_function};

use crate::debug::profiler;
use crate::model::properties;
use crate::model::smarty2::{Smarty2, call, element};

properties!(pub(super) Smarty2; autoload_filters);

impl Smarty2 {
    #[inline]
    pub(super) fn filters(&self, kind: &Str) -> Arr {
        self.plugins().element(kind).and_then(Value::into_arr).unwrap_or_default()
    }

    pub(super) fn load_automatic_filters(&self) -> Result<()> {
        for (kind, names) in self.autoload_filters().array().iter() {
            for name in names.to_arr()?.values() {
                self.call("load_filter", &[kind.clone().into(), name])?;
            }
        }
        Ok(())
    }

    /// Loads the filters that `load_filter()` has only noted, since they are needed just for compiling.
    pub(super) fn load_noted_filters(&self, kind: &Str) -> Result<()> {
        for (name, _) in self.filters(kind).iter().filter(|(_, filter)| filter.as_bool() == Some(false)) {
            self.plugins().update(|plugins| plugins.update(kind, |filters| filters.remove(&name)));
            self.load_plugin(kind, &Value::from(name).to_str()?, None)?;
        }
        Ok(())
    }

    /// Runs the filters of a kind. Each gets this object, which for compiling is the compiler.
    pub(super) fn filter(&self, kind: &Str, text: Value) -> Result<Value> {
        let mut callbacks =
            self.filters(kind).values().filter_map(|filter| element(&filter, 0)).collect::<Vec<_>>().into_iter();
        callbacks.try_fold(text, |text, callback| {
            profiler::measure_filter(&callback, || call(&callback, &[Reference::new(text).into(), self.argument()]))
        })
    }
}

pub fn load_filter(smarty: Smarty2, stage: Str, name: Str) -> Result<()> {
    let kind = Str::concat(&[&stage, b"filter"]);
    match stage.bytes() {
        b"output" => drop(smarty.load_plugin(&kind, &name, None)?),
        b"pre" | b"post" if smarty.plugin(&kind, &name).is_none() => {
            smarty.plugins().update(|plugins| plugins.update(&kind, |filters| filters.assign(&name, false)));
        }
        _ => {}
    }
    Ok(())
}

pub fn get_filter_name(callback: &Value) -> Result<Value> {
    if callback.as_obj().is_some() {
        return Ok(format!("closure_{}", call_function("spl_object_id", std::slice::from_ref(callback))?.to_int()?)
            .as_str()
            .into());
    }
    let Some((owner, method)) = element(callback, 0).zip(element(callback, 1)) else { return Ok(callback.clone()) };
    let class = owner.as_obj().map_or_else(|| owner.to_str(), |object| Ok(object.class().name()))?;
    Ok(Str::concat(&[&class, b"_", &method.to_str()?]).into())
}
