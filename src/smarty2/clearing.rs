//! Removing cached pages and compiled templates.

use zend::{Arguments, Reference, Result, Str, Value, fs};

use super::files::time;
use super::{cache, load};
use crate::model::smarty2::{Smarty2, call, element};

/// Which files of a folder to remove. Null stands for any.
struct Selection {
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
    fn remove(&self, selection: &Selection) -> Result<Value> {
        let Selection { folder, source, id, least_age, extensions } = selection;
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

/// `clear_cache($smarty, $name, $cacheId, $compileId, $age)`
pub fn clear_cache(arguments: Arguments) -> Result<Value> {
    let smarty = Smarty2::require(&arguments[0])?;
    let [source, cache_id, compile_id, least_age] = [1, 2, 3, 4].map(|position| arguments[position].clone());
    let compile_id =
        Value::from((!source.is_null()).then(|| compile_id.if_set().unwrap_or_else(|| smarty.compile_id().get())));
    cache::forget_fresh_pages();
    let handler = smarty.cache_handler().get();
    if handler.is_true() {
        let content = Reference::new(()).into();
        return call(&handler, &["clear".into(), smarty.argument(), content, source, cache_id, compile_id, least_age]);
    }
    let id = smarty.call("_get_auto_id", &[cache_id, compile_id])?;
    smarty.remove(&Selection { folder: smarty.cache_dir().get(), source, id, least_age, extensions: Value::NULL })
}

/// `clear_compiled_tpl($smarty, $name, $compileId, $age)`
pub fn clear_compiled_tpl(arguments: Arguments) -> Result<Value> {
    let smarty = Smarty2::require(&arguments[0])?;
    load::forget_checks();
    crate::vm::store::forget_unwritten();
    smarty.remove(&Selection {
        folder: smarty.compile_dir().get(),
        source: arguments[1].clone(),
        id: arguments[2].clone().if_set().unwrap_or_else(|| smarty.compile_id().get()),
        least_age: arguments[3].clone(),
        extensions: [".inc", ".php"].map(Value::from).into_iter().collect::<zend::Arr>().into(),
    })
}

/// `rm_auto($smarty, $params)`
pub fn rm_auto(arguments: Arguments) -> Result<Value> {
    let [folder, source, id, least_age, extensions] = ["auto_base", "auto_source", "auto_id", "exp_time", "extensions"]
        .map(|key| element(&arguments[1], key).unwrap_or_default());
    cache::forget_fresh_pages();
    Smarty2::require(&arguments[0])?.remove(&Selection { folder, source, id, least_age, extensions })
}

/// `rmdir($smarty, $params)`. At level 0 the folder itself stays.
pub fn rmdir(arguments: Arguments) -> Result<Value> {
    let (smarty, parameter) = (Smarty2::require(&arguments[0])?, |key| element(&arguments[1], key));
    let (folder, least_age) = (parameter("dirname").unwrap_or_default().to_str()?, parameter("exp_time").into());
    if parameter("level").is_none_or(|level| level.is_true()) {
        return smarty.remove_folder(&folder, &least_age);
    }
    smarty.empty_folder(&folder, &least_age).map(Value::from)
}

/// `unlink($path, $age)`: null if the file is too young.
pub fn unlink(arguments: Arguments) -> Result<Value> {
    let path = arguments[0].to_str()?;
    if !arguments[1].is_null() && time()? - fs::stat(&path)?.map_or(0, |file| file.modified) < arguments[1].to_int()? {
        return Ok(Value::NULL);
    }
    fs::remove_file(&path).map(Value::from)
}
