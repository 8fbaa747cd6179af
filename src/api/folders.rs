//! Getting and setting folders.

use zend::{Arr, Key, Result, Str, Value, text};

use super::Owner;
use crate::model::folders::{FolderList, SourceKind, set_tidy, tidied};
use crate::model::paths::folder_path;

pub fn get_template_dir(Owner(smarty): Owner, index: Option<Key>, is_config: bool) -> Result<Value> {
    let folders = FolderList::of(&smarty, SourceKind::of(is_config)).tidied()?;
    Ok(match index {
        None => folders.into(),
        Some(index) => folders.get(index).into(),
    })
}

pub fn add_template_dir(Owner(smarty): Owner, given: &Value, key: &Value, is_config: bool) -> Result<()> {
    let list = FolderList::of(&smarty, SourceKind::of(is_config));
    list.is_tidy.set(false);
    let Some(folders) = given.as_arr() else {
        return list.add(key.clone().if_set().map(|key| key.to_key()).transpose()?, given.clone());
    };
    folders.iter().try_for_each(|(key, folder)| list.add(Some(key).filter(|key| matches!(key, Key::Str(_))), folder))
}

pub fn clear_template_dirs(Owner(smarty): Owner, is_config: bool) -> Result<()> {
    let list = FolderList::of(&smarty, SourceKind::of(is_config));
    list.folders.set(Arr::new());
    list.tidy_keys.set(Arr::new());
    Ok(())
}

pub fn get_compile_dir(Owner(smarty): Owner) -> Result<Str> {
    tidied(smarty.compile_dir(), smarty.compile_dir_is_tidy())
}

pub fn set_compile_dir(Owner(smarty): Owner, folder: &Value) -> Result<()> {
    set_tidy(smarty.compile_dir(), smarty.compile_dir_is_tidy(), folder)
}

pub fn get_cache_dir(Owner(smarty): Owner) -> Result<Str> {
    tidied(smarty.cache_dir(), smarty.cache_dir_is_tidy())
}

pub fn set_cache_dir(Owner(smarty): Owner, folder: &Value) -> Result<()> {
    set_tidy(smarty.cache_dir(), smarty.cache_dir_is_tidy(), folder)
}

pub fn get_plugins_dir(Owner(smarty): Owner) -> Result<Arr> {
    let mut given = smarty.plugins_dir().get();
    if !given.is_true() {
        given = zend::constant(text!("SMARTY_PLUGINS_DIR"))?;
    } else if smarty.plugins_dir_is_tidy().is_true() {
        return given.to_arr();
    }
    let folders: Arr =
        given.to_arr()?.iter().map(|(key, folder)| Ok((key, folder_path(&folder)?))).collect::<Result<_>>()?;
    smarty.plugins_dir().set(&folders);
    smarty.plugins_dir_is_tidy().set(true);
    Ok(folders)
}
