//! The folder settings. They are made absolute when first read, which may be after a `chdir()`.

use zend::{Arr, Buffer, Key, Result, Str, Value, call_function, text};

use super::memo::memoised;
use super::paths::{self, folder_path};
use super::{Property, Smarty, overrides, properties};

properties!(pub Smarty;
    folders_are_normalised = "_templateDirNormalized", searches_include_path = "use_include_path",
    template_dir, tidy_template_dirs = "_processedTemplateDir",
    joined_template_dir = "_joined_template_dir",
    config_dir, config_dir_is_tidy = "_configDirNormalized", tidy_config_dirs = "_processedConfigDir",
    joined_config_dir = "_joined_config_dir",
    compile_dir, compile_dir_is_tidy = "_compileDirNormalized", cache_dir, cache_dir_is_tidy = "_cacheDirNormalized",
    plugins_dir, plugins_dir_is_tidy = "_pluginsDirNormalized",
);

/// What a source holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SourceKind {
    Template,
    Config,
}

impl SourceKind {
    pub fn of(is_config: bool) -> Self {
        if is_config { Self::Config } else { Self::Template }
    }

    pub fn noun(self) -> &'static str {
        if self == Self::Config { "config" } else { "template" }
    }
}

/// The properties behind the template folders, or the config folders.
pub struct FolderList<'a> {
    pub folders: Property<'a>,
    pub is_tidy: Property<'a>,
    pub tidy_keys: Property<'a>,
    pub joined: Property<'a>,
}

impl<'a> FolderList<'a> {
    #[inline(always)]
    pub fn of(smarty: &'a Smarty, kind: SourceKind) -> Self {
        let [folders, is_tidy, tidy_keys, joined] = match kind {
            SourceKind::Template => [
                smarty.template_dir(),
                smarty.folders_are_normalised(),
                smarty.tidy_template_dirs(),
                smarty.joined_template_dir(),
            ],
            SourceKind::Config => [
                smarty.config_dir(),
                smarty.config_dir_is_tidy(),
                smarty.tidy_config_dirs(),
                smarty.joined_config_dir(),
            ],
        };
        Self { folders, is_tidy, tidy_keys, joined }
    }

    #[inline]
    pub fn tidied(&self) -> Result<Arr> {
        if self.is_tidy.is_true() { Ok(self.folders.array()) } else { self.tidy() }
    }

    #[inline(never)]
    fn tidy(&self) -> Result<Arr> {
        let (mut folders, mut tidy_keys) = (Arr::new(), self.tidy_keys.array());
        for (key, folder) in self.folders.get().to_arr()?.iter() {
            let path = if tidy_keys.insert(&key, true).is_null() { folder_path(&folder) } else { folder.to_str() }?;
            folders.insert(key, path);
        }
        self.folders.set(&folders);
        self.tidy_keys.set(tidy_keys);
        self.joined.set(joined(&folders));
        self.is_tidy.set(true);
        Ok(folders)
    }

    pub fn add(&self, key: Option<Key>, folder: Value) -> Result<()> {
        let mut folders = self.folders.get().to_arr()?;
        match key {
            Some(key) => {
                self.tidy_keys.update(|keys| keys.remove(&key));
                folders.assign(key, folder);
            }
            None => folders.push(folder)?,
        }
        self.folders.set(folders);
        Ok(())
    }
}

/// The process's own copy if it has one, which is quick to compare and to look up.
fn joined(folders: &Arr) -> Str {
    let mut paths = folders.borrowed_values().filter_map(Value::as_str);
    let first = paths.next().cloned().unwrap_or_default();
    if folders.len() < 2 {
        return first;
    }
    let mut all = Buffer::new();
    all.push(first);
    for path in paths {
        all.push_byte(b'#');
        all.push(path);
    }
    let all = all.finish();
    memoised(text!("joined"), [&all], || all.clone())
}

impl Smarty {
    /// What `getTemplateDir()` gives, or an application's override of it.
    pub fn folders_by_method(&self, kind: SourceKind) -> Result<Arr> {
        if overrides(self, Self::class()?, text!("gettemplatedir")) {
            return self.call("getTemplateDir", &[Value::NULL, (kind == SourceKind::Config).into()])?.to_arr();
        }
        FolderList::of(self, kind).tidied()
    }

    /// The folders as one text, which is part of a source's uid.
    pub fn joined_folders(&self, kind: SourceKind) -> Result<Str> {
        let list = FolderList::of(self, kind);
        list.tidied()?;
        list.joined.to_str()
    }

    /// What `getCompileDir()` gives, or an application's override of it.
    pub fn compile_folder_by_method(&self) -> Result<Str> {
        if overrides(self, Self::class()?, text!("getcompiledir")) {
            return self.call("getCompileDir", &[])?.to_str();
        }
        tidied(self.compile_dir(), self.compile_dir_is_tidy())
    }

    /// What `getCacheDir()` gives, or an application's override of it.
    pub fn cache_folder_by_method(&self) -> Result<Str> {
        if overrides(self, Self::class()?, text!("getcachedir")) {
            return self.call("getCacheDir", &[])?.to_str();
        }
        tidied(self.cache_dir(), self.cache_dir_is_tidy())
    }
}

pub fn tidied(folder: Property, is_tidy: Property) -> Result<Str> {
    if !is_tidy.is_true() {
        set_tidy(folder, is_tidy, &folder.get())?;
    }
    folder.to_str()
}

pub fn set_tidy(folder: Property, is_tidy: Property, path: &Value) -> Result<()> {
    folder.set(folder_path(path)?);
    is_tidy.set(true);
    Ok(())
}

/// With `use_include_path`, folders below the working directory are also sought below PHP's include path.
pub fn search_include_path(smarty: &Smarty, folders: &Arr, name: &[u8]) -> Result<Option<Str>> {
    if !smarty.searches_include_path().is_true() {
        return Ok(None);
    }
    let working_directory = [&paths::working_directory()[..], b"/"].concat();
    for folder in folders.values() {
        let folder = folder.to_str()?;
        let Some(relative) = folder.strip_prefix(working_directory.as_slice()) else { continue };
        let found = call_function("stream_resolve_include_path", &[Str::concat(&[relative, name]).into()])?;
        if let Some(path) = found.into_str() {
            return Ok(Some(path));
        }
    }
    Ok(None)
}
