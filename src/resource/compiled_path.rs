//! The names of compiled files. They are upstream's, since applications look for them and clear them.

use zend::{Buffer, Result, Str, Value, text};

use super::paths;
use crate::dialect::dialect;
use crate::model::folders::SourceKind;
use crate::model::memo::MemoKey;
use crate::model::{Property, Smarty, Template};
use crate::resource::{Found, Source};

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

/// All that the path of a compiled file follows from.
struct Naming<'a> {
    folder: &'a Str,
    compile_id: &'a Value,
    uid: &'a Value,
    kind: &'a Value,
    /// The source's base name, or for a plain file what that is taken from.
    named_after: &'a Value,
    options: i64,
    has_sub_dirs: bool,
    is_cached: bool,
    is_plain_file: bool,
}

impl Naming<'_> {
    #[inline(always)]
    fn with_key<T>(&self, work: impl FnOnce(MemoKey) -> T) -> T {
        let Self { folder, compile_id, uid, kind, named_after, options, has_sub_dirs, is_cached, is_plain_file } =
            *self;
        let flags = i64::from(has_sub_dirs) | i64::from(is_cached) << 1 | i64::from(is_plain_file) << 2;
        let variant = (options | flags << 3 | (dialect().index as i64) << 6).into();
        work(MemoKey::new(text!("compiled_path"), &[folder.as_value(), compile_id, uid, kind, named_after, &variant]))
    }
}

/// What [`compiled_path`] has given before for a file, with no caching.
#[inline(always)]
pub fn known_compiled_path(smarty: &Smarty, file: &Found, compile_id: &Value) -> Result<Option<Str>> {
    let kind = text!("file").as_value();
    let naming = Naming {
        folder: &smarty.compile_folder_by_method()?,
        compile_id,
        uid: file.uid().as_value(),
        kind,
        named_after: file.file_or_name().as_value(),
        options: if file.kind == SourceKind::Config { config_options(smarty) } else { template_options(smarty, kind) },
        has_sub_dirs: smarty.use_sub_dirs().is_true(),
        is_cached: false,
        is_plain_file: true,
    };
    Ok(naming.with_key(|key| key.known_text()))
}

pub fn compiled_path(template: &Template, smarty: &Smarty, source: &Source) -> Result<Str> {
    let (uid, kind, rules) = (&source.uid().get(), &source.kind().get(), &dialect().resources);
    let base_name = if source.is_plain_file()? { None } else { Some(source.base_name()?) };
    let (folder, compile_id) = (&smarty.compile_folder_by_method()?, &template.compile_id().get());
    let options = if source.is_config().is_true() { config_options(smarty) } else { template_options(smarty, kind) };
    let (has_sub_dirs, is_cached) = (smarty.use_sub_dirs().is_true(), template.caching().is_true());
    let named_after = &base_name.as_ref().map_or_else(|| source.file_or_name().get(), Value::from);
    let is_plain_file = base_name.is_none();
    let naming = Naming { folder, compile_id, uid, kind, named_after, options, has_sub_dirs, is_cached, is_plain_file };
    let compute = || {
        let (mut path, uid) = (Buffer::with_capacity(200), uid.to_str()?);
        path.push(prefix(folder.clone(), compile_id, has_sub_dirs)?);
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
    };
    naming.with_key(|key| key.text_or_else(compute))
}

/// The settings that the name has a digit for.
#[inline]
fn template_options(smarty: &Smarty, kind: &Value) -> i64 {
    let merges = dialect().resources.names_merging && smarty.merge_compiled_includes().is_true();
    let is_chain = merges && kind.as_str().is_some_and(|kind| kind == "extends");
    i64::from(merges) + 2 * bit(smarty.escape_html()) + if is_chain { 4 * bit(smarty.extends_recursion()) } else { 0 }
}

fn config_options(smarty: &Smarty) -> i64 {
    bit(smarty.config_read_hidden()) + 2 * bit(smarty.config_booleanize()) + 4 * bit(smarty.config_overwrite())
}

#[inline(always)]
fn bit(setting: Property) -> i64 {
    setting.is_true().into()
}
