//! Removing cached pages and compiled templates.

use zend::{Reference, Result, Str, Value, fs};

use super::files::time;
use super::{cache, load};
use crate::model::smarty2::{Smarty2, call, element};

/// Which files of a folder to remove. Null stands for any.
struct FilesToRemove {
    folder: Value,
    source: Value,
    id: Value,
    /// In seconds.
    least_age: Value,
    extensions: Value,
}

fn entries(folder: &Str) -> Result<Option<Vec<Str>>> {
    Ok(fs::list(folder)?.map(|names| names.map(|name| Str::concat(&[folder, b"/", &name])).collect()))
}

impl Smarty2 {
    fn unlink(&self, path: &Str, least_age: &Value) -> Result<Value> {
        self.call("_unlink", &[path.into(), least_age.clone()])
    }

    /// Returns whether the folder could be read. A link to a folder is removed, not followed.
    fn empty_folder(&self, folder: &Str, least_age: &Value) -> Result<bool> {
        let Some(paths) = entries(folder)? else { return Ok(false) };
        for path in paths {
            if fs::stat(&path)?.is_some_and(|found| found.is_dir) && !fs::is_link(&path)? {
                self.remove_folder(&path, least_age)?;
            } else {
                self.unlink(&path, least_age)?;
            }
        }
        Ok(true)
    }

    fn remove_folder(&self, folder: &Str, least_age: &Value) -> Result<Value> {
        self.empty_folder(folder, least_age)?;
        fs::remove_folder(folder).map(Value::from)
    }

    /// The result is a boolean or an integer, as upstream's is.
    fn remove(&self, selection: &FilesToRemove) -> Result<Value> {
        let FilesToRemove { folder, source, id, least_age, extensions } = selection;
        if !fs::stat(&folder.to_str()?)?.is_some_and(|found| found.is_dir) {
            return Ok(false.into());
        }
        if source.is_null() && id.is_null() {
            return self.empty_folder(&folder.to_str()?, least_age).map(Value::from);
        }
        let start = self.file_name(folder, source, id)?;
        let removed = |path: &Str| Ok(i64::from(self.unlink(path, least_age)?.is_true()));
        match () {
            () if source.is_null() && self.use_sub_dirs().is_true() => self.remove_folder(&start, least_age),
            () if source.is_null() => {
                let paths = entries(&folder.to_str()?)?.unwrap_or_default();
                let mut chosen = paths.iter().filter(|path| path.starts_with(&start));
                chosen.try_fold(Value::from(true), |all, path| Ok((all.to_int()? & removed(path)?).into()))
            }
            () if extensions.is_null() => self.unlink(&start, least_age),
            () => extensions.to_arr()?.values().try_fold(Value::from(false), |any, extension| {
                Ok((any.to_int()? | removed(&Str::concat(&[&start, &extension.to_str()?]))?).into())
            }),
        }
    }
}

pub fn clear_cache(
    smarty: Smarty2,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    least_age: &Value,
) -> Result<Value> {
    let [source, cache_id, compile_id, least_age] = [name, cache_id, compile_id, least_age].map(Value::clone);
    let compile_id =
        Value::from((!source.is_null()).then(|| compile_id.if_set().unwrap_or_else(|| smarty.compile_id().get())));
    cache::forget_fresh_pages();
    let handler = smarty.cache_handler().get();
    if handler.is_true() {
        let content = Reference::new(()).into();
        return call(&handler, &["clear".into(), smarty.argument(), content, source, cache_id, compile_id, least_age]);
    }
    let id = smarty.call("_get_auto_id", &[cache_id, compile_id])?;
    smarty.remove(&FilesToRemove { folder: smarty.cache_dir().get(), source, id, least_age, extensions: Value::NULL })
}

pub fn clear_compiled_tpl(smarty: Smarty2, name: &Value, compile_id: &Value, least_age: &Value) -> Result<Value> {
    load::forget_checks();
    crate::vm::store::forget_unwritten();
    smarty.remove(&FilesToRemove {
        folder: smarty.compile_dir().get(),
        source: name.clone(),
        id: compile_id.clone().if_set().unwrap_or_else(|| smarty.compile_id().get()),
        least_age: least_age.clone(),
        extensions: [".inc", ".php"].map(Value::from).into_iter().collect::<zend::Arr>().into(),
    })
}

pub fn rm_auto(smarty: Smarty2, parameters: &Value) -> Result<Value> {
    let [folder, source, id, least_age, extensions] = ["auto_base", "auto_source", "auto_id", "exp_time", "extensions"]
        .map(|key| element(parameters, key).unwrap_or_default());
    cache::forget_fresh_pages();
    smarty.remove(&FilesToRemove { folder, source, id, least_age, extensions })
}

/// Empties a folder, and removes the folder itself unless the parameter `level` is 0.
pub fn rmdir(smarty: Smarty2, parameters: &Value) -> Result<Value> {
    let parameter = |key| element(parameters, key);
    let (folder, least_age) = (parameter("dirname").unwrap_or_default().to_str()?, parameter("exp_time").into());
    if parameter("level").is_none_or(|level| level.is_true()) {
        return smarty.remove_folder(&folder, &least_age);
    }
    smarty.empty_folder(&folder, &least_age).map(Value::from)
}

/// Removes a file. Returns null, and keeps the file, if it is less than `least_age` seconds old.
pub fn unlink(path: Str, least_age: &Value) -> Result<Value> {
    if !least_age.is_null() && time()? - fs::stat(&path)?.map_or(0, |file| file.modified) < least_age.to_int()? {
        return Ok(Value::NULL);
    }
    fs::remove_file(&path).map(Value::from)
}
