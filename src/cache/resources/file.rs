//! Pages as files in `cache_dir`, under upstream's names.

use std::sync::Arc;

use zend::fs::{self, Stat};
use zend::{Buffer, Class, Obj, Result, Str, Value, call_function, function_exists, system};

use super::{lock_holds, safe_cache_id, safe_compile_id};
use crate::cache::cached::Cached;
use crate::cache::page::{self, Page};
use crate::compile;
use crate::dialect::dialect;
use crate::model::folders::SourceKind;
use crate::model::{self, ClassCache, Smarty, Template, paths};
use crate::resource::{WithSource, sha1};
use crate::vm::store::{self, Validator};

/// With `use_sub_dirs`, this many folders are named after the start of a file's name.
pub const HASH_FOLDERS: usize = 3;

pub fn class() -> Result<Class> {
    static CLASS: ClassCache = ClassCache::new(|dialect| dialect.caching.file_resource_class);
    CLASS.get()
}

/// Whether the resource is this one itself, so that none of its methods need be called.
pub fn is_built_in(resource: &Obj) -> Result<bool> {
    Ok(resource.class() == class()?)
}

/// What stands between the cache groups, the compile id and the name.
pub fn separator(smarty: &Smarty) -> u8 {
    if smarty.use_sub_dirs().is_true() { b'/' } else { b'^' }
}

/// The path of a template's page, without `.php`.
fn stem(template: &Template, smarty: &Smarty) -> Result<Buffer> {
    let (source, separator) = (template.source()?, separator(smarty));
    let mut path = Buffer::with_capacity(200);
    path.push(smarty.cache_folder_by_method()?);
    if let Some(mut groups) = safe_cache_id(&template.cache_id().get())? {
        groups.dedup_by(|right, left| (*left, *right) == (b'|', b'|'));
        groups.iter().for_each(|&byte| path.push_byte(if byte == b'|' { separator } else { byte }));
        path.push_byte(separator);
    }
    if let Some(compile_id) = safe_compile_id(&template.compile_id().get())? {
        path.push(compile_id);
        path.push_byte(separator);
    }
    let (uid, name) = (source.uid().to_str()?, source.base_name()?);
    let (hash, joint) = if dialect().caching.hashes_template_folders {
        (sha1([&uid, &smarty.joined_folders(SourceKind::Template)?]), if name.is_empty() { "" } else { "." })
    } else {
        (uid, "_")
    };
    if separator == b'/' {
        for pair in hash.chunks(2).take(HASH_FOLDERS) {
            path.push(pair);
            path.push_byte(separator);
        }
    }
    for part in [&hash, joint.as_bytes(), &name] {
        path.push(part);
    }
    Ok(path)
}

/// Names the page's file in its entry, and looks for it.
pub fn populate(cached: &Cached, template: &Template) -> Result<Option<Stat>> {
    let smarty = template.smarty()?;
    let mut path = stem(template, &smarty)?;
    if smarty.cache_locking().is_true() {
        cached.lock_id().set(Str::concat(&[&path, b".lock"]));
    }
    path.push(".php");
    cached.filepath().set(path);
    look_for(cached)
}

fn look_for(cached: &Cached) -> Result<Option<Stat>> {
    let file = fs::stat_file(&cached.filepath().to_str()?)?;
    cached.exists().set(file.is_some());
    cached.timestamp().set(file.map_or(false.into(), |file| Value::from(file.modified)));
    Ok(file)
}

/// Loads the page, and returns whether there is a file. The process reads each version of a file once.
pub fn load(cached: &Cached, template: &Template, file: Option<Stat>) -> Result<bool> {
    let path = cached.filepath().to_str()?;
    let Some(file) = file.map_or_else(|| fs::stat_file(&path), |file| Ok(Some(file)))? else {
        return cached.accept(template, None).map(|()| false);
    };
    let name = compile::file_name(&template.source()?)?;
    let page = match store::find(&path, Validator::File(file), &name) {
        Some((code, header)) => header.downcast().ok().map(|header| Page { header, code }),
        None => read_page(&path, file, &name)?,
    };
    cached.accept(template, page).map(|()| true)
}

