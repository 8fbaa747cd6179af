//! Deciding whether a template must be compiled, and keeping its compiled file.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use smarty_compiler::bytecode::Program;
use smarty_compiler::files::envelope;
use zend::fs::{self, Stat};
use zend::{NoPhp, Obj, Result, Str, Value, text};

use super::store::{self, Validator};
use super::{Code, file_name, sources};
use crate::dialect::dialect;
use crate::model::{self, Smarty, Template, object};
use crate::resource::{self, Found, Source, WithSource};
use crate::{security, takeover};

object! {
    /// A template's compiled form.
    Compiled(Obj) = |dialect| dialect.classes.compiled;
    filepath, timestamp, exists, processed, has_nocache_code, program,
}

model::properties!(Template; preset_must_compile = "mustCompile");

/// What a compiled file's program was made from.
#[derive(Serialize, Deserialize)]
struct Origin {
    dialect: u8,
    /// See [`takeover::fingerprint`].
    installation: u64,
    /// `None` if its resource does not have it checked.
    source_modified: Option<i64>,
    /// See [`security::fingerprint`].
    policy: Option<u64>,
}

impl Origin {
    /// `None` for a program that another copy of upstream was standing behind.
    fn of(header: &store::Header) -> Option<&Self> {
        header.downcast_ref::<Self>().filter(|origin| origin.installation == takeover::fingerprint())
    }

    /// `file` is the compiled one, and `modified` the time of the source's last change.
    #[inline(always)]
    fn is_outdated(&self, file: Stat, modified: i64) -> bool {
        let is_replaced =
            dialect().rendering.records_source_time && self.source_modified.is_some_and(|was| modified > was);
        is_replaced || modified > file.modified
    }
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

/// A stored program that is still good, with all that its `Compiled` object would say. It holds no object.
pub struct Reused {
    pub code: Code,
    path: Str,
    modified: i64,
}

impl Reused {
    /// What [`code_of`] would give for a file with no caching and no policy, if that is in the store. `checks` is
    /// `compile_check`.
    #[inline(always)]
    pub fn find(smarty: &Smarty, source: &Found, compile_id: &Value, checks: bool) -> Result<Option<Self>> {
        if smarty.force_compile().is_true() || model::overrides(smarty, Smarty::class()?, text!("getcompiledir")) {
            return Ok(None);
        }
        let Some(path) = resource::known_compiled_path(smarty, source, compile_id)? else { return Ok(None) };
        let Some(file) = fs::stat_file(&path)? else { return Ok(None) };
        let Some((code, origin)) = store::find(&path, Validator::File(file), source.path()) else { return Ok(None) };
        let origin = Origin::of(&origin).filter(|origin| !checks || !origin.is_outdated(file, source.modified));
        if !origin.map_or(Ok(false), |origin| security::accepts(smarty, origin.policy))? {
            return Ok(None);
        }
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

/// The template's code, if this request has loaded it under whatever policy.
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
        let code = match reuse(template, &smarty, &source, &path, file)? {
            Some(code) => code,
            None => compile_to_file(template, compiled, &path)?,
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
    path: &Str,
    file: Option<Stat>,
) -> Result<Option<Code>> {
    if smarty.force_compile().is_true() {
        return Ok(None);
    }
    if let Some(code) = file.map_or(Ok(None), |file| of_file(template, smarty, source, path, file))? {
        return Ok(Some(code));
    }
    if !store::has_unwritten(path) || !source.exists().is_true() {
        return Ok(None);
    }
    let Some((code, origin)) = store::find(path, validator_of(source)?, &file_name(source)?) else { return Ok(None) };
    let Some(origin) = Origin::of(&origin) else { return Ok(None) };
    Ok(security::accepts(smarty, origin.policy)?.then_some(code))
}

#[inline(always)]
fn of_file(template: &Template, smarty: &Smarty, source: &Source, path: &Str, file: Stat) -> Result<Option<Code>> {
    let name = file_name(source)?;
    let known =
        store::find(path, Validator::File(file), &name).map_or_else(|| read(path, file, &name), |it| Ok(Some(it)))?;
    let Some((code, origin)) = known else { return Ok(None) };
    let Some(origin) = Origin::of(&origin) else { return Ok(None) };
    if template.compile_check().is_true() && origin.is_outdated(file, source.modified()?) {
        return Ok(None);
    }
    Ok(security::accepts(smarty, origin.policy)?.then_some(code))
}

#[cold]
fn read(path: &Str, file: Stat, name: &Str) -> Result<Option<(Code, store::Header)>> {
    let Some(content) = fs::read(path)? else { return Ok(None) };
    let decode = || {
        let (origin, program) =
            postcard::take_from_bytes::<Origin>(envelope::open(envelope::Kind::Compiled, &content)?).ok()?;
        (origin.dialect == dialect().language.version).then_some((origin, Program::decode(program)?))
    };
    let Some((origin, program)) = decode() else { return Ok(None) };
    let origin: store::Header = Arc::new(origin);
    Ok(Some((store::remember(path, Validator::File(file), program, name, origin.clone()), origin)))
}

fn validator_of(source: &Source) -> Result<Validator> {
    Validator::of_source(&sources::read(source)?, source.path()?.as_ref())
}

/// Where the folder cannot be written, the program is kept in memory alone.
#[cold]
fn compile_to_file(template: &Template, compiled: &Compiled, path: &Str) -> Result<Code> {
    let source = template.source()?;
    let origin = Origin {
        dialect: dialect().language.version,
        installation: takeover::fingerprint(),
        source_modified: source.checks_timestamps()?.then_some(source.modified()?),
        policy: security::fingerprint(&template.smarty()?)?,
    };
    let text = sources::read(&source)?;
    let program = sources::compile_text(template, &source, &text)?;
    let payload = [postcard::to_stdvec(&origin).unwrap_or_default(), program.encode()].concat();
    let (content, name) = (envelope::seal(envelope::Kind::Compiled, &payload), file_name(&source)?);
    drop(payload);
    let validator = match takeover::upstreams_compiled_file(path, source.modified()?)? {
        Some(file) => Some(Validator::File(file)),
        None if template.smarty()?.write_file(path, &content)? => Validator::of_written(path, &content)?,
        None => Some(Validator::of_source(&text, source.path()?.as_ref())?),
    };
    locate(template, compiled)?;
    Ok(match validator {
        Some(validator) => store::remember(path, validator, program, &name, Arc::new(origin)),
        None => Code::link(program, &name),
    })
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
    let (path, _) = locate(&template, &compiled)?;
    compile_to_file(&template, &compiled, &path).map(drop)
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
    let (path, file) = locate(template, &compiled_of(template)?)?;
    let Some(file) = file else { return Ok(false) };
    Ok(of_file(template, &template.smarty()?, &template.source()?, &path, file)?.is_some())
}

/// A template that is not compiled stands for its own compiled form.
pub fn mirror_source(compiled: Compiled, source: Source) -> Result<()> {
    compiled.filepath().set(source.filepath().get());
    compiled.timestamp().set(source.timestamp().get());
    compiled.exists().set(source.exists().get());
    Ok(())
}
