//! Taking upstream's place: its files are skipped when an application includes them, and our classes are bound.

mod installation;
mod legacy;
pub mod smarty2;
mod stubs;

pub use legacy::{declare_bundled_plugin, is_bundled_plugin};

use std::sync::Arc;

use zend::{Class, RequestLocal, Result, Str, Thrown, Value, fs, hooks, text};

use self::installation::{Installation, Role};
use crate::dialect::{self, Dialect};
use crate::model;

#[derive(Default)]
struct State {
    /// The copy of upstream that we stand in for. Composer shows us one before any dialect is bound.
    installation: Option<Arc<Installation>>,
    has_core: bool,
}

static STATE: RequestLocal<State> = RequestLocal::new();

fn known_installation() -> Option<Arc<Installation>> {
    STATE.with(|state| state.installation.clone())
}

/// Whether the dialect was chosen by a class's name, with no copy of upstream to follow.
pub fn is_standalone() -> bool {
    known_installation().is_none()
}

/// Where the copy of upstream is that the request's dialect stands in for.
pub fn replaced_folder() -> Option<Str> {
    dialect::bound().and(known_installation()).map(|installation| Str::new(&installation.folder))
}

/// Does what including a file of upstream's would do. Returns false for any other file.
pub fn answer_include(name: &Str) -> Result<bool> {
    if !installation::may_hold(name) {
        return Ok(false);
    }
    let Some(path) = hooks::resolve_include(name)? else { return answer_absent_file(name) };
    let Some((installation, role)) = installation::holding(&path)? else { return Ok(false) };
    if matches!(role, Role::Functions) {
        // Composer includes this file in every request, whichever Smarty the application goes on to use.
        if dialect::bound().is_none() {
            STATE.with(|state| state.installation = Some(installation.clone()));
        }
        stubs::of(installation.dialect).functions.run()?;
        legacy::define_if_missing(installation.dialect.takeover.functions_constant, true)?;
    } else if !bind(installation.dialect, Some(&installation))? {
        return Ok(false);
    }
    stand_in(installation.dialect, &installation.folder, role, &path).map(|()| true)
}

/// The same with no copy on disk, for a file that upstream would have below `SMARTY_DIR`.
pub fn answer_absent_file(name: &Str) -> Result<bool> {
    let Some(dialect) = dialect::bound().filter(|dialect| dialect.takeover.defines_folders && is_standalone()) else {
        return Ok(false);
    };
    let Some(folder) = zend::constant_if_defined(text!("SMARTY_DIR"))?.and_then(Value::into_str) else {
        return Ok(false);
    };
    match installation::role_below(&folder, dialect, name) {
        Some(role) if hooks::resolve_include(name)?.is_none() => stand_in(dialect, &folder, role, name).map(|()| true),
        _ => Ok(false),
    }
}

/// Declares what the file at `path` would.
fn stand_in(dialect: &'static Dialect, folder: &[u8], role: Role, path: &Str) -> Result<()> {
    match role {
        Role::Functions => {}
        Role::Loader => legacy::define_if_missing(dialect.takeover.loader_constant, folder)?,
        Role::Class(class) if is_internal(dialect, &class) => return Err(refuse_internal(class)),
        Role::Class(class) => drop(declare_class(dialect, &class.to_ascii_lowercase())?),
        Role::Plugin(plugin) => declare_bundled_plugin(&plugin)?,
        Role::Smarty2File(file) => smarty2::declare_functions(&file)?,
    }
    hooks::mark_included(path);
    Ok(())
}

fn may_be_ours(class: &[u8]) -> bool {
    class.starts_with(b"smarty") || class == b"config_file"
}

/// Supplies a class ahead of the application's autoloaders.
pub fn supply_class(_name: &Str, lower_case: &Str) -> Result<bool> {
    if !may_be_ours(lower_case) {
        return Ok(false);
    }
    match (dialect::bound(), known_installation()) {
        (Some(dialect), _) => declare_class(dialect, lower_case),
        (None, Some(installation)) if stubs::of(installation.dialect).find(lower_case).is_some() => {
            Ok(bind(installation.dialect, Some(&installation))? && declare_class(installation.dialect, lower_case)?)
        }
        _ => Ok(false),
    }
}