#[cold]
fn read_page(path: &Str, file: Stat, name: &Str) -> Result<Option<Page>> {
    let Some((header, program)) = fs::read(path)?.and_then(|content| page::decode(&content)) else { return Ok(None) };
    let header = Arc::new(header);
    Ok(Some(Page { code: store::remember(path, Validator::File(file), program, name, header.clone()), header }))
}

/// Removes a file, and returns whether that worked.
pub fn remove(path: &Str) -> Result<bool> {
    forget_script(path)?;
    fs::remove_file(path)
}

/// OPcache may hold upstream's page of this name, and would serve it once the extension is switched off.
fn forget_script(path: &Str) -> Result<()> {
    if function_exists("opcache_invalidate") && system::ini_setting("opcache.restrict_api").is_empty() {
        call_function("opcache_invalidate", &[path.into(), true.into()])?;
    }
    Ok(())
}

/// `populate()`
pub fn populate_native(_resource: &Value, cached: Cached, template: Template) -> Result<()> {
    populate(&cached, &template).map(drop)
}

pub fn populate_timestamp(_resource: &Value, cached: Cached) -> Result<()> {
    look_for(&cached).map(drop)
}

pub fn process(_resource: &Value, template: Template) -> Result<bool> {
    let (cached, _) = Cached::of_template(&template)?;
    load(&cached, &template, None)
}

/// `storeCachedContent()`
pub fn write(_resource: &Value, template: Template, content: Str) -> Result<bool> {
    let (cached, _) = Cached::of_template(&template)?;
    let path = cached.filepath().to_str()?;
    if !template.smarty()?.write_file(&path, &content)? {
        let folder = Str::new(paths::folder_name(&path));
        return Err(model::fail(match fs::stat(&folder)? {
            Some(found) if found.is_dir => format!("unable to write file {path}"),
            _ => format!("unable to create directory {folder}"),
        }));
    }
    forget_script(&path)?;
    Ok(look_for(&cached)?.is_some())
}

/// `retrieveCachedContent()`
pub fn read(_resource: &Value, template: Template) -> Result<Value> {
    let (cached, _) = Cached::of_template(&template)?;
    Ok(fs::read(&cached.filepath().to_str()?)?.map_or(false.into(), Value::from))
}

pub fn has_lock(_resource: &Value, smarty: Smarty, cached: Cached) -> Result<bool> {
    fs::stat_file(&cached.lock_id().to_str()?)?.map_or(Ok(false), |lock| lock_holds(&smarty, lock.modified))
}

/// Where no lock can be made, as in a folder that cannot be written, each request goes ahead.
pub fn try_lock(cached: &Cached, smarty: &Smarty) -> Result<bool> {
    // The entry may be from before locking was switched on.
    let Some(path) = cached.lock_id().get().into_str() else { return Ok(true) };
    // The second try is for a lock that has gone since the first.
    for _ in 0..2 {
        if fs::create_new(&path, &cached.new_lock_token()?)? {
            cached.is_locked().set(true);
            break;
        }
        match fs::stat_file(&path)? {
            Some(lock) if lock_holds(smarty, lock.modified)? => return Ok(false),
            Some(_) => drop(remove(&path)?),
            None => {}
        }
    }
    Ok(true)
}

pub fn acquire_lock(_resource: &Value, _smarty: Smarty, cached: Cached) -> Result<()> {
    cached.is_locked().set(true);
    let token = cached.new_lock_token()?;
    cached.lock_id().get().as_str().map_or(Ok(()), |path| fs::write_atomically(path, &token).map(drop))
}

pub fn release_lock(_resource: &Value, _smarty: Smarty, cached: Cached) -> Result<()> {
    cached.is_locked().set(false);
    let (Some(path), token) = (cached.lock_id().get().into_str(), cached.lock_token().replace(())) else {
        return Ok(());
    };
    // Another request may have taken the lock over. One with no token was made by an application's own method.
    if fs::read(&path)?.is_some_and(|owner| owner.is_empty() || token.as_str() == Some(&owner)) {
        remove(&path)?;
    }
    Ok(())
}
