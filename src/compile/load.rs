//! Deciding whether a template must be compiled, and keeping its compiled file.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use smarty_compiler::bytecode::Program;
use smarty_compiler::files::envelope;

use super::{Code, file_name, sources, store};
use crate::dialect::dialect;
use crate::model::{self, Compiled, Source, Template};
use crate::zend::fs::{self, Stat};
use crate::zend::{Arguments, Result, Still, Str, Value, call_function, still};
use crate::{properties, resource, security, text};

properties!(Template; compiled, compiled_object = "compiledObject");
properties!(Compiled; filepath, timestamp, exists, processed, has_nocache_code, compile_id, program);

/// What a compiled file's program was made from.
#[derive(Serialize, Deserialize)]
struct Origin {
    dialect: u8,
    compiled_at: i64,
    source_modified: i64,
    /// See [`security::fingerprint`].
    policy: Option<u64>,
}

impl Template {
    #[inline(always)]
    pub fn compiled_property(&self) -> model::Property<'_> {
        if dialect().rendering.clones_includer { self.compiled_object() } else { self.compiled() }
    }
}

/// The template's `Compiled` object, made if it has none yet.
#[inline]
pub fn compiled_of(template: &Template) -> Result<Compiled> {
    if let Some(compiled) = Compiled::of(&template.compiled_property().get()) {
        return Ok(compiled);
    }
    let compiled = Compiled::instantiate()?;
    compiled.compile_id().set(template.compile_id().get());
    template.compiled_property().set(&compiled);
    Ok(compiled)
}

/// The template's code, compiled or loaded if need be.
#[inline]
pub fn code_of(template: &Template) -> Result<Code> {
    still(|still| loaded_code(still, template)).map_or_else(|| load(template, &compiled_of(template)?), Ok)
}

/// The template's code, if this request has loaded it.
#[inline(always)]
pub fn loaded_code(still: Still, template: &Template) -> Option<Code> {
    let compiled: &Compiled = template.compiled_property().peek_object(still)?;
    compiled.processed().is_true().then(|| Code::from_value(compiled.program().peek(still)))?
}

fn load(template: &Template, compiled: &Compiled) -> Result<Code> {
    let source = template.source()?;
    let code = if source.is_recompiled() {
        compiled.exists().set(true);
        Code::link(sources::compile(template, &source)?, &file_name(&source)?)
    } else {
        let (path, file) = locate(template, compiled)?;
        match reuse(template, &source, &path, file)? {
            Some(code) => code,
            None => compile_to_file(template, compiled, &path)?,
        }
    };
    compiled.has_nocache_code().set(!code.program().deferred.is_empty());
    compiled.program().set(code.to_value());
    compiled.processed().set(true);
    Ok(code)
}

/// Finds the compiled file, and describes it in the `Compiled` object.
fn locate(template: &Template, compiled: &Compiled) -> Result<(Str, Option<Stat>)> {
    let path = match compiled.filepath().get().into_str() {
        Some(path) => path,
        None => resource::compiled_path(template)?,
    };
    let file = fs::stat_file(&path)?;
    compiled.filepath().set(&path);
    compiled.exists().set(file.is_some());
    compiled.timestamp().set(file.map_or(false.into(), |file| Value::from(file.modified)));
    Ok((path, file))
}

/// The program that was compiled earlier, if it is still good.
fn reuse(template: &Template, source: &Source, path: &Str, file: Option<Stat>) -> Result<Option<Code>> {
    let smarty = template.smarty()?;
    if smarty.force_compile().is_true() {
        return Ok(None);
    }
    let known = match (store::find(path, file.as_ref()), file) {
        (None, Some(file)) => read(path, &file, source)?,
        (known, _) => known,
    };
    let Some((code, origin)) = known else { return Ok(None) };
    let Some(origin) = origin.downcast_ref::<Origin>() else { return Ok(None) };
    if template.compile_check().is_true() {
        let modified = source.modified()?;
        let replaced =
            !dialect().rendering.names_by_path && modified > origin.source_modified && source.checks_timestamps()?;
        if replaced || modified > file.map_or(origin.compiled_at, |file| file.modified) {
            return Ok(None);
        }
    }
    // What a policy has allowed is also allowed without one.
    let policy = security::fingerprint(&smarty)?;
    Ok((policy.is_none() || policy == origin.policy).then_some(code))
}

fn read(path: &Str, file: &Stat, source: &Source) -> Result<Option<(Code, store::Header)>> {
    let Some(content) = fs::read(path)? else { return Ok(None) };
    let decode = || {
        let (origin, program) =
            postcard::take_from_bytes::<Origin>(envelope::open(envelope::Kind::Compiled, &content)?).ok()?;
        (origin.dialect == dialect().language.version).then_some((origin, Program::decode(program)?))
    };
    let Some((origin, program)) = decode() else { return Ok(None) };
    let origin: store::Header = Arc::new(origin);
    Ok(Some((store::remember(path, Some(file), program, &file_name(source)?, origin.clone()), origin)))
}

/// Where the folder cannot be written, the program is kept in memory alone.
fn compile_to_file(template: &Template, compiled: &Compiled, path: &Str) -> Result<Code> {
    let source = template.source()?;
    let origin = Origin {
        dialect: dialect().language.version,
        compiled_at: call_function("time", &[])?.to_int()?,
        source_modified: source.modified()?,
        policy: security::fingerprint(&template.smarty()?)?,
    };
    let program = sources::compile(template, &source)?;
    let payload = [postcard::to_stdvec(&origin).unwrap_or_default(), program.encode()].concat();
    let written = fs::write_atomically(path, &envelope::seal(envelope::Kind::Compiled, &payload))?;
    let (_, file) = locate(template, compiled)?;
    let name = file_name(&source)?;
    // A written file may be gone already; then its absence must not be taken for a folder that cannot be written.
    if written && file.is_none() {
        return Ok(Code::link(program, &name));
    }
    Ok(store::remember(path, file.as_ref(), program, &name, Arc::new(origin)))
}

/// `getCompiled($template, $forceNew)`
pub fn get_compiled(arguments: Arguments) -> Result<Compiled> {
    let template = Template::require(&arguments[0])?;
    if arguments[1].is_true() {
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

/// `compileTemplateSource($template)`
pub fn compile_template_source(arguments: Arguments) -> Result<()> {
    let template = Template::require(&arguments[0])?;
    let (compiled, source) = (compiled_of(&template)?, template.source()?);
    if source.is_recompiled() {
        return sources::compile(&template, &source).map(drop);
    }
    let (path, _) = locate(&template, &compiled)?;
    compile_to_file(&template, &compiled, &path).map(drop)
}

/// `mustCompile($template)`
pub fn must_compile(arguments: Arguments) -> Result<bool> {
    let template = Template::require(&arguments[0])?;
    let source = template.source()?;
    if !source.exists().is_true() {
        let (prefix, kind, name) =
            (dialect().rendering.missing_template, source.kind().to_str()?, source.name().to_str()?);
        return Err(model::fail(format!("{prefix} {kind} '{name}'{}", template.includer_note()?)));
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
    Ok(file.is_some() && reuse(template, &template.source()?, &path, file)?.is_some())
}
