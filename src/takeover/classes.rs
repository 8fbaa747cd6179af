//! Declaring our classes when PHP looks for them.

use smarty_releases::{Layout, is_internal};
use zend::{Class, Result, Str, fs};

use super::fallback::{has_stood_down, note_missing_addition};
use super::installation::{Installation, declare_standalone_smarty_4};
use super::{
    STATE, autoloaders, bind, known_installation, legacy, library, own_classes, probes, refuse_internal, roles,
    smarty2, stubs,
};
use crate::dialect::{self, Dialect};
use crate::settings;

const REDIS_CACHE: &str = r"smartynative\rediscache";

#[inline]
fn may_be_ours(class: &[u8]) -> bool {
    class.starts_with(b"smarty") || class == b"config_file"
}

/// Supplies a class of the request's dialect. Until there is a dialect the application's autoloaders go first, since
/// the file that they include says which copy is meant.
pub fn supply_class(name: &Str, lower_case: &Str) -> Result<bool> {
    let Some(dialect) = dialect::bound().filter(|_| may_be_ours(lower_case)) else { return Ok(false) };
    if lower_case.starts_with(b"smartynative") {
        return declare_class(dialect, lower_case);
    }
    let is_absent_upstream = |installation: &Installation| {
        if dialect.takeover.autoloads { installation.lacks_class(name) } else { !lower_case.ends_with(b"rediscache") }
    };
    let is_probing = probes::is_probing();
    let is_core = stubs::of(dialect.takeover.layout).is_core(lower_case);
    if !is_core && !roles::is_upstreams(dialect.takeover.layout, lower_case)
        || is_probing && known_installation().is_some_and(|installation| is_absent_upstream(&installation))
    {
        return Ok(false);
    }
    if dialect.takeover.autoloads && autoloaders::supply_own_version(name, lower_case)? {
        return Ok(true);
    }
    if !is_core && library::declare(lower_case)? || declare_class(dialect, lower_case)? {
        return Ok(true);
    }
    match (is_internal(name), is_probing) {
        (true, true) => declare_placeholder(name).map(|()| true),
        (true, false) => Err(refuse_internal(name)),
        (false, _) => Ok(false),
    }
}

/// Supplies a class that the application's autoloaders have declined.
pub fn supply_missing_class(name: &Str, lower_case: &Str) -> Result<bool> {
    if *lower_case == REDIS_CACHE {
        note_missing_addition();
    }
    if !may_be_ours(lower_case) || has_stood_down() {
        return Ok(false);
    }
    let (dialect, installation) = match (dialect::bound(), known_installation()) {
        (Some(_), Some(installation)) => return include_from_installation(&installation, name),
        (Some(dialect), None) => return declare_class(dialect, lower_case),
        (None, Some(installation)) => {
            (Some(installation.dialect).filter(|it| has_class(it, lower_case)), Some(installation))
        }
        (None, None) => (standalone_dialect(lower_case), None),
    };
    // Code that asks may be about to load a copy, or to choose between versions, unless it gives up on a no.
    let is_chosen = installation.is_none() && settings::STANDALONE.text() != "auto";
    let Some(dialect) = dialect.filter(|_| is_chosen || !probes::is_probing() || probes::caller_gives_up()) else {
        return Ok(false);
    };
    if !bind(dialect, installation.as_ref())? {
        return Ok(false);
    }
    if dialect.takeover.autoloads {
        autoloaders::register(false)?;
    }
    Ok(library::declare(lower_case)? || declare_class(dialect, lower_case)?)
}

fn has_class(dialect: &Dialect, lower_case: &[u8]) -> bool {
    stubs::of(dialect.takeover.layout).find(lower_case).is_some()
}

fn standalone_dialect(lower_case: &[u8]) -> Option<&'static Dialect> {
    let setting = settings::STANDALONE.text();
    let is_allowed = |dialect: &&Dialect| dialect.takeover.standalone_settings.iter().any(|value| setting == *value);
    let mut allowed = dialect::STANDALONE.into_iter().filter(is_allowed);
    allowed.find(|dialect| has_class(dialect, lower_case) && !lower_case.starts_with(b"smartynative"))
}

