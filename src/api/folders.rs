//! The folder settings. They are made absolute when first read, which may be after a `chdir()`.

use super::owner;
use crate::model::{self, Property, Smarty};
use crate::resource::Kind;
use crate::resource::paths::folder_path;
use crate::zend::{self, Arguments, Arr, Key, Result, Str, Value};
use crate::{properties, text};

properties!(Smarty;
    template_dir, tidy_template_dirs = "_processedTemplateDir",
    joined_template_dir = "_joined_template_dir",
    config_dir, config_dir_is_tidy = "_configDirNormalized", tidy_config_dirs = "_processedConfigDir",
    joined_config_dir = "_joined_config_dir",
    compile_dir, compile_dir_is_tidy = "_compileDirNormalized", cache_dir, cache_dir_is_tidy = "_cacheDirNormalized",
    plugins_dir, plugins_dir_is_tidy = "_pluginsDirNormalized",
);

/// The properties behind the template folders, or the config folders.
struct FolderList<'a> {
    folders: Property<'a>,
    is_tidy: Property<'a>,
    tidy_keys: Property<'a>,
    joined: Property<'a>,
}

impl<'a> FolderList<'a> {
    fn of(smarty: &'a Smarty, kind: Kind) -> Self {
        let [folders, is_tidy, tidy_keys, joined] = match kind {
            Kind::Template => [
                smarty.template_dir(),
                smarty.folders_are_normalised(),
                smarty.tidy_template_dirs(),
                smarty.joined_template_dir(),
            ],
            Kind::Config => [
                smarty.config_dir(),
                smarty.config_dir_is_tidy(),
                smarty.tidy_config_dirs(),
                smarty.joined_config_dir(),
            ],
        };
        Self { folders, is_tidy, tidy_keys, joined }
    }

    fn tidied(&self) -> Result<Arr> {
        if self.is_tidy.is_true() {
            return Ok(self.folders.array());
        }
        let (mut folders, mut tidy_keys, mut paths) = (Arr::new(), self.tidy_keys.array(), Vec::new());
        for (key, folder) in self.folders.get().to_arr()?.iter() {
            let path = if tidy_keys.insert(&key, true).is_null() { folder_path(&folder) } else { folder.to_str() }?;
            paths.push(path.to_vec());
            folders.insert(key, path);
        }
        self.folders.set(&folders);
        self.tidy_keys.set(tidy_keys);
        self.joined.set(paths.join(&b'#').as_slice());
        self.is_tidy.set(true);
        Ok(folders)
    }

    fn add(&self, key: Option<Key>, folder: Value) -> Result<()> {
        let mut folders = self.folders.get().to_arr()?;
        match key {
            Some(key) => {
                self.tidy_keys.update(|keys| keys.remove(&key));
                folders.insert(key, folder);
            }
            None => folders.push(folder)?,
        }
        self.folders.set(folders);
        Ok(())
    }
}

impl Smarty {
    /// What `getTemplateDir()` gives, or an application's override of it.
    pub fn folders_by_method(&self, kind: Kind) -> Result<Arr> {
        if model::overrides(self, Self::class()?, text!("gettemplatedir")) {
            return self.call("getTemplateDir", &[Value::NULL, (kind == Kind::Config).into()])?.to_arr();
        }
        FolderList::of(self, kind).tidied()
    }

    /// The folders as one text, which is part of a source's uid.
    pub fn joined_folders(&self, kind: Kind) -> Result<Str> {
        let list = FolderList::of(self, kind);
        list.tidied()?;
        list.joined.to_str()
    }

    /// What `getCompileDir()` gives, or an application's override of it.
    pub fn compile_folder_by_method(&self) -> Result<Str> {
        if model::overrides(self, Self::class()?, text!("getcompiledir")) {
            return self.call("getCompileDir", &[])?.to_str();
        }
        tidied(self.compile_dir(), self.compile_dir_is_tidy())
    }

    /// What `getCacheDir()` gives, or an application's override of it.
    pub fn cache_folder_by_method(&self) -> Result<Str> {
        if model::overrides(self, Self::class()?, text!("getcachedir")) {
            return self.call("getCacheDir", &[])?.to_str();
        }
        tidied(self.cache_dir(), self.cache_dir_is_tidy())
    }
}

fn tidied(folder: Property, is_tidy: Property) -> Result<Str> {
    if !is_tidy.is_true() {
        set_tidy(folder, is_tidy, &folder.get())?;
    }
    folder.to_str()
}

fn set_tidy(folder: Property, is_tidy: Property, path: &Value) -> Result<()> {
    folder.set(folder_path(path)?);
    is_tidy.set(true);
    Ok(())
}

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
