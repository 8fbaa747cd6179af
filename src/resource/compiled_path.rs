//! The names of compiled files. They are upstream's, since applications look for them and clear them.

use zend::{Buffer, Result, Str, Value};

use super::paths;
use crate::dialect::dialect;
use crate::model::{Property, Smarty, Template};
use crate::resource::WithSource;

/// How the paths of the files that are compiled under a compile id start.
pub fn compiled_prefix(smarty: &Smarty, compile_id: &Value) -> Result<Str> {
    let folder = smarty.compile_folder_by_method()?;
    if compile_id.is_null() {
        return Ok(folder);
    }
    let separator = if smarty.use_sub_dirs().is_true() { b"/" } else { b"^" };
    Ok(Str::concat(&[&folder, &paths::only_words(&compile_id.to_str()?), separator]))
}

pub fn compiled_path(template: &Template) -> Result<Str> {
    let (smarty, source, rules) = (template.smarty()?, template.source()?, &dialect().resources);
    let (uid, kind, base_name) = (source.uid().to_str()?, source.kind().to_str()?, source.base_name()?);
    let mut path = Buffer::with_capacity(200);
    path.push(compiled_prefix(&smarty, &template.compile_id().get())?);
    if smarty.use_sub_dirs().is_true() {
        for pair in uid.chunks(2).take(3) {
            path.push(pair);
            path.push("/");
        }
    }
    path.push(uid);
    path.push("_");
    let bit = |setting: Property| i64::from(setting.is_true());
    let merges = i64::from(rules.names_merging) * bit(smarty.merge_compiled_includes());
    path.push_int(if source.is_config().is_true() {
        bit(smarty.config_read_hidden()) + 2 * bit(smarty.config_booleanize()) + 4 * bit(smarty.config_overwrite())
    } else {
        let recurses = if merges == 1 && kind == "extends" { bit(smarty.extends_recursion()) } else { 0 };
        merges + 2 * bit(smarty.escape_html()) + 4 * recurses
    });
    path.push(".");
    path.push(kind);
    if base_name.as_value().is_true() || !rules.has_paths {
        path.push(rules.base_name_separator);
        path.push(base_name);
    }
    path.push(if template.caching().is_true() { ".cache.php" } else { ".php" });
    Ok(path.finish())
}