/// What upstream's autoloader would do for the classes that applications add to its folders.
fn include_from_installation(installation: &Installation, class: &Str) -> Result<bool> {
    let Some(path) = installation.path_of_class(class) else { return Ok(false) };
    if fs::stat_file(&path)?.is_none() {
        return Ok(false);
    }
    zend::include_once(&path).map(|()| true)
}

/// An internal class for code that tells versions apart by it. Any use of it is refused.
fn declare_placeholder(class: &Str) -> Result<()> {
    let class = class.to_string();
    let (namespace, name) = class.rsplit_once('\\').unwrap_or(("", &class));
    stubs::run_generated(&format!(
        r"<?php namespace {namespace} {{ class {name} {{ use \SmartyNative\RefusesMembers;
        function __construct() {{ \SmartyNative\refuse_internal(self::class); }} }} }}"
    ))
}

/// The class that compiles one of the language's own tags, where no copy on disk has it. It asks the native compiler. In
/// Smarty 4 each such class has its own signature for `compile()`, so the method is left undeclared.
fn declare_tag_compiler(dialect: &Dialect, lower_case: &[u8]) -> Result<bool> {
    let tag =
        smarty_releases::compiled_tag(lower_case).filter(|_| roles::is_upstreams(dialect.takeover.layout, lower_case));
    let Some((tag, positional)) = tag else { return Ok(false) };
    let class = String::from_utf8_lossy(lower_case);
    let members = |visibility| {
        let positional: Vec<_> = positional.split_terminator(',').collect();
        format!("{visibility} $optional_attributes = ['_any']; {visibility} $shorttag_order = {positional:?};")
    };
    let compile = format!(r"\SmartyNative\compile_own_tag('{tag}', $this, $this->shorttag_order, $args)");
    let source = match class.rsplit_once('\\') {
        Some((_, name)) => format!(
            r"<?php namespace Smarty\Compile\Tag; class {name} extends \Smarty\Compile\Base {{ use \SmartyNative\RefusesTagCompilerMembers; {} function compile($args,
            \Smarty\Compiler\Template $compiler, $parameter = [], $tag = null, $function = null) {{ return {compile}; }} }}",
            members("protected")
        ),
        None => format!(
            r"<?php class {class} extends Smarty_Internal_CompileBase {{ {} function __call($name, $arguments) {{
            [$args] = $arguments + [[]]; return $name === 'compile' ? {compile} : $this->refuseMember($name . '()'); }} }}",
            members("public")
        ),
    };
    if Class::find(&Str::new(lower_case)).is_none() {
        stubs::run_generated(&source)?;
    }
    Ok(true)
}

/// Returns whether the dialect has the class.
pub(super) fn declare_class(dialect: &'static Dialect, lower_case: &[u8]) -> Result<bool> {
    let stubs = stubs::of(dialect.takeover.layout);
    let Some(stub) = stubs.find(lower_case) else { return declare_tag_compiler(dialect, lower_case) };
    if lower_case == REDIS_CACHE.as_bytes() {
        super::sites::note_addition();
    }
    let installation = known_installation();
    if !legacy::offers(lower_case, installation.as_deref()) {
        return Ok(false);
    }
    if !std::ptr::eq(stub, stubs.core()) {
        if Class::find(&Str::new(lower_case)).is_none() {
            let own_file = installation.and_then(|installation| installation.own_exception(lower_case));
            own_file.map_or_else(|| stub.run(), |file| zend::include_once(&file))?;
        }
    } else if !STATE.with(|state| state.has_core) {
        if !lower_case.eq_ignore_ascii_case(dialect.classes.smarty.as_bytes()) {
            own_classes::check_core_is_free()?;
        }
        STATE.with(|state| state.has_core = true);
        if dialect.rendering.is_smarty2 {
            smarty2::define_constants(installation.as_deref())?;
        } else if !dialect.takeover.folder_constants.is_empty() {
            legacy::define_constants(installation.as_deref())?;
        }
        match &installation {
            Some(installation) => own_classes::declare_core(|| installation.declare_core())?,
            None if std::ptr::eq(dialect, &dialect::SMARTY_4) => {
                own_classes::declare_core(declare_standalone_smarty_4)?
            }
            None => return own_classes::declare_core(|| stub.run()).map(|()| true),
        }
        if dialect.takeover.layout == Layout::Smarty4 {
            legacy::apply_constants(installation.as_deref())?;
        }
    }
    Ok(true)
}
