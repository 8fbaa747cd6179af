//! The `file:` resource.

use memchr::memchr;
use zend::fs::{self, Stat};
use zend::{Arr, Class, Obj, Optional, Result, Str, Value, text};

use super::paths::{self, absolute_path, real_path};
use super::{SourceKind, sha1};
use crate::dialect::dialect;
use crate::model::folders::search_include_path;
use crate::model::memo::memoised;
use crate::model::{self, ClassCache, Smarty, Template};
use crate::resource::{Source, WithSource};
use crate::security;

/// A file that exists, with what one system call has told of it.
pub type Found = (Str, Stat);

/// The built-in resource's class.
#[inline]
pub fn class() -> Result<Class> {
    static CLASS: ClassCache = ClassCache::new(|dialect| dialect.resources.handlers[0].1);
    CLASS.get()
}

pub fn populate(handler: &Obj, source: &Source, template: Option<&Template>) -> Result<()> {
    let (smarty, kind, found) = (source.smarty()?, source.holds(), locate(handler, source, template)?);
    if !dialect().resources.has_paths {
        source.uid().set(sha1([&source.name().to_str()?, &smarty.joined_folders(kind)?]));
    }
    let Some((path, file)) = found else {
        for property in [source.filepath(), source.timestamp(), source.exists()] {
            property.set(false);
        }
        return Ok(());
    };
    source.filepath().set(&path);
    security::check_resource_dir(&smarty, &path, kind == SourceKind::Config)?;
    if dialect().resources.has_paths {
        source.uid().set(sha1([&path, &smarty.joined_folders(kind)?]));
    }
    source.found_path().set(path);
    source.exists().set(true);
    source.timestamp().set(file.modified);
    Ok(())
}

pub fn populate_timestamp(handler: &Obj, source: &Source) -> Result<()> {
    let file = known_path(handler, source)?.map_or(Ok(None), |path| fs::stat_file(&path))?;
    source.exists().set(file.is_some());
    source.timestamp().set(file.map_or(false.into(), |file| Value::from(file.modified)));
    Ok(())
}

pub fn content(handler: &Obj, source: &Source) -> Result<Value> {
    let path = if source.exists().is_true() { known_path(handler, source)? } else { None };
    let content = path.map_or(Ok(None), |path| fs::read(&path))?;
    content.map(Value::from).ok_or_else(|| source.unreadable(source.holds().noun()))
}

fn known_path(handler: &Obj, source: &Source) -> Result<Option<Str>> {
    match source.path()? {
        None if !dialect().resources.has_paths => Ok(locate(handler, source, None)?.map(|(path, _)| path)),
        known => Ok(known),
    }
}

/// Finds a source's file, through the handler's own method if it has one.
pub fn locate(handler: &Obj, source: &Source, template: Option<&Template>) -> Result<Option<Found>> {
    let (smarty, rules) = (source.smarty()?, &dialect().resources);
    if !model::overrides(handler, class()?, (rules.finding_method)()) {
        return search(&smarty, &source.name().to_str()?, source.holds(), template);
    }
    let arguments = if rules.has_paths {
        vec![source.into(), template.into()]
    } else {
        vec![source.name().get(), smarty.into(), source.is_config().get()]
    };
    handler.call(&(rules.finding_method)().to_string(), &arguments)?.into_str().map_or(Ok(None), try_path)
}

fn try_path(path: Str) -> Result<Option<Found>> {
    Ok(fs::stat_file(&path)?.map(|file| (path, file)))
}

pub fn search(smarty: &Smarty, name: &Str, kind: SourceKind, template: Option<&Template>) -> Result<Option<Found>> {
    if matches!(name.bytes(), [b'/', ..] | [_, b':', ..]) {
        return try_path(absolute_path(name));
    }
    if dialect().resources.has_paths
        && matches!(name.bytes(), [b'.', b'/' | b'\\', ..] | [b'.', b'.', b'/' | b'\\', ..])
        && let Some(includer) = template.and_then(Template::parent_template)
    {
        return try_path(beside(&includer, name)?);
    }
    let (name, all_folders) = (paths::with_slashes(name), smarty.folders_by_method(kind)?);
    let indexed = split_indices(&name);
    let (folders, name) = match indexed {
        Some((indices, name)) => (chosen_folders(&all_folders, indices)?, name),
        None => (all_folders, &*name),
    };
    for folder in folders.values() {
        if let Some((path, file)) = try_path(Str::concat(&[&folder.to_str()?, name]))? {
            return Ok(Some((memoised(text!("found_path"), [&path], || tidied(&path)), file)));
        }
    }
    if indexed.is_none()
        && let Some(found) = try_path(absolute_path(name))?
    {
        return Ok(Some(found));
    }
    search_include_path(smarty, &folders, name)?.map_or(Ok(None), try_path)
}

/// The path of a file that has been found in a folder.
pub fn tidied(path: &Str) -> Str {
    if path.array_windows().any(|pair| pair == b"./") { real_path(path) } else { path.clone() }
}

/// The path of a name that is relative to the including template.
fn beside(includer: &Template, name: &Str) -> Result<Str> {
    let source = includer.source()?;
    let kind = source.kind().to_str()?;
    if kind != "file" && kind != "extends" && includer.notes().element(text!("allow_relative_path")).is_none() {
        return Err(model::fail(format!("Template '{name}' cannot be relative to template of resource type '{kind}'")));
    }
    Ok(real_path(&[paths::folder_name(&source.filepath().to_str()?), b"/", name].concat()))
}

/// The parts of `[indices]name`.
fn split_indices(name: &[u8]) -> Option<(&[u8], &[u8])> {
    let rest = name.strip_prefix(b"[")?;
    let (indices, name) = rest.split_at(memchr(b']', rest)?);
    (!indices.is_empty() && name.len() > 1).then(|| (indices, &name[1..]))
}

/// An index is a folder's key, or else its position.
fn chosen_folders(folders: &Arr, indices: &[u8]) -> Result<Arr> {
    let mut chosen = Arr::new();
    for index in indices.split(|&byte| byte == b',').map(<[u8]>::trim_ascii) {
        let number = Value::from(index).as_number().map(|number| number.to_int()).transpose()?;
        let by_number = |number: i64| folders.get(number).or_else(|| folders.values().nth(number.try_into().ok()?));
        if let Some(folder) = folders.get(index).or_else(|| by_number(number?)) {
            chosen.push(folder)?;
        }
    }
    Ok(chosen)
}

pub fn find_file(name: Str, smarty: Smarty, is_config: bool, template: Optional) -> Result<Value> {
    let template = Template::of(template);
    let found = search(&smarty, &name, SourceKind::of(is_config), template.as_ref())?;
    Ok(found.map_or(false.into(), |(path, _)| path.into()))
}
