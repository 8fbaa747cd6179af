//! Getting and setting folders.

use zend::{Arguments, Arr, Key, Result, Str, Value, text};

use super::owner;
use crate::model::folders::{FolderList, Kind, set_tidy, tidied};
use crate::model::paths::folder_path;

/// `getTemplateDir($smarty, $index, $isConfig)`
pub fn get_template_dir(arguments: Arguments) -> Result<Value> {
    let folders = FolderList::of(&owner(arguments)?, Kind::of(arguments[2].is_true())).tidied()?;
    Ok(if arguments[1].is_null() { folders.into() } else { folders.get(arguments[1].to_key()?).into() })
}

/// `addTemplateDir($smarty, $folders, $key, $isConfig)`
pub fn add_template_dir(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    let list = FolderList::of(&smarty, Kind::of(arguments[3].is_true()));
    list.is_tidy.set(false);
    let Some(folders) = arguments[1].as_arr() else {
        return list.add(arguments[2].clone().if_set().map(|key| key.to_key()).transpose()?, arguments[1].clone());
    };
    folders.iter().try_for_each(|(key, folder)| list.add(Some(key).filter(|key| matches!(key, Key::Str(_))), folder))
}

/// `clear_template_dirs($smarty, $isConfig)`
pub fn clear_template_dirs(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    let list = FolderList::of(&smarty, Kind::of(arguments[1].is_true()));
    list.folders.set(Arr::new());
    list.tidy_keys.set(Arr::new());
    Ok(())
}

pub fn get_compile_dir(arguments: Arguments) -> Result<Str> {
    let smarty = owner(arguments)?;
    tidied(smarty.compile_dir(), smarty.compile_dir_is_tidy())
}

pub fn set_compile_dir(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    set_tidy(smarty.compile_dir(), smarty.compile_dir_is_tidy(), &arguments[1])
}

pub fn get_cache_dir(arguments: Arguments) -> Result<Str> {
    let smarty = owner(arguments)?;
    tidied(smarty.cache_dir(), smarty.cache_dir_is_tidy())
}

pub fn set_cache_dir(arguments: Arguments) -> Result<()> {
    let smarty = owner(arguments)?;
    set_tidy(smarty.cache_dir(), smarty.cache_dir_is_tidy(), &arguments[1])
}

pub fn get_plugins_dir(arguments: Arguments) -> Result<Arr> {
    let smarty = owner(arguments)?;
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
