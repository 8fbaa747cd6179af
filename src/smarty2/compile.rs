//! Running the compiler on a template.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use smarty_compiler::Error;
use smarty_compiler::bytecode::{Op, Program, Smarty2Op};
use smarty_compiler::smarty2::{self, Host, Options, PhpHandling, Security};
use zend::{Arr, Reference, Result, Str, Value, error, text};

use super::compiler_host::Smarty2CompilerHost;
use super::render;
use crate::builtins::parameter::PREG_MATCH_ALL;
use crate::builtins::time::deprecate_strftime;
use crate::compile::texts;
use crate::debug::{profiler, trace};
use crate::model::smarty2::{Smarty2, USER_ERROR, element};
use crate::model::{self, properties};
use crate::security::smarty2::allows;
use crate::{limits, takeover};

properties!(pub(super) Smarty2; left_delimiter, right_delimiter, default_modifiers, compiler_class, compiler_file, version = "_version");

/// The plugins that a template calls: each one's kind, name and first line.
pub type UsedPlugins = Vec<(Vec<u8>, Vec<u8>, u32)>;

/// What compiling a template gives, before it is stored.
pub struct CompiledTemplate {
    pub program: Program,
    pub needs: UsedPlugins,
}

/// What surrounds an encoded template in the PHP that `_compile_source()` gives.
const WRAPPER: (&str, &str) = (r"<?php SmartyNative\Classic\run_compiled($this, '", "'); ?>");

impl CompiledTemplate {
    pub fn has_uncacheable_tags(&self) -> bool {
        let mut code = self.program.bodies.iter().flat_map(|body| &body.code);
        code.any(|instruction| matches!(instruction.op, Op::Smarty2 { op: Smarty2Op::BeginLive, .. }))
    }

    fn to_php(&self, name: &[u8]) -> Str {
        let bytes = [postcard::to_stdvec(&(name, &self.needs)).unwrap_or_default(), self.program.encode()].concat();
        Str::new([WRAPPER.0, &BASE64_STANDARD.encode(bytes), WRAPPER.1].concat())
    }

    /// The template and its name, from the text inside the wrapper.
    fn decode(text: &[u8]) -> Option<(Self, Str)> {
        let bytes = BASE64_STANDARD.decode(text).ok()?;
        let ((name, needs), program) = postcard::take_from_bytes::<(Vec<u8>, UsedPlugins)>(&bytes).ok()?;
        Some((Self { program: Program::decode(program)?, needs }, Str::new(name)))
    }
}

/// [`template`], through `_compile_source()` if a subclass has its own.
pub fn template_by_method(smarty: &Smarty2, name: &Str, text: &Str) -> Result<Option<CompiledTemplate>> {
    if !smarty.overrides(text!("_compile_source"))? {
        return template(smarty, name, text);
    }
    let code = Reference::new(());
    if !smarty.call("_compile_source", &[name.into(), Reference::new(text).into(), (&code).into()])?.is_true() {
        return Ok(None);
    }
    let code = code.get().to_str()?;
    let inner = code.strip_prefix(WRAPPER.0.as_bytes()).and_then(|rest| rest.strip_suffix(WRAPPER.1.as_bytes()));
    let (unit, _) = inner
        .and_then(CompiledTemplate::decode)
        .ok_or_else(|| takeover::refuse_internal("The PHP from _compile_source()"))?;
    Ok(Some(unit))
}

/// `None` after an error that the application has handled.
pub fn template(smarty: &Smarty2, name: &Str, text: &Str) -> Result<Option<CompiledTemplate>> {
    profiler::measure(profiler::CallKind::Compile, || Ok(name.clone()), || run_compiler(smarty, name, text))
}

fn run_compiler(smarty: &Smarty2, name: &Str, text: &Str) -> Result<Option<CompiledTemplate>> {
    let class = smarty.compiler_class().to_str()?;
    if !class.eq_ignore_ascii_case(b"Smarty_Compiler") {
        return Err(takeover::refuse_internal(format!("What the compiler_class {class} overrides")));
    }
    takeover::refuse_overrides(smarty, Smarty2::class()?, &["_dequote"])?;
    let file = smarty.compiler_file().to_str()?;
    if model::paths::base_name(&file) != b"Smarty_Compiler.class.php" {
        return Err(takeover::refuse_internal(format!("What the compiler_file {file} changes")));
    }
    takeover::check_classes()?;
    smarty.load_noted_filters(text!("prefilter"))?;
    smarty.load_noted_filters(text!("postfilter"))?;
    let mut host = Smarty2CompilerHost::new(smarty, name);
    let text = host.filter(text!("prefilter"), text)?;
    let program = zend::cancellable(|| {
        with_options(smarty, name, |options| {
            limits::check_tag_count(&text, options.left_delimiter)?;
            smarty2::compile(&text, options, &mut host)
        })
    });
    let program = program.map_err(|stop| limits::raise_at(stop, name, host.line))??;
    let Some(program) = program else { return Ok(None) };
    host.finish()?;
    // Upstream dates what it has compiled.
    deprecate_strftime()?;
    Ok(Some(CompiledTemplate { program, needs: std::mem::take(&mut host.needs) }))
}