/// Supplies a class that the application's autoloaders have declined.
pub fn supply_missing_class(name: &Str, lower_case: &Str) -> Result<bool> {
    if !may_be_ours(lower_case) {
        return Ok(false);
    }
    match (dialect::bound(), known_installation()) {
        (Some(_), Some(installation)) => include_from_installation(&installation, name),
        (Some(_), None) => supply_class(name, lower_case),
        (None, Some(_)) => Ok(false),
        (None, None) => {
            let setting = crate::settings::STANDALONE.text();
            let offers = |dialect: &&Dialect| {
                dialect.takeover.standalone_settings.iter().any(|value| setting == *value)
                    && stubs::of(dialect).find(lower_case).is_some()
                    && !lower_case.starts_with(b"smartynative")
            };
            let Some(dialect) = dialect::ALL.into_iter().find(offers) else { return Ok(false) };
            Ok(bind(dialect, None)? && declare_class(dialect, lower_case)?)
        }
    }
}

/// What upstream's autoloader would do, which also finds the classes that applications add to its folders.
fn include_from_installation(installation: &Installation, class: &Str) -> Result<bool> {
    let Some(path) = installation.path_of_class(class) else { return Ok(false) };
    if fs::stat_file(&path)?.is_none() {
        return Ok(false);
    }
    if is_internal(installation.dialect, class) {
        return Err(refuse_internal(class));
    }
    zend::include_once(&path).map(|()| true)
}

/// Returns false if the request has another dialect, or upstream's own classes, preloaded say.
fn bind(dialect: &'static Dialect, installation: Option<&Arc<Installation>>) -> Result<bool> {
    if let Some(bound) = dialect::bound() {
        return Ok(bound.index == dialect.index);
    }
    if stubs::of(dialect).core_classes().any(|class| Class::find(&Str::new(class)).is_some()) {
        return Ok(false);
    }
    if dialect.index != dialect::dialect().index {
        model::SlotCache::forget_all();
    }
    dialect::bind(dialect);
    let had_copy = STATE.with(|state| std::mem::replace(&mut state.installation, installation.cloned()));
    if had_copy.is_none_or(|earlier| earlier.dialect.index != dialect.index) {
        stubs::of(dialect).functions.run()?;
    }
    Ok(true)
}

/// Returns whether the dialect has the class.
fn declare_class(dialect: &'static Dialect, lower_case: &[u8]) -> Result<bool> {
    let stubs = stubs::of(dialect);
    let Some(stub) = stubs.find(lower_case) else { return Ok(false) };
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
        } else if dialect.takeover.defines_folders {
            legacy::define_constants(installation.as_deref())?;
        }
        let core = match &installation {
            Some(installation) => &installation.core,
            None if std::ptr::eq(dialect, &dialect::SMARTY_4) => &*installation::STANDALONE_SMARTY_4,
            None => return stub.run().map(|()| true),
        };
        hooks::run_virtual_file(&Str::new(&core.name), &core.source)?;
        if installation.is_some_and(|installation| installation.is_smarty_3) {
            legacy::apply_constants()?;
        }
    }
    Ok(true)
}

/// Whether a class belongs to upstream's way of generating PHP, which has no counterpart here.
fn is_internal(dialect: &Dialect, class: &[u8]) -> bool {
    let class = class.to_ascii_lowercase();
    stubs::of(dialect).find(&class).is_none()
        && dialect.takeover.internal_classes.iter().any(|start| class.starts_with(start.as_bytes()))
}

/// Throws for a part of upstream that we cannot offer.
#[cold]
pub fn refuse_internal(name: impl AsRef<[u8]>) -> Thrown {
    let advice = b" is internal to Smarty's own engine, which the smarty_native extension replaces. \
        Set smarty_native.enabled=0 for this application to use it.";
    model::fail([name.as_ref(), advice].concat())
}

/// Whether a path leads to one of upstream's own plugin files, through links perhaps.
pub fn is_bundled_plugin_file(path: &Str) -> Result<bool> {
    let Some(path) = hooks::resolve_include(path)? else { return Ok(false) };
    Ok(matches!(installation::holding(&path)?, Some((_, Role::Plugin(_) | Role::Smarty2File(_)))))
}
