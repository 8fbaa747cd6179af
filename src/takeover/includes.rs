//! Answering for upstream's files when they are included.

use smarty_releases::Layout;
use smarty_releases::table::{has_name, may_have_name};
use zend::{Result, Str, Value, hooks, text};

use super::classes::declare_class;
use super::fallback::{Fallback, check_escaping, has_stood_down};
use super::installation::Installation;
use super::roles::{self, Role};
use super::{
    STATE, autoloaders, bind, constants, discovery, is_standalone, library, refuse, refuse_internal, smarty2, smarty4,
    stubs,
};
use crate::dialect::{self, Dialect};

/// Does what including a file of upstream's would do. Returns false for any other file.
#[inline]
pub fn answer_include(name: &Str) -> Result<bool> {
    autoloaders::watch_include(name)?;
    if has_stood_down() {
        return check_escaping().map(|()| false);
    }
    if may_have_name(name) && has_name(name) { answer_likely_include(name) } else { Ok(false) }
}

#[inline(never)]
fn answer_likely_include(name: &Str) -> Result<bool> {
    let Some(path) = discovery::resolve(name)? else { return answer_absent_file(name) };
    let Some((installation, role)) = discovery::holding(&path)? else { return Ok(false) };
    if let Some(fallback) = Fallback::for_code(&installation) {
        return leave_to_upstream(fallback, &installation, &role).map(|()| false);
    }
    if !installation.replaces(&role, &path) {
        return Ok(false);
    }
    if matches!(role, Role::Functions) {
        // Composer includes this file in every request, whichever Smarty the application goes on to use.
        if dialect::bound().is_none() {
            if let Some(fallback) = Fallback::for_request(&installation)? {
                fallback.stand_down();
                return Ok(false);
            }
            STATE.with(|state| state.installation = Some(installation.clone()));
        }
        stubs::of(installation.inspection.layout).declare_functions()?;
        if let Some(name) = installation.dialect.takeover.functions_constant {
            constants::define_default(name(), true);
        }
    } else if !bind(installation.dialect, Some(&installation))? {
        return Ok(false);
    }
    if let Some(is_answered) = library::answer_include(&role, &path)? {
        return Ok(is_answered);
    }
    stand_in(dialect::bound().unwrap_or(installation.dialect), &installation.folder, role, &path).map(|()| true)
}

/// Leaves an unknown copy to run by itself. If the request is native already, that works only where the copy's classes have
/// other names than ours.
#[cold]
fn leave_to_upstream(fallback: Fallback, installation: &Installation, role: &Role) -> Result<()> {
    let Some(bound) = dialect::bound() else {
        fallback.stand_down();
        return Ok(());
    };
    let has_our_names = bound.takeover.layout == installation.inspection.layout && !installation.inspection.is_prefixed;
    if has_our_names && matches!(role, Role::Class(_) | Role::Internal(_)) {
        let clash =
            "The smarty_native extension has taken the place of another in this request, and cannot mix the two.";
        return Err(refuse(format!("{} {clash}", fallback.sentence())));
    }
    Ok(())
}

/// Where no copy is on disk, does what including a file would do that upstream has below `SMARTY_DIR`.
pub fn answer_absent_file(name: &Str) -> Result<bool> {
    let Some(dialect) = dialect::bound()
        .filter(|dialect| may_have_name(name) && !dialect.takeover.folder_constants.is_empty() && is_standalone())
    else {
        return Ok(false);
    };
    let Some(folder) = constants::find(text!("SMARTY_DIR")).and_then(Value::into_str) else {
        return Ok(false);
    };
    match roles::below(&folder, dialect.takeover.layout, name) {
        Some(role) if hooks::resolve_include(name)?.is_none() => stand_in(dialect, &folder, role, name).map(|()| true),
        _ => Ok(false),
    }
}

/// Declares what the file at `path` would.
fn stand_in(dialect: &'static Dialect, folder: &[u8], role: Role, path: &Str) -> Result<()> {
    match role {
        Role::Functions => {}
        Role::Loader => {
            if let Some(name) = dialect.takeover.loader_constant {
                constants::define_default(name(), folder);
            }
            autoloaders::register(false)?;
        }
        Role::Internal(class) => return Err(refuse_internal(class)),
        Role::Class(class) => {
            declare_class(dialect, &class)?;
            if dialect.takeover.layout == Layout::Smarty4 {
                autoloaders::follow_entry_file(roles::split(path).1)?;
            }
        }
        Role::Plugin(plugin) => smarty4::declare_bundled_plugin(&plugin)?,
        Role::Smarty2File(file) => smarty2::declare_functions(&file)?,
    }
    hooks::mark_included(path);
    Ok(())
}