/// Runs a job of the compiler's, and reports its error.
fn with_options<T>(
    smarty: &Smarty2,
    name: &Str,
    job: impl FnOnce(&Options) -> std::result::Result<T, Error>,
) -> Result<Option<T>> {
    let outcome = job(&Options {
        left_delimiter: &smarty.left_delimiter().to_str()?,
        right_delimiter: &smarty.right_delimiter().to_str()?,
        name,
        version: &smarty.version().to_str()?,
        default_modifiers: texts(&smarty.default_modifiers().get())?,
        php_handling: match smarty.php_handling().to_int()? {
            1 => PhpHandling::Quote,
            2 => PhpHandling::Remove,
            3 if allows(smarty, "PHP_HANDLING") => PhpHandling::Run,
            _ => PhpHandling::Print,
        },
        has_post_filters: !smarty.filters(text!("postfilter")).is_empty(),
        uses_auto_globals: smarty.uses_auto_globals().is_true(),
        security: smarty.security().is_true().then(|| security(smarty)).transpose()?,
        limits: limits::for_compiler(),
    });
    match outcome {
        Ok(result) => return Ok(Some(result)),
        Err(Error::Syntax(fault)) => {
            smarty.report_in(Some((name, fault.line)), [b"syntax error: ", &fault.message[..]].concat(), USER_ERROR)
        }
        Err(Error::Unsupported(fault)) => {
            let message = [b"syntax error: ", &takeover::refusal(fault.message)[..]].concat();
            smarty.report_in(Some((name, fault.line)), message, USER_ERROR)
        }
        // Upstream's way of reporting ends the request, and a limit has to be catchable.
        Err(Error::Limit(fault)) => {
            let place = format!("Smarty error: [in {name} line {}]: ", fault.line);
            Err(trace::record_compiling(model::fail([place.as_bytes(), &fault.message].concat()), name, fault.line))
        }
        Err(Error::General(message)) => smarty.report_at(message, USER_ERROR),
        Err(Error::Php { message, line }) => zend::located(&mut (), |(), location| {
            location.set_file(name);
            location.set_line(line);
            // Upstream has finished compiling by the time PHP finds the fault.
            deprecate_strftime()?;
            Err(trace::record_compiling(error::throw("ParseError", message), name, line))
        }),
        Err(Error::Raised) => error::check(),
    }
    .map(|()| None)
}

fn security(smarty: &Smarty2) -> Result<Security> {
    Ok(Security {
        allow_php_tags: allows(smarty, "PHP_TAGS"),
        allow_constants: allows(smarty, "ALLOW_CONSTANTS"),
        allow_super_globals: allows(smarty, "ALLOW_SUPER_GLOBALS"),
        condition_functions: texts(&element(&smarty.security_settings().get(), "IF_FUNCS").into())?,
    })
}

/// Returns PHP that runs the template, or null.
pub fn compile_source(smarty: Smarty2, name: Str, text: Str) -> Result<Value> {
    Ok(template(&smarty, &name, &text)?.map(|unit| unit.to_php(&name)).into())
}

pub fn run_compiled(smarty: Smarty2, encoded_unit: Str) -> Result<()> {
    let stale = || model::fail("This compiled template is damaged, or from another version of smarty_native");
    let (unit, name) = CompiledTemplate::decode(&encoded_unit).ok_or_else(stale)?;
    render::run(&smarty, &name, &unit.unstored(&name))
}

pub fn parse_attrs(compiler: Smarty2, text: &Value) -> Result<Arr> {
    let text = PREG_MATCH_ALL.read(text)?;
    let name = compiler.get(text!("_current_file"))?.to_str()?;
    let mut host = Smarty2CompilerHost::new(&compiler, &name);
    host.at(compiler.get(text!("_current_line_no"))?.to_int()? as u32);
    let attributes = with_options(&compiler, &name, |options| smarty2::attribute_sources(&text, options, &mut host))?;
    Ok(attributes.iter().flatten().map(|(name, code)| (name.as_slice(), code.as_slice())).collect())
}

/// Returns the part that the pair was in, such as `foreachelse`.
pub fn pop_tag(compiler: Smarty2, name: Str) -> Result<Value> {
    let (mut first, mut expected) = (None, String::new());
    while let Some(entry) = compiler.tag_stack().pop() {
        let open = Value::from(element(&entry, 0)).to_str()?;
        let pair = if open == "else" || open == "elseif" { b"if" } else { open.strip_suffix(b"else").unwrap_or(&open) };
        if open == name {
            return Ok(first.filter(|_| name != "if").unwrap_or(open).into());
        } else if name != pair {
            let line = Value::from(element(&entry, 1)).to_int()?;
            expected = format!(" expected {{/{}}} (opened line {line}).", pair.escape_ascii());
            break;
        }
        first.get_or_insert(open);
    }
    compiler.call("_syntax_error", &[Str::new(format!("mismatched tag {{/{name}}}.{expected}")).into()])
}
