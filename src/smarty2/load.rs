//! Deciding whether a template must be compiled, and keeping its compiled file.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smarty_compiler::bytecode::Program;
use smarty_compiler::files::envelope;
use zend::fs::{self, Stat};
use zend::{RequestLocal, Result, Str, Value, text};

use super::compile::{self, Needs, Unit};
use super::render;
use super::resources::{Found, Query};
use crate::builtins::parameter::{EXPLODE, URLENCODE};
use crate::builtins::time::deprecate_strftime;
use crate::dialect::dialect;
use crate::model::paths;
use crate::model::smarty2::Smarty2;
use crate::takeover;
use crate::vm::Code;
use crate::vm::store::{self, Validator};

/// What a compiled file's program was made from.
#[derive(Default, Serialize, Deserialize)]
struct Origin {
    dialect: u8,
    /// See [`takeover::fingerprint`].
    installation: u64,
    policy: Option<u64>,
    /// What warnings name as the file.
    file: Vec<u8>,
    needs: Needs,
}

/// A program that is ready to run.
#[derive(Clone)]
pub struct Prepared {
    pub code: Code,
    origin: Arc<Origin>,
}

/// The template files that have been checked since the latest `fetch()` began, by their compiled file. An
/// `{include}` in a loop then touches no file.
static CHECKED: RequestLocal<FxHashMap<Vec<u8>, Checked>> = RequestLocal::new();

/// A program, with the [policy](Smarty2::policy) and the template folders that it was checked under.
type Checked = (Option<u64>, Value, Prepared);

pub fn forget_checks() {
    CHECKED.with(std::mem::take);
}

impl Prepared {
    pub fn unstored(unit: Unit, file: &[u8]) -> Self {
        Self {
            code: Code::link(unit.program, file),
            origin: Arc::new(Origin { needs: unit.needs, ..Origin::default() }),
        }
    }

    /// Like upstream, loads every plugin before the template starts, whether or not its tag is reached.
    pub fn load_plugins(&self, smarty: &Smarty2, template: &Str) -> Result<()> {
        for (kind, name, line) in &self.origin.needs {
            smarty.load_plugin(&Str::new(kind), &Str::new(name), Some((template, *line)))?;
        }
        Ok(())
    }
}

impl Smarty2 {
    /// A template's program; `None`, after an error, if it has none.
    pub(super) fn prepare(&self, name: &Str) -> Result<Option<Prepared>> {
        let path = &self.compile_path(name.as_value())?;
        let prepared = self.prepare_from(name, path)?;
        prepared.iter().try_for_each(|prepared| prepared.code.note_compiled_file(path)).map(|()| prepared)
    }

    fn prepare_from(&self, name: &Str, path: &Str) -> Result<Option<Prepared>> {
        if self.overrides(text!("_is_compiled"))? || self.overrides(text!("_compile_resource"))? {
            let ask = |method| Ok(self.call(method, &[name.into(), path.into()])?.is_true());
            if !(ask("_is_compiled")? || ask("_compile_resource")?) {
                return Ok(None);
            }
            let stored = self.stored(path, fs::stat_file(path)?)?;
            let stored =
                stored.map_or_else(|| self.unwritten(name, self.template_dir().get(), path), |it| Ok(Some(it)))?;
            return if stored.is_some() { Ok(stored) } else { self.compile_to_file(name, path) };
        }
        let is_file = !name.contains(&b':') && self.default_resource_type().to_str()? == "file";
        if !is_file || self.force_compile().is_true() {
            return self.reuse_or_compile(name, path);
        }
        let (policy, folders, key) = (self.policy()?, self.template_dir().get(), paths::from_working_directory(path));
        let known = CHECKED.with(|checked| checked.get(&*key).cloned());
        if let Some((.., prepared)) = known.filter(|(under, within, _)| *under == policy && within.is_same(&folders)) {
            return Ok(Some(prepared));
        }
        let prepared = self.reuse_or_compile(name, path)?;
        if let Some(prepared) = prepared.clone() {
            CHECKED.with(|checked| checked.insert(key.to_vec(), (policy, folders, prepared)));
        }
        Ok(prepared)
    }

