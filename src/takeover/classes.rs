//! Declaring our classes when PHP looks for them.

use smarty_releases::{Layout, is_internal};
use xxhash_rust::xxh3::xxh3_64;
use zend::{Class, Result, Str, fs, hooks};

use super::fallback::has_stood_down;
use super::installation::{Installation, STANDALONE_SMARTY_4};
use super::{STATE, bind, known_installation, legacy, refuse_internal, roles, smarty2, stubs};
use crate::dialect::{self, Dialect};
use crate::settings;

#[inline]
fn may_be_ours(class: &[u8]) -> bool {
    class.starts_with(b"smarty") || class == b"config_file"
}

/// Supplies a class of the request's dialect, ahead of the application's autoloaders. Until there is a dialect they go
/// first, since the file that they include says which copy is meant.
pub fn supply_class(name: &Str, lower_case: &Str) -> Result<bool> {
    let Some(dialect) = dialect::bound().filter(|_| may_be_ours(lower_case)) else { return Ok(false) };
    let is_absent_upstream = |installation: &Installation| {
        if dialect.takeover.autoloads { installation.lacks_class(name) } else { !lower_case.ends_with(b"rediscache") }
    };
    if hooks::is_probing() && known_installation().is_some_and(|installation| is_absent_upstream(&installation)) {
        return Ok(false);
    }
    declare_class(dialect, lower_case)
}

/// Supplies a class that the application's autoloaders have declined.
pub fn supply_missing_class(name: &Str, lower_case: &Str) -> Result<bool> {
    if !may_be_ours(lower_case) || has_stood_down() {
        return Ok(false);
    }
    let (dialect, installation) = match (dialect::bound(), known_installation()) {
        (Some(_), Some(installation)) => return include_from_installation(&installation, name),
        (Some(_), None) => return supply_class(name, lower_case),
        (None, Some(installation)) => {
            (Some(installation.dialect).filter(|it| has_class(it, lower_case)), Some(installation))
        }
        (None, None) => (standalone_dialect(lower_case), None),
    };
    // Code that asks may be about to load a copy, or to choose between versions, unless it gives up on a no.
    let is_chosen = installation.is_none() && settings::STANDALONE.text() != "auto";
    let is_wanted = is_chosen || !hooks::is_probing() || hooks::prober_gives_up();
    let Some(dialect) = dialect.filter(|_| is_wanted) else { return Ok(false) };
    Ok(bind(dialect, installation.as_ref())? && declare_class(dialect, lower_case)?)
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

/// What upstream's autoloader would do, which also finds the classes that applications add to its folders.
fn include_from_installation(installation: &Installation, class: &Str) -> Result<bool> {
    let Some(path) = installation.path_of_class(class) else { return Ok(false) };
    if fs::stat_file(&path)?.is_none() {
        return Ok(false);
    }
    match (is_internal(class), hooks::is_probing()) {
        (true, true) => declare_placeholder(class),
        (true, false) => Err(refuse_internal(class)),
        (false, _) => zend::include_once(&path),
    }
    .map(|()| true)
}

/// An internal class for code that tells versions apart by it. Any use of it is refused.
fn declare_placeholder(class: &Str) -> Result<()> {
    const REFUSAL: &str = r"{ \SmartyNative\refuse_internal(self::class); }";
    let class = class.to_string();
    let (namespace, name) = class.rsplit_once('\\').unwrap_or(("", &class));
    let source = format!(
        "<?php namespace {namespace} {{ class {name} {{ function __construct() {REFUSAL} \
         function __call($name, $arguments) {REFUSAL} static function __callStatic($name, $arguments) {REFUSAL} }} }}"
    );
    hooks::run_virtual_file(&Str::new(format!("/smarty-native/internal/{class}.php")), &source)
}

/// The class that compiles one of the language's own tags, which does so through the compiler. In Smarty 4 each has its
/// own signature, so that one declares none.
fn declare_tag_compiler(dialect: &Dialect, lower_case: &[u8]) -> Result<bool> {
    let tag =
        smarty_releases::compiled_tag(lower_case).filter(|_| roles::is_upstreams(dialect.takeover.layout, lower_case));
    let Some((tag, positional)) = tag else { return Ok(false) };
    let class = String::from_utf8_lossy(lower_case);
    let members = |visibility| {
        let positional: Vec<_> = positional.split_terminator(',').collect();
        format!("{visibility} $optional_attributes = ['_any']; {visibility} $shorttag_order = {positional:?};")
    };
    let source = match class.rsplit_once('\\') {
        Some((_, name)) => format!(
            r"<?php namespace Smarty\Compile\Tag; class {name} extends \Smarty\Compile\Base {{ {} function compile($args,
            \Smarty\Compiler\Template $compiler, $parameter = [], $tag = null, $function = null) {{
            return \SmartyNative\compile_tag('{tag}', $args); }} }}",
            members("protected")
        ),
        None => format!(
            r"<?php class {class} extends Smarty_Internal_CompileBase {{ {} function __call($name, $arguments) {{
            return $name === 'compile' ? SmartyNative\compile_tag('{tag}', $arguments[0])
            : SmartyNative\refuse_internal(self::class . '::' . $name . '()'); }} }}",
            members("public")
        ),
    };
    if Class::find(&Str::new(lower_case)).is_none() {
        hooks::run_virtual_file(&Str::new(format!("/smarty-native/{:016x}.php", xxh3_64(source.as_bytes()))), &source)?;
    }
    Ok(true)
}

/// Returns whether the dialect has the class.
pub(super) fn declare_class(dialect: &'static Dialect, lower_case: &[u8]) -> Result<bool> {
    let stubs = stubs::of(dialect.takeover.layout);
    let Some(stub) = stubs.find(lower_case) else { return declare_tag_compiler(dialect, lower_case) };
    let installation = known_installation();
    if !legacy::offers(lower_case, installation.as_deref()) {
        return Ok(false);
    }
    if !std::ptr::eq(stub, stubs.core()) {
        if Class::find(&Str::new(lower_case)).is_none() {
            stub.run()?;
        }
    } else if !STATE.with(|state| std::mem::replace(&mut state.has_core, true)) {
        if dialect.rendering.is_smarty2 {
            smarty2::define_constants(installation.as_deref())?;
        } else if !dialect.takeover.folder_constants.is_empty() {
            legacy::define_constants(installation.as_deref())?;
        }
        let core = match &installation {
            Some(installation) => &installation.core,
            None if std::ptr::eq(dialect, &dialect::SMARTY_4) => &*STANDALONE_SMARTY_4,
            None => return stub.run().map(|()| true),
        };
        stubs::run(&core.name, &core.source)?;
        if dialect.takeover.layout == Layout::Smarty4 {
            legacy::apply_constants(installation.as_deref())?;
        }
    }
    Ok(true)
}
