//! The names of compiled files. They are upstream's, since applications look for them and clear them.

use zend::{Buffer, Result, Str, Value, text};

use super::paths;
use crate::dialect::dialect;
use crate::model::memo::Question;
use crate::model::{Property, Smarty, Template};
use crate::resource::Source;

/// How the paths of the files that are compiled under a compile id start.
pub fn compiled_prefix(smarty: &Smarty, compile_id: &Value) -> Result<Str> {
    prefix(smarty.compile_folder_by_method()?, compile_id, smarty.use_sub_dirs().is_true())
}

fn prefix(folder: Str, compile_id: &Value, has_sub_dirs: bool) -> Result<Str> {
    if compile_id.is_null() {
        return Ok(folder);
    }
    Ok(Str::concat(&[&folder, &paths::only_words(&compile_id.to_str()?), if has_sub_dirs { b"/" } else { b"^" }]))
}

pub fn compiled_path(template: &Template, smarty: &Smarty, source: &Source) -> Result<Str> {
    let (uid, kind, rules) = (source.uid().get(), source.kind().get(), &dialect().resources);
    let base_name = if source.is_plain_file()? { None } else { Some(source.base_name()?) };
    let (folder, compile_id) = (smarty.compile_folder_by_method()?, template.compile_id().get());
    let (options, has_sub_dirs) = (options(smarty, source, &kind), smarty.use_sub_dirs().is_true());
    let (is_cached, is_plain_file) = (template.caching().is_true(), base_name.is_none());
    let variant = options | i64::from(has_sub_dirs) << 3 | i64::from(is_cached) << 4 | i64::from(is_plain_file) << 5;
    let named_after = base_name.as_ref().map_or_else(|| source.file_or_name().get(), Value::from);
    let input =
        [folder.as_value(), &compile_id, &uid, &kind, &named_after, &(variant | (dialect().index as i64) << 6).into()];
    Question::new(text!("compiled_path"), &input).text(|| {
        let (mut path, uid) = (Buffer::with_capacity(200), uid.to_str()?);
        path.push(prefix(folder.clone(), &compile_id, has_sub_dirs)?);
        for pair in uid.chunks(2).take(if has_sub_dirs { 3 } else { 0 }) {
            path.push(pair);
            path.push("/");
        }
        path.push(uid);
        path.push("_");
        path.push_int(options);
        path.push(".");
        path.push(kind.to_str()?);
        let base_name = base_name.map_or_else(|| source.base_name(), Ok)?;
        if base_name.as_value().is_true() || !rules.has_paths {
            path.push(rules.base_name_separator);
            path.push(base_name);
        }
        path.push(if is_cached { ".cache.php" } else { ".php" });
        Ok(path.finish())
    })
}

/// The settings that the name has a digit for.
#[inline]
fn options(smarty: &Smarty, source: &Source, kind: &Value) -> i64 {
    let bit = |setting: Property| i64::from(setting.is_true());
    if source.is_config().is_true() {
        return bit(smarty.config_read_hidden())
            + 2 * bit(smarty.config_booleanize())
            + 4 * bit(smarty.config_overwrite());
    }
    let merges = dialect().resources.names_merging && smarty.merge_compiled_includes().is_true();
    let is_chain = merges && kind.as_str().is_some_and(|kind| kind == "extends");
    i64::from(merges) + 2 * bit(smarty.escape_html()) + if is_chain { 4 * bit(smarty.extends_recursion()) } else { 0 }
}
