//! Finding the copy of upstream that a file belongs to.

use std::sync::Arc;

use zend::{Result, Str, fs, hooks, text};

use super::evidence::Folder;
use super::installation::Installation;
use super::roles::{self, Guess, Role};
use super::verdicts;
use crate::model::memo::MemoKey;

/// The real path of the file that `include` would open. PHP leaves the path of a stream as it is.
pub fn resolve(name: &Str) -> Result<Option<Str>> {
    match hooks::resolve_include(name)? {
        None if name.starts_with(b"phar://") => Ok(fs::stat_file(name)?.map(|_| name.clone())),
        path => Ok(path),
    }
}

/// The copy that a file belongs to, given its real path.
pub fn holding(path: &Str) -> Result<Option<(Arc<Installation>, Role)>> {
    let input = [path.as_value()];
    let key = MemoKey::new(text!("guesses"), &input);
    let known = key.get().or_else(|| key.keep(|_| roles::guesses(path)));
    for Guess { layout, folder, role } in known.unwrap_or_else(|| roles::guesses(path).into()).iter() {
        if let Some(installation) = verdicts::find(Folder { layout: *layout, path: folder })? {
            return Ok(Some((installation, role.clone())));
        }
    }
    Ok(None)
}
