//! Removing pages from `cache_dir`.

use zend::fs::{self, Stat};
use zend::{Class, Result, Str, Value, text};

use super::{file, safe_cache_id, safe_compile_id};
use crate::cache::cached::Cached;
use crate::cache::{now, page};
use crate::dialect::dialect;
use crate::model::{Smarty, Template, caching};
use crate::resource::WithSource;

/// Which pages go. What is `None` does not narrow the choice.
struct Selection {
    /// The length of the cache folder's path.
    root: usize,
    separator: u8,
    file_name: Option<Vec<u8>>,
    cache_id: Option<Vec<u8>>,
    compile_id: Option<Vec<u8>>,
    /// In seconds. If it is negative, each page's own lifetime counts.
    age: Option<i64>,
}

/// Returns the number of pages removed.
pub fn clear(
    _resource: &Value,
    smarty: Smarty,
    name: &Value,
    cache_id: &Value,
    compile_id: &Value,
    age: &Value,
) -> Result<usize> {
    let mut folder = smarty.cache_folder_by_method()?;
    if folder == "/" || folder.is_empty() {
        return Ok(0);
    }
    let mut selection = Selection {
        root: folder.len(),
        separator: file::separator(&smarty),
        file_name: None,
        cache_id: safe_cache_id(cache_id)?,
        compile_id: safe_compile_id(compile_id)?,
        age: age.clone().if_set().map(|age| age.to_int()).transpose()?,
    };
    if !name.is_null() {
        let Some(name) = file_name_of(&smarty, name)? else { return Ok(0) };
        selection.file_name = Some(name);
    }
    if selection.separator == b'/' {
        folder = selection.groups().fold(folder, |folder, group| Str::concat(&[&folder, group, b"/"]));
    }
    selection.clear_folder(&folder)
}

/// How the paths of a template's pages end, if there is such a template.
fn file_name_of(smarty: &Smarty, name: &Value) -> Result<Option<Vec<u8>>> {
    let template = Template::require(&if dialect().caching.has_magic_cached {
        let class = Class::require(&smarty.get(text!("template_class"))?.to_str()?)?;
        class.construct(&[name.clone(), smarty.into()])?.into()
    } else {
        let (null, mode) = (Value::NULL, caching::LIFETIME_CURRENT.into());
        smarty.call("doCreateTemplate", &[name.clone(), null.clone(), null.clone(), null, mode])?
    })?;
    if !template.source()?.exists().is_true() {
        return Ok(None);
    }
    let path = Cached::of_template(&template)?.0.filepath().to_str()?;
    Ok(path.rsplit(|byte| matches!(byte, b'/' | b'^')).next().map(<[u8]>::to_vec))
}

impl Selection {
    fn groups(&self) -> impl Iterator<Item = &[u8]> {
        self.cache_id.iter().flat_map(|id| id.split(|&byte| byte == b'|'))
    }

    /// Folders that end up empty go too. Links to folders are not followed.
    fn clear_folder(&self, folder: &Str) -> Result<usize> {
        let mut removed = 0;
        fs::walk(folder, false, &mut |path, entry| {
            if entry.is_dir {
                fs::remove_folder(path)?;
            } else if self.matches(path) && self.is_old(path, &entry)? {
                removed += usize::from(file::remove(path)?);
            }
            Ok(())
        })?;
        Ok(removed)
    }

    /// A page's path is its cache groups, its compile id, any hash folders, and its name.
    fn matches(&self, path: &[u8]) -> bool {
        let mut parts: Vec<_> = path[self.root..].split(|&byte| byte == self.separator).collect();
        let name = parts.pop().unwrap_or_default();
        if self.separator == b'/' {
            parts.truncate(parts.len().saturating_sub(file::HASH_FOLDERS));
        }
        name.ends_with(b".php")
            && self.file_name.as_ref().is_none_or(|wanted| wanted == name)
            && self.compile_id.as_deref().is_none_or(|wanted| parts.pop() == Some(wanted))
            && parts.starts_with(&self.groups().collect::<Vec<_>>())
    }

    fn is_old(&self, path: &Str, file: &Stat) -> Result<bool> {
        let age = now() - file.modified;
        Ok(match self.age {
            None => true,
            Some(limit @ 0..) => age >= limit,
            Some(_) => fs::read(path)?.and_then(|page| page::saved_lifetime(&page)).is_some_and(|limit| age >= limit),
        })
    }
}
