//! Which of upstream's plugins the built-ins stand for. A built-in does not stand for a file that the application
//! has edited, added or removed.

use smarty_releases::table::Table;
use zend::{Result, Str};

use super::fallback::Fallback;
use super::roles::Role;
use super::{discovery, known_installation, smarty4};

/// Whether the built-in of a name is what upstream would run. `kinds` are in the order in which it looks for them.
pub fn uses_builtin(kinds: &[&str], name: &[u8]) -> bool {
    let Some(installation) = known_installation() else { return true };
    let (inspection, mut is_upstreams) = (&installation.inspection, false);
    for path in kinds.iter().map(|kind| format!("plugins/{kind}.{}.php", String::from_utf8_lossy(name))) {
        if inspection.unedited_plugins.contains(&path) || inspection.edited_plugins.contains(&path) {
            return inspection.unedited_plugins.contains(&path);
        }
        is_upstreams |= !Table::of(inspection.layout).forms_of(&path).is_empty();
    }
    !is_upstreams
}

/// Whether a built-in stands for one of Smarty 4's plugin files, named as `smarty_modifier_escape`.
pub fn is_bundled_plugin(plugin: &[u8]) -> bool {
    smarty4::kind_and_name(plugin)
        .is_some_and(|(kind, name)| smarty4::is_plugin(plugin) && uses_builtin(&[kind], name.as_bytes()))
}

/// Whether a path leads to one of upstream's own plugin files, through links perhaps.
pub fn is_bundled_plugin_file(path: &Str) -> Result<bool> {
    let Some(path) = discovery::resolve(path)? else { return Ok(false) };
    Ok(discovery::holding(&path)?.is_some_and(|(installation, role)| {
        matches!(role, Role::Plugin(_) | Role::Smarty2File(_))
            && installation.replaces(&role, &path)
            && Fallback::for_code(&installation).is_none()
    }))
}
