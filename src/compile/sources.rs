//! Running the compiler on a template or config file.

use smarty_compiler::bytecode::{Body, Callee, Constant, Instruction, Op, PluginKind, Program};
use smarty_compiler::smarty2::PhpHandling;
use smarty_compiler::{Options, Policy, config};
use zend::{Arr, Class, Result, Str, Value, text};

use super::compiler_object::Compilation;
use super::host::CompilerHost;
use super::{customisations, errors};
use crate::debug::profiler;
use crate::dialect::dialect;
use crate::limits;
use crate::model::{self, Smarty, Template, properties};
use crate::plugins::filters;
use crate::resource::Source;

properties!(pub(super) Smarty; auto_literal, php_handling, current_file = "_current_file");

/// The text to compile. The parts of an `extends:` resource are compiled by themselves.
pub fn read(source: &Source) -> Result<Str> {
    if source.component_names().is_empty() { source.read() } else { source.name().to_str() }
}

pub fn compile(template: &Template, source: &Source) -> Result<Program> {
    compile_text(template, source, &read(source)?)
}

pub fn compile_text(template: &Template, source: &Source, text: &Str) -> Result<Program> {
    profiler::measure(
        profiler::CallKind::Compile,
        || errors::file_name(source),
        || Compilation::run(template, |compilation| run_compiler(compilation, source, text)),
    )
}

fn run_compiler(compilation: &Compilation, source: &Source, text: &Str) -> Result<Program> {
    let template = compilation.template();
    let smarty = template.smarty()?;
    customisations::check(template, &smarty, source)?;
    if source.is_config().is_true() {
        return compile_config(source, &smarty, text);
    }
    let components: Vec<Vec<u8>> = source.component_names().iter().map(|name| name.to_vec()).collect();
    smarty.current_file().set(source.filepath().get());
    let text = if components.is_empty() {
        filters::run(filters::FilterKind::Pre, text.clone(), template)?
    } else {
        Str::default()
    };

    let (name, mut host) = (errors::file_name(source)?, CompilerHost::new(compilation, &smarty, &text));
    let left = smarty.setting(text!("getleftdelimiter"), smarty.left_delimiter())?.to_str()?;
    let right = smarty.setting(text!("getrightdelimiter"), smarty.right_delimiter())?.to_str()?;
    customisations::check_tag_compilers(&smarty, &left, &text)?;
    let charset = model::charset()?;
    let options = Options {
        left_delimiter: &left,
        right_delimiter: &right,
        charset: &charset,
        auto_literal: smarty.setting(text!("getautoliteral"), smarty.auto_literal())?.is_true(),
        literals: texts(&smarty.setting(text!("getliterals"), smarty.literals())?)?,
        escape_html: smarty.escape_html().is_true(),
        default_modifiers: texts(&smarty.setting(text!("getdefaultmodifiers"), smarty.default_modifiers())?)?,
        variable_filters: variable_filters(&smarty, &host)?,
        caching: template.caching().is_true() && !source.is_recompiled(),
        merges_includes: (dialect().resources.names_merging && !source.is_recompiled())
            .then(|| smarty.merge_compiled_includes().is_true()),
        has_post_filters: filters::any(filters::FilterKind::Post, &smarty)?,
        php_handling: match smarty.php_handling().get().as_int().filter(|_| smarty.security_policy().get().is_null()) {
            Some(1) => PhpHandling::Quote,
            Some(2) => PhpHandling::Remove,
            Some(3) => PhpHandling::Run,
            _ => PhpHandling::Print,
        },
        allows_php: Class::find(text!("SmartyBC")).is_some_and(|class| smarty.object().class().is_a(class)),
        policy: policy(&smarty)?,
        accepts_older_forms: dialect().language.has_older_tags && crate::takeover::is_standalone(),
        limits: limits::for_compiler(),
        ..Options::new(dialect().language)
    };
    let program = zend::cancellable(|| {
        if !components.is_empty() {
            return smarty_compiler::compile_extends(&components, &options);
        }
        limits::check_tag_count(&text, &left).and_then(|()| smarty_compiler::compile(&text, &options, &mut host))
    });
    let program = program.map_err(|stop| limits::raise_at(stop, &name, host.lines.0))?;
    let program = program.map_err(|error| errors::report(error, source, &text))?;
    host.finish().map(|()| program)
}

/// The elements of a list, each cast to text.
pub fn texts(list: &Value) -> Result<Vec<Vec<u8>>> {
    list.to_arr()?.values().map(|item| Ok(item.to_str()?.to_vec())).collect()
}

fn policy(smarty: &Smarty) -> Result<Option<Policy>> {
    let Some(policy) = smarty.security_policy().get().into_obj() else { return Ok(None) };
    Ok(Some(Policy {
        allow_constants: policy.get(text!("allow_constants"))?.is_true(),
        allow_super_globals: policy.get(text!("allow_super_globals"))?.is_true(),
    }))
}

fn variable_filters(smarty: &Smarty, host: &CompilerHost) -> Result<Vec<Callee>> {
    let of_kind =
        |filters: model::Property| filters.element(text!("variable")).map_or(Ok(Arr::new()), |list| list.to_arr());
    let mut callees = Vec::new();
    for (name, _) in of_kind(smarty.registered_filters())?.iter() {
        callees
            .push(Callee::Registered { kind: PluginKind::VariableFilter, name: Value::from(name).to_str()?.to_vec() });
    }
    for name in of_kind(smarty.autoload_filters())?.values() {
        let name = name.to_str()?;
        let missing = || model::fail(format!("Unable to load variable filter '{name}'"));
        callees.push(host.find_variable_filter(&name)?.ok_or_else(missing)?);
    }
    Ok(callees)
}

/// A config file is stored as a program with two constants: its variables, and those of each section.
fn compile_config(source: &Source, smarty: &Smarty, text: &Str) -> Result<Program> {
    if let Err(problem) = limits::for_compiler().check_size(text.len()) {
        return Err(model::fail(format!("Config file '{}': {problem}", errors::file_name(source)?)));
    }
    let options = config::Options {
        overwrite: smarty.config_overwrite().is_true(),
        booleanize: smarty.config_booleanize().is_true(),
        read_hidden: smarty.config_read_hidden().is_true(),
    };
    let name = errors::file_name(source)?;
    let file = zend::cancellable(|| config::parse(text, options)).map_err(|stop| limits::raise_at(stop, &name, 1))?;
    let file = file.map_err(|error| errors::report_config(&error, source, text))?;
    let table = |entries: Vec<(Vec<u8>, Constant)>| {
        Constant::Array(entries.into_iter().map(|(name, value)| (Constant::Text(name.into()), value)).collect())
    };
    let sections = file.sections.into_iter().map(|(name, variables)| (name, table(variables))).collect();
    Ok(Program {
        constants: vec![table(file.variables), table(sections)],
        bodies: vec![Body { code: vec![Instruction { op: Op::Return, line: 1 }], registers: 0 }],
        ..Program::default()
    })
}
