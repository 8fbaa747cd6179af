//! Declaring our classes when PHP looks for them.

use smarty_releases::{Layout, is_internal};
use zend::{Class, Result, Str, fs};

use super::fallback::{has_stood_down, note_missing_addition};
use super::installation::{Installation, declare_standalone_smarty_4};
use super::{
    STATE, autoloaders, bind, constants, fragments, known_installation, library, own_classes, probes, refuse_internal,
    roles, smarty4, stubs,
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
    if dialect.takeover.autoloads && autoloaders::supply_own_version(name, lower_case, is_core)? {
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
    // Code that only probes may be about to load a copy, or to choose between versions. It gets the class only if it would
    // otherwise give up.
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

/// Declares an internal class for code that tells versions apart by it. Any use of the class is refused.
fn declare_placeholder(class: &Str) -> Result<()> {
    let class = class.to_string();
    let (namespace, name) = class.rsplit_once('\\').unwrap_or(("", &class));
    fragments::declare(fragments::INTERNAL_CLASS, &[("NAMESPACE_NAME", namespace), ("CLASS_NAME", name)])
}

/// Declares the class that compiles one of the language's own tags, where no copy on disk has it. Returns false for any other
/// class.
fn declare_tag_compiler(dialect: &Dialect, lower_case: &[u8]) -> Result<bool> {
    let tag =
        smarty_releases::compiled_tag(lower_case).filter(|_| roles::is_upstreams(dialect.takeover.layout, lower_case));
    let Some((tag, positional)) = tag else { return Ok(false) };
    if Class::find(&Str::new(lower_case)).is_none() {
        let is_smarty5 = dialect.takeover.layout == Layout::Smarty5;
        let fragment = if is_smarty5 { fragments::SMARTY_5_TAG_COMPILER } else { fragments::SMARTY_4_TAG_COMPILER };
        let name = String::from_utf8_lossy(roles::short_name(lower_case));
        let (tag, positional) = (format!("'{tag}'"), format!("{:?}", Vec::from_iter(positional.split_terminator(','))));
        fragments::declare(
            fragment,
            &[("CLASS_NAME", &name), ("TAG_NAME", &tag), ("POSITIONAL_ATTRIBUTES", &positional)],
        )?;
    }
    Ok(true)
}

/// Declares a class from the stubs, unless it exists already. Returns whether the dialect has the class.
pub(super) fn declare_class(dialect: &'static Dialect, lower_case: &[u8]) -> Result<bool> {
    let stubs = stubs::of(dialect.takeover.layout);
    let Some(stub) = stubs.find(lower_case) else { return declare_tag_compiler(dialect, lower_case) };
    if lower_case == REDIS_CACHE.as_bytes() {
        super::sites::note_addition();
    }
    let installation = known_installation();
    if !smarty4::offers(lower_case, installation.as_deref()) {
        return Ok(false);
    }
    if !std::ptr::eq(stub, stubs.core()) {
        if Class::find_lower_case(&Str::new(lower_case)).is_none() {
            let own_file = installation.and_then(|installation| installation.own_exception(lower_case));
            own_file.map_or_else(|| stub.run(), |file| zend::include_once(&file))?;
        }
    } else if !STATE.with(|state| state.has_core) {
        if !lower_case.eq_ignore_ascii_case(dialect.classes.smarty.as_bytes()) {
            own_classes::check_core_is_free()?;
        }
        STATE.with(|state| state.has_core = true);
        constants::define_for_core(dialect, installation.as_deref())?;
        match &installation {
            Some(installation) => own_classes::declare_core(|| installation.declare_core())?,
            None if std::ptr::eq(dialect, &dialect::SMARTY_4) => {
                own_classes::declare_core(declare_standalone_smarty_4)?
            }
            None => return own_classes::declare_core(|| stub.run()).map(|()| true),
        }
        if dialect.takeover.layout == Layout::Smarty4 {
            constants::apply_to_settings(installation.as_deref())?;
        }
    }
    Ok(true)
}