    /// The same for a name that is null, as an unset variable gives. A default handler may still supply a source.
    /// PHP objects each time that upstream takes the name apart, and when it writes the name in the compiled file.
    #[cold]
    pub(super) fn prepare_nameless(&self) -> Result<Option<Prepared>> {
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

    fn reuse_or_compile(&self, name: &Str, path: &Str) -> Result<Option<Prepared>> {
        match self.reuse(name, self.template_dir().get(), path)? {
            None => self.compile_to_file(name, path),
            reused => Ok(reused),
        }
    }

    /// The program that was compiled earlier, if it is still good.
    pub(super) fn reuse(&self, name: &Str, folders: Value, path: &Str) -> Result<Option<Prepared>> {
        if self.force_compile().is_true() {
            return Ok(None);
        }
        let file = fs::stat_file(path)?;
        if let Some((prepared, file)) = self.stored(path, file)?.zip(file) {
            if !self.compile_check().is_true() {
                return Ok(Some(prepared));
            }
            let query = Query { name, folders: folders.clone(), wants_text: false, is_quiet: false };
            let Some(source) = self.find(&query)? else { return Ok(None) };
            if source.modified.compare(&file.modified.into())?.is_le() {
                return Ok(Some(prepared));
            }
        }
        self.unwritten(name, folders, path)
    }

    /// The program that stands in for a compiled file that could not be written, if its source is this one.
    fn unwritten(&self, name: &Str, folders: Value, path: &Str) -> Result<Option<Prepared>> {
        if !store::has_unwritten(path) {
            return Ok(None);
        }
        let Some(source) = self.find(&Query { name, folders, wants_text: true, is_quiet: true })? else {
            return Ok(None);
        };
        self.allowed(known(path, source.validator()?))
    }

    fn stored(&self, path: &Str, file: Option<Stat>) -> Result<Option<Prepared>> {
        let Some(file) = file else { return Ok(None) };
        self.allowed(match known(path, Validator::File(file)) {
            None => fs::read(path)?.and_then(|content| decode(path, file, &content)),
            known => known,
        })
    }

    /// What security has allowed is also allowed without it.
    fn allowed(&self, prepared: Option<Prepared>) -> Result<Option<Prepared>> {
        let (policy, prepared) =
            (self.policy()?, prepared.filter(|it| it.origin.installation == takeover::fingerprint()));
        Ok(prepared.filter(|prepared| policy.is_none() || policy == prepared.origin.policy))
    }

    fn compile_to_file(&self, name: &Str, path: &Str) -> Result<Option<Prepared>> {
        let query = Query { name, folders: self.template_dir().get(), wants_text: true, is_quiet: false };
        let Some(source) = self.find(&query)? else { return Ok(None) };
        let unit = compile::template_by_method(self, name, &source.text.to_str()?)?;
        // Upstream gives these tags a second file, and dates that too.
        if unit.as_ref().is_some_and(Unit::has_uncacheable_tags) {
            deprecate_strftime()?;
        }
        unit.map(|unit| self.keep(unit, path, source.path.as_ref().unwrap_or(name), &source)).transpose()
    }

    /// Writes a compiled file. Where that cannot be done, the program is kept in memory alone.
    pub(super) fn keep(&self, unit: Unit, path: &Str, name: &Str, source: &Found) -> Result<Prepared> {
        let Unit { program, needs } = unit;
        let (dialect, file) = (dialect().language.version, name.to_vec());
        let origin =
            Arc::new(Origin { dialect, installation: takeover::fingerprint(), policy: self.policy()?, file, needs });
        let payload = [postcard::to_stdvec(&*origin).unwrap_or_default(), program.encode()].concat();
        let content = envelope::seal(envelope::Kind::Smarty2, BASE64_STANDARD.encode(payload).as_bytes());
        // A subclass with its own `_smarty_include()` includes the file itself, which must then be ours.
        let upstreams = match self.overrides(text!("_smarty_include"))? {
            true => None,
            false => takeover::upstreams_compiled_file(path, source.modified.as_int().unwrap_or(i64::MAX))?,
        };
        let validator = match upstreams {
            Some(file) => Some(Validator::File(file)),
            None if self.write_file(path, &content)? => Validator::of_written(path, &content)?,
            None => Some(source.validator()?),
        };
        let code = match validator {
            Some(validator) => store::remember(path, validator, program, name, origin.clone()),
            None => Code::link(program, name),
        };
        Ok(Prepared { code, origin })
    }
}

impl Found {
    fn validator(&self) -> Result<Validator> {
        Validator::of_source(&self.text.to_str()?, self.path.as_ref())
    }
}

fn known(path: &Str, validator: Validator) -> Option<Prepared> {
    let (shared, origin) = store::look_up(path, validator)?;
    let origin = origin.downcast::<Origin>().ok()?;
    Some(Prepared { code: Code::load(shared, Str::new(&origin.file)), origin })
}

fn decode(path: &Str, file: Stat, content: &[u8]) -> Option<Prepared> {
    let payload = BASE64_STANDARD.decode(envelope::open(envelope::Kind::Smarty2, content)?).ok()?;
    let (origin, program) = postcard::take_from_bytes::<Origin>(&payload).ok()?;
    let program = Program::decode(program).filter(|_| origin.dialect == dialect().language.version)?;
    let origin = Arc::new(origin);
    Some(Prepared {
        code: store::remember(path, Validator::File(file), program, &Str::new(&origin.file), origin.clone()),
        origin,
    })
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
    let Some(prepared) = smarty.stored(&path, fs::stat_file(&path)?)? else { return Ok(()) };
    render::run(&smarty, &prepared.code.file, &prepared)
}
