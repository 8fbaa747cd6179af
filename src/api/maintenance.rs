//! Compiling everything ahead of time, and clearing compiled files.

use std::time::Instant;

use zend::{Class, Result, Str, Value, call_function, error, fs, function_exists, output, text};

use super::Owner;
use crate::compile;
use crate::dialect::dialect;
use crate::model::folders::SourceKind;
use crate::model::{self, Smarty, Template, caching, paths};
use crate::render::{self, Settings};
use crate::resource::{self, WithSource};

/// A template that is not cached, made without a detour through `createTemplate()`.
fn plain_template(smarty: &Smarty, name: &Value, kind: SourceKind) -> Result<Template> {
    let is_config = kind == SourceKind::Config;
    let settings = Settings { parent: smarty.into(), caching: caching::OFF.into(), is_config, ..Settings::default() };
    render::construct(smarty, &name.to_str()?, settings)
}

pub fn clear_compiled_template(
    Owner(smarty): Owner,
    name: &Value,
    compile_id: &Value,
    minimum_age: &Value,
) -> Result<usize> {
    if dialect().rendering.shares_templates {
        smarty.call("_clearTemplateCache", &[])?;
    }
    let (folder, prefix) = (smarty.compile_folder_by_method()?, resource::compiled_prefix(&smarty, compile_id)?);
    let endings = if name.is_null() { vec![b".php".to_vec()] } else { compiled_endings(&smarty, name)? };
    if folder == "/" || endings.is_empty() {
        return Ok(0);
    }
    let now = call_function("time", &[])?.to_int()?;
    let newest = if minimum_age.is_null() { i64::MAX } else { now.saturating_sub(minimum_age.to_int()?) };
    let mut count = 0;
    crate::vm::store::forget_unwritten();
    fs::walk(if prefix.ends_with(b"/") { &prefix } else { &folder }, false, &mut |path, entry| {
        if entry.is_dir {
            fs::remove_folder(path)?;
        } else if path.starts_with(&prefix) && endings.iter().any(|end| path.ends_with(end)) && entry.modified <= newest
        {
            count += usize::from(fs::remove_file(path)?);
        }
        Ok(())
    })?;
    Ok(count)
}

/// How the names of a template's compiled files end, whatever their compile id.
fn compiled_endings(smarty: &Smarty, name: &Value) -> Result<Vec<Vec<u8>>> {
    // A resource of the application may make its uid from the joined folders.
    smarty.joined_folders(SourceKind::Template)?;
    let template = plain_template(smarty, name, SourceKind::Template)?;
    let source = template.source()?;
    if source.is_recompiled() || source.is_uncompiled() || !source.exists().is_true() {
        return Ok(Vec::new());
    }
    template.compile_id().set(());
    let path = resource::compiled_path(&template, &template.smarty()?, &source)?;
    let stem = paths::base_name(&path).strip_suffix(b".php").unwrap_or_default();
    Ok(vec![[stem, b".php"].concat(), [stem, b".cache.php"].concat()])
}

/// Null means too many errors.
pub fn compile_all(
    Owner(smarty): Owner,
    extension: Str,
    forces: &Value,
    time_limit: &Value,
    max_errors: &Value,
    is_config: bool,
) -> Result<Option<usize>> {
    let (kind, line_break) = (SourceKind::of(is_config), dialect().api.report_break);
    if function_exists("set_time_limit") {
        error::silently(|| call_function("set_time_limit", std::slice::from_ref(time_limit)))?;
    }
    let smarty = if dialect().api.forces_compiling_all {
        let copy = Smarty::from(smarty.duplicate()?);
        copy.force_compile().set(forces);
        copy
    } else {
        smarty
    };
    let (mut compiled, mut errors) = (0, 0);
    for folder in smarty.folders_by_method(kind)?.values() {
        let (folder, mut files) = (folder.to_str()?, Vec::new());
        fs::walk(&folder, true, &mut |path, entry| {
            files.extend((entry.is_file && path.ends_with(&extension)).then(|| Str::new(&path[folder.len()..])));
            Ok(())
        })?;
        for file in files {
            report(&[b"\n", line_break.as_bytes(), &folder, b"---", &file])?;
            match compile_if_stale(&smarty, &file, kind) {
                Ok(was_stale) => compiled += usize::from(was_stale),
                Err(thrown) => {
                    report_exception(thrown)?;
                    errors += 1;
                }
            }
            if max_errors.as_int() == Some(errors) {
                return report(&[b"\n", line_break.repeat(2).as_bytes(), b"too many errors\n"]).map(|()| None);
            }
        }
    }
    report(&[b"\n", line_break.as_bytes()]).map(|()| Some(compiled))
}

fn compile_if_stale(smarty: &Smarty, name: &Str, kind: SourceKind) -> Result<bool> {
    let (started, template) = (Instant::now(), plain_template(smarty, name.as_value(), kind)?);
    if !template.call("mustCompile", &[])?.is_true() && compile::has_usable_file(&template)? {
        return report(&[b" is up to date"]).map(|()| false);
    }
    template.call("compileTemplateSource", &[])?;
    let seconds = Value::from(started.elapsed().as_secs_f64()).to_str()?;
    report(&[b" compiled in ", &seconds, b" seconds"]).map(|()| true)
}

fn report_exception(thrown: error::Thrown) -> Result<()> {
    let exception = thrown.catch()?;
    if !Class::find(text!("Exception")).is_some_and(|class| exception.class().is_a(class)) {
        return Err(error::throw_object(exception));
    }
    let (message, line_break) = (exception.call("getMessage", &[])?.to_str()?, dialect().api.report_break);
    report(&[b"\n", line_break.as_bytes(), b"        ------>Error: ", &message, line_break.repeat(2).as_bytes(), b"\n"])
}

fn report(parts: &[&[u8]]) -> Result<()> {
    output::write(&parts.concat());
    call_function("flush", &[]).map(drop)
}

pub fn write_file(path: Str, content: Str) -> Result<bool> {
    if fs::write_atomically(&path, &content)? {
        return Ok(true);
    }
    Err(model::fail(format!("unable to write file {path}")))
}
