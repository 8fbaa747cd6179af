//! Deciding whether a template must be compiled.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smarty_compiler::files::envelope;
use zend::{RequestLocal, Result, Str, Value, fs, text};

use super::compile::{self, CompiledTemplate, UsedPlugins};
use super::render;
use super::resources::{SourceInfo, SourceQuery};
use crate::builtins::parameter::{EXPLODE, URLENCODE};
use crate::builtins::time::deprecate_strftime;
use crate::compile::compiled_file::{CompiledFile, Loaded, Origin};
use crate::model::paths;
use crate::model::smarty2::Smarty2;
use crate::takeover;
use crate::vm::store::Validator;

/// What a compiled file of Smarty 2 records about its program.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Smarty2Origin {
    policy: Option<u64>,
    /// What warnings name as the file.
    file: Vec<u8>,
    needs: UsedPlugins,
}

impl Origin for Smarty2Origin {
    const ENVELOPE: envelope::FileKind = envelope::FileKind::Smarty2;

    fn policy(&self) -> Option<u64> {
        self.policy
    }

    fn template_name(&self) -> Option<&[u8]> {
        Some(&self.file)
    }
}

/// A template's program, with the list of the plugins that it calls.
pub type LoadedTemplate = Loaded<Smarty2Origin>;

/// The template files that have been checked since the latest `fetch()` began, by the hash of their name. An `{include}` in a
/// loop then touches no file, and need not work out the compiled file's path again.
static CHECKED: RequestLocal<FxHashMap<u64, (Lookup, LoadedTemplate)>> = RequestLocal::new();

/// All that decides which source and which compiled file a template's name leads to, and whether the program may be used.
struct Lookup {
    name: Str,
    policy: Option<u64>,
    folders: Value,
    /// The [settings that the compiled file's path follows from](Smarty2::naming_settings), or else that path.
    naming: [Value; 3],
    /// Only for a relative path.
    working_directory: Option<Vec<u8>>,
}

impl Lookup {
    fn is_same(&self, other: &Self) -> bool {
        (&self.name, self.policy, &self.working_directory) == (&other.name, other.policy, &other.working_directory)
            && self.folders.is_same(&other.folders)
            && self
                .naming
                .iter()
                .zip(&other.naming)
                .all(|(own, theirs)| own.is_same(theirs) || own.is_identical(theirs))
    }
}

pub fn forget_checks() {
    CHECKED.with(std::mem::take);
}

impl CompiledTemplate {
    /// For a template that has no compiled file.
    pub fn unstored(self, name: &[u8]) -> LoadedTemplate {
        Loaded::unstored(self.program, Smarty2Origin { needs: self.needs, ..Smarty2Origin::default() }, name)
    }
}

impl LoadedTemplate {
    /// Like upstream, loads every plugin before the template starts, whether or not its tag is reached.
    pub fn load_plugins(&self, smarty: &Smarty2, template: &Str) -> Result<()> {
        for (kind, name, line) in &self.origin().needs {
            smarty.load_plugin(&Str::new(kind), &Str::new(name), Some((template, *line)))?;
        }
        Ok(())
    }
}

impl Smarty2 {
    /// A template's program; `None`, after an error, if it has none.
    pub(super) fn prepare(&self, name: &Str) -> Result<Option<LoadedTemplate>> {
        let settings = self.naming_settings()?;
        let given_path = settings.is_none().then(|| self.compile_path(name.as_value())).transpose()?;
        let load = |load: fn(&Self, &Str, &Str) -> Result<Option<LoadedTemplate>>| {
            let path = given_path.clone().map_or_else(|| self.compile_path(name.as_value()), Ok)?;
            load(self, name, &path)?
                .map(|prepared| prepared.code.note_compiled_file(&path).map(|()| prepared))
                .transpose()
        };
        if self.overrides(text!("_is_compiled"))? || self.overrides(text!("_compile_resource"))? {
            return load(Self::prepare_by_methods);
        }
        let is_file = !name.contains(&b':') && self.default_resource_type().to_str()? == "file";
        if !is_file || self.force_compile().is_true() {
            return load(Self::reuse_or_compile);
        }
        let naming = settings.unwrap_or_else(|| [given_path.clone().into(), Value::NULL, Value::NULL]);
        let working_directory =
            naming[0].as_str().is_none_or(|path| !path.starts_with(b"/")).then(paths::working_directory);
        let (policy, folders) = (self.policy()?, self.template_dir().get());
        let lookup = Lookup { name: name.clone(), policy, folders, naming, working_directory };
        let known = CHECKED.with(|checked| {
            checked.get(&name.hash()).filter(|known| known.0.is_same(&lookup)).map(|known| known.1.clone())
        });
        if known.is_some() {
            return Ok(known);
        }
        let Some(prepared) = load(Self::reuse_or_compile)? else { return Ok(None) };
        CHECKED.with(|checked| checked.insert(name.hash(), (lookup, prepared.clone())));
        Ok(Some(prepared))
    }

    /// For a subclass that has its own `_is_compiled()` or `_compile_resource()`.
    fn prepare_by_methods(&self, name: &Str, path: &Str) -> Result<Option<LoadedTemplate>> {
        let ask = |method| Ok(self.call(method, &[name.into(), path.into()])?.is_true());
        if !(ask("_is_compiled")? || ask("_compile_resource")?) {
            return Ok(None);
        }
        let stored = self
            .stored(path)?
            .map_or_else(|| self.unwritten(name, self.template_dir().get(), path), |(it, _)| Ok(Some(it)))?;
        if stored.is_some() { Ok(stored) } else { self.compile_to_file(name, path) }
    }

