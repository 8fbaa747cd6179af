//! Deciding whether a template must be compiled, and describing the outcome in its `Compiled` object.

use serde::{Deserialize, Serialize};
use smarty_compiler::files::envelope;
use zend::fs::{self, Stat};
use zend::{NoPhp, Obj, Result, Str, Value, text};

use super::compiled_file::{CompiledFile, Loaded, Origin};
use super::{file_name, sources};
use crate::dialect::dialect;
use crate::model::{self, Smarty, Template, object};
use crate::resource::{self, Found, Source, WithSource};
use crate::vm::Code;
use crate::vm::store::Validator;
use crate::{security, takeover};

object! {
    /// The PHP object that describes a template's compiled file, and holds its program once that is loaded.
    Compiled(Obj) = |dialect| dialect.classes.compiled;
    filepath, timestamp, exists, processed, has_nocache_code, program,
}

model::properties!(Template; preset_must_compile = "mustCompile");

/// What a compiled file of Smarty 3.1, 4 or 5 records about its program.
#[derive(Serialize, Deserialize)]
struct TemplateOrigin {
    /// `None` if the source's resource does not have its time checked.
    source_modified: Option<i64>,
    /// See [`security::fingerprint`].
    policy: Option<u64>,
}

impl Origin for TemplateOrigin {
    const ENVELOPE: envelope::FileKind = envelope::FileKind::Compiled;

    fn policy(&self) -> Option<u64> {
        self.policy
    }
}

/// The code in a compiled file, unless its source has changed since. `modified` gives the time of the source's last change, or
/// `None` if `compile_check` is off.
#[inline(always)]
fn current_code(
    compiled: &CompiledFile,
    file: Stat,
    modified: impl FnOnce() -> Result<Option<i64>>,
) -> Result<Option<Code>> {
    let Some(loaded) = compiled.load::<TemplateOrigin>(file)? else { return Ok(None) };
    let recorded = loaded.origin().source_modified.filter(|_| dialect().rendering.records_source_time);
    let is_outdated =
        modified()?.is_some_and(|modified| modified > file.modified || recorded.is_some_and(|was| modified > was));
    Ok((!is_outdated).then_some(loaded.code))
}

impl Compiled {
    /// `modified` is `None` if the file is missing.
    #[inline(always)]
    fn take_file(&self, path: &Str, modified: Option<i64>) {
        self.filepath().set(path);
        self.exists().set(modified.is_some());
        self.timestamp().set(modified.map_or(false.into(), Value::from));
    }

    #[inline(always)]
    fn take_code(&self, code: &Code) {
        self.has_nocache_code().set(!code.program().deferred.is_empty());
        self.program().set(code.to_value());
        self.processed().set(true);
    }
}

/// A compiled file's program that is still good, with all that a `Compiled` object would say about the file. A template that is
/// only included can run from this, and needs no objects until PHP code asks for them.
pub struct Reused {
    pub code: Code,
    path: Str,
    modified: i64,
}

impl Reused {
    /// What [`code_of`] would give for a file with no caching, unless the file has to be compiled. `checks` is
    /// `compile_check`.
    #[inline(always)]
    pub fn find(smarty: &Smarty, source: &Found, compile_id: &Value, checks: bool) -> Result<Option<Self>> {
        if smarty.force_compile().is_true() || model::overrides(smarty, Smarty::class()?, text!("getcompiledir")) {
            return Ok(None);
        }
        let Some(path) = resource::known_compiled_path(smarty, source, compile_id)? else { return Ok(None) };
        let Some(file) = fs::stat_file(&path)? else { return Ok(None) };
        let compiled = CompiledFile { path: &path, name: source.path(), policy: security::fingerprint(smarty)? };
        let Some(code) = current_code(&compiled, file, || Ok(checks.then_some(source.modified)))? else {
            return Ok(None);
        };
        code.note_compiled_file(&path)?;
        Ok(Some(Self { code, path, modified: file.modified }))
    }

    /// Gives a template the `Compiled` object.
    pub fn describe(&self, template: &Template) -> Result<()> {
        let compiled = compiled_of(template)?;
        compiled.take_file(&self.path, Some(self.modified));
        compiled.take_code(&self.code);
        Ok(())
    }
}

/// The template's `Compiled` object, made if it has none yet.
#[inline]
pub fn compiled_of(template: &Template) -> Result<Compiled> {
    if let Some(compiled) = Compiled::of(&template.compiled_property().get()) {
        return Ok(compiled);
    }
    let compiled = Compiled::instantiate()?;
    template.compiled_property().set(&compiled);
    Ok(compiled)
}

/// The template's code, compiled or loaded if need be.
#[inline]
pub fn code_of(template: &Template) -> Result<Code> {
    let compiled = compiled_of(template)?;
    match Code::from_value(&compiled.program().get()).filter(|_| compiled.processed().is_true()) {
        Some(code) if security::accepts(&template.smarty()?, code.policy.get())? => Ok(code),
        _ => load(template, &compiled),
    }
}

/// The template's code, if this request has loaded it. The caller must check the policy that it was loaded under.
#[inline(always)]
pub fn loaded_code(no_php: &NoPhp, template: &Template) -> Option<Code> {
    let compiled: &Compiled = template.compiled_property().peek_object(no_php)?;
    compiled.processed().is(&true.into()).then(|| Code::from_value(compiled.program().peek(no_php)?))?
}

fn load(template: &Template, compiled: &Compiled) -> Result<Code> {
    let (source, smarty) = (template.source()?, template.smarty()?);
    let policy = security::fingerprint(&smarty)?;
    let code = if source.is_recompiled() || !source.may_have_compiled_file()? {
        described(template)?;
        compiled.exists().set(true);
        Code::link(sources::compile(template, &source)?, &file_name(&source)?)
    } else {
        let (path, file) = locate_for(template, &smarty, &source, compiled)?;
        let place = CompiledFile { path: &path, name: &file_name(&source)?, policy };
        let code = match reuse(template, &smarty, &source, &place, file)? {
            Some(code) => code,
            None => compile_to_file(template, compiled, &place)?,
        };
        code.note_compiled_file(&path).map(|()| code)?
    };
    code.policy.set(policy);
    compiled.take_code(&code);
    if model::overrides(template, Template::class()?, text!("_subtemplateregister")) {
        template.call("_subTemplateRegister", &[])?;
    }
    Ok(code)
}

/// Finds the compiled file, and describes it in the `Compiled` object.
fn locate(template: &Template, compiled: &Compiled) -> Result<(Str, Option<Stat>)> {
    locate_for(template, &template.smarty()?, &template.source()?, compiled)
}

#[inline(always)]
fn locate_for(
    template: &Template,
    smarty: &Smarty,
    source: &Source,
    compiled: &Compiled,
) -> Result<(Str, Option<Stat>)> {
    let path = match compiled.filepath().get().into_str() {
        Some(path) => path,
        None => resource::compiled_path(template, smarty, source)?,
    };
    let file = fs::stat_file(&path)?;
    compiled.take_file(&path, file.map(|file| file.modified));
    Ok((path, file))
}

/// The program that was compiled earlier, if it is still good.
#[inline(always)]
fn reuse(
    template: &Template,
    smarty: &Smarty,
    source: &Source,
    compiled: &CompiledFile,
    file: Option<Stat>,
) -> Result<Option<Code>> {
    if smarty.force_compile().is_true() {
        return Ok(None);
    }
    if let Some(code) =
        file.map_or(Ok(None), |file| current_code(compiled, file, || time_to_check(template, source)))?
    {
        return Ok(Some(code));
    }
    let validator =
        || source.exists().is_true().then(|| Validator::of_source(&sources::read(source)?, source.path()?.as_ref()));
    Ok(compiled.load_unwritten(|| validator().transpose())?.map(|loaded: Loaded<TemplateOrigin>| loaded.code))
}

#[inline(always)]
fn time_to_check(template: &Template, source: &Source) -> Result<Option<i64>> {
    template.compile_check().is_true().then(|| source.modified()).transpose()
}