    /// [`Smarty2::prepare`] for a name that is null, as an unset variable gives. A default handler may still supply a source.
    /// PHP raises a deprecation each time that upstream takes the name apart, and when it writes the name in the compiled file.
    #[cold]
    pub(super) fn prepare_nameless(&self) -> Result<Option<LoadedTemplate>> {
        let path = &self.compile_path(&Value::NULL)?;
        if !self.force_compile().is_true() && self.compile_check().is_true() && fs::stat_file(path)?.is_some() {
            EXPLODE.read(&Value::NULL)?;
        }
        if let Some(prepared) = self.reuse(text!(""), self.template_dir().get(), path)? {
            return Ok(Some(prepared));
        }
        let compiled = self.compile_to_file(&EXPLODE.read(&Value::NULL)?, path)?;
        compiled.map(|prepared| URLENCODE.read(&Value::NULL).map(|_| prepared)).transpose()
    }

    fn reuse_or_compile(&self, name: &Str, path: &Str) -> Result<Option<LoadedTemplate>> {
        match self.reuse(name, self.template_dir().get(), path)? {
            None => self.compile_to_file(name, path),
            reused => Ok(reused),
        }
    }

    /// The program that was compiled earlier, if it is still good.
    pub(super) fn reuse(&self, name: &Str, folders: Value, path: &Str) -> Result<Option<LoadedTemplate>> {
        if self.force_compile().is_true() {
            return Ok(None);
        }
        if let Some((prepared, compiled_at)) = self.stored(path)? {
            if !self.compile_check().is_true() {
                return Ok(Some(prepared));
            }
            let query = SourceQuery { name, folders: folders.clone(), wants_text: false, is_quiet: false };
            let Some(source) = self.find(&query)? else { return Ok(None) };
            if source.modified.compare(&compiled_at.into())?.is_le() {
                return Ok(Some(prepared));
            }
        }
        self.unwritten(name, folders, path)
    }

    /// The program that stands in for a compiled file that could not be written, if its source is this one.
    fn unwritten(&self, name: &Str, folders: Value, path: &Str) -> Result<Option<LoadedTemplate>> {
        let query = SourceQuery { name, folders, wants_text: true, is_quiet: true };
        self.compiled_file(path)?.load_unwritten(|| self.find(&query)?.map(|source| source.validator()).transpose())
    }

    /// The program in a compiled file, however old that is, and the time of that file.
    fn stored(&self, path: &Str) -> Result<Option<(LoadedTemplate, i64)>> {
        let Some(file) = fs::stat_file(path)? else { return Ok(None) };
        Ok(self.compiled_file(path)?.load(file)?.map(|prepared| (prepared, file.modified)))
    }

    fn compiled_file<'a>(&self, path: &'a Str) -> Result<CompiledFile<'a>> {
        Ok(CompiledFile { path, name: path, policy: self.policy()? })
    }

    fn compile_to_file(&self, name: &Str, path: &Str) -> Result<Option<LoadedTemplate>> {
        let query = SourceQuery { name, folders: self.template_dir().get(), wants_text: true, is_quiet: false };
        let Some(source) = self.find(&query)? else { return Ok(None) };
        let unit = compile::template_by_method(self, name, &source.text.to_str()?)?;
        // Upstream gives these tags a second file, and dates that too.
        if unit.as_ref().is_some_and(CompiledTemplate::has_uncacheable_tags) {
            deprecate_strftime()?;
        }
        unit.map(|unit| self.keep(unit, path, source.path.as_ref().unwrap_or(name), &source)).transpose()
    }

    /// Writes a compiled file. Where that cannot be done, the program is kept in memory alone.
    pub(super) fn keep(
        &self,
        unit: CompiledTemplate,
        path: &Str,
        name: &Str,
        source: &SourceInfo,
    ) -> Result<LoadedTemplate> {
        let file = self.compiled_file(path)?;
        let origin = Smarty2Origin { policy: file.policy, file: name.to_vec(), needs: unit.needs };
        // A subclass with its own `_smarty_include()` includes the file itself, which must then be ours.
        let upstreams = match self.overrides(text!("_smarty_include"))? {
            true => None,
            false => takeover::upstreams_compiled_file(path, source.modified.as_int().unwrap_or(i64::MAX))?,
        };
        file.save((unit.program, origin), upstreams, |content| self.write_file(path, content), || source.validator())
    }
}

impl SourceInfo {
    fn validator(&self) -> Result<Validator> {
        Validator::of_source(&self.text.to_str()?, self.path.as_ref())
    }
}

pub fn is_compiled(smarty: Smarty2, name: Str, path: Str) -> Result<bool> {
    Ok(smarty.reuse(&name, smarty.template_dir().get(), &path)?.is_some())
}

pub fn compile_resource(smarty: Smarty2, name: Str, path: Str) -> Result<bool> {
    forget_checks();
    Ok(smarty.compile_to_file(&name, &path)?.is_some())
}

/// Does what including a compiled file does.
pub fn run_file(smarty: Smarty2, path: Str) -> Result<()> {
    let Some((prepared, _)) = smarty.stored(&path)? else { return Ok(()) };
    render::run(&smarty, &prepared.code.file, &prepared)
}