/// Compiles the template and writes its file. If the folder cannot be written, the program is kept in memory alone.
#[cold]
fn compile_to_file(template: &Template, compiled: &Compiled, place: &CompiledFile) -> Result<Code> {
    let (source, &CompiledFile { path, policy, .. }) = (template.source()?, place);
    let origin = TemplateOrigin { source_modified: source.checks_timestamps()?.then_some(source.modified()?), policy };
    let text = sources::read(&source)?;
    let program = sources::compile_text(template, &source, &text)?;
    let loaded = place.save(
        (program, origin),
        takeover::upstreams_compiled_file(path, source.modified()?)?,
        |content| template.smarty()?.write_file(path, content),
        || Validator::of_source(&text, source.path()?.as_ref()),
    )?;
    locate(template, compiled).map(|_| loaded.code)
}

pub fn get_compiled(template: Template, forces_new: bool) -> Result<Compiled> {
    if forces_new {
        template.compiled_property().set(());
    }
    described(&template)
}

/// The `Compiled` object, with its file's path and time filled in.
fn described(template: &Template) -> Result<Compiled> {
    let (compiled, source) = (compiled_of(template)?, template.source()?);
    if compiled.filepath().is_set() {
        return Ok(compiled);
    }
    let handler = source.handler().get().into_obj();
    match handler {
        Some(handler) if handler.read(text!("hasCompiledHandler"), true, None)?.is_true() => {
            handler.call("populateCompiledFilepath", &[(&compiled).into(), template.into()])?;
        }
        _ if source.is_recompiled() => {}
        _ => drop(locate(template, &compiled)?),
    }
    Ok(compiled)
}

pub fn compile_template_source(template: Template) -> Result<()> {
    let (compiled, source) = (compiled_of(&template)?, template.source()?);
    if source.is_recompiled() {
        return sources::compile(&template, &source).map(drop);
    }
    with_compiled_file(&template, |place, _| compile_to_file(&template, &compiled, place).map(drop))
}

/// Gives `work` the place of a template's compiled file, and the state of the file if there is one.
fn with_compiled_file<T>(
    template: &Template,
    work: impl FnOnce(&CompiledFile, Option<Stat>) -> Result<T>,
) -> Result<T> {
    let (path, file) = locate(template, &compiled_of(template)?)?;
    let (name, policy) = (file_name(&template.source()?)?, security::fingerprint(&template.smarty()?)?);
    work(&CompiledFile { path: &path, name: &name, policy }, file)
}

pub fn must_compile(template: Template) -> Result<bool> {
    let source = template.source()?;
    if !source.exists().is_true() {
        let (prefix, kind, name) =
            (dialect().rendering.missing_template, source.kind().to_str()?, source.name().to_str()?);
        return Err(model::fail(format!("{prefix} {kind} '{name}'{}", template.includer_note()?)));
    }
    if template.preset_must_compile().is_set() {
        return Ok(template.preset_must_compile().is_true());
    }
    if source.is_uncompiled() {
        return Ok(false);
    }
    if source.is_recompiled() {
        return Ok(true);
    }
    // Like upstream's, the answer goes by the files' times alone.
    let Some(file) = locate(&template, &compiled_of(&template)?)?.1 else { return Ok(true) };
    Ok(template.smarty()?.force_compile().is_true()
        || template.compile_check().is_true() && file.modified < source.modified()?)
}

/// Whether the compiled file is one that rendering would use, and not upstream's or a damaged one.
pub fn has_usable_file(template: &Template) -> Result<bool> {
    with_compiled_file(template, |place, file| {
        let modified = || time_to_check(template, &template.source()?);
        file.map_or(Ok(false), |file| Ok(current_code(place, file, modified)?.is_some()))
    })
}

/// A template that is not compiled stands for its own compiled form.
pub fn mirror_source(compiled: Compiled, source: Source) -> Result<()> {
    compiled.filepath().set(source.filepath().get());
    compiled.timestamp().set(source.timestamp().get());
    compiled.exists().set(source.exists().get());
    Ok(())
}
