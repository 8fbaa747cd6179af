//! The part that a file would play in a copy of upstream, going by its path alone.

use std::sync::Arc;

use memchr::{memmem, memrchr};
use smarty_releases::Layout::{self, Smarty2, Smarty4, Smarty5};
use smarty_releases::UpstreamClass;
use smarty_releases::table::Table;

use super::{smarty2, smarty4, stubs};

/// What including one of upstream's files achieves, and so what the extension has to do when it skips that file.
#[derive(Clone)]
pub enum Role {
    /// It declares the helper functions, such as `smarty_ucfirst_ascii()`.
    Functions,
    /// It registers an autoloader.
    Loader,
    /// It declares a class, whose name is given in lower case.
    Class(Arc<[u8]>),
    /// It declares a class that the stubs do not have.
    Internal(Arc<[u8]>),
    /// It is one of Smarty 4's plugins, named as `loadPlugin()` would name it.
    Plugin(Vec<u8>),
    /// It is one of Smarty 2's plugins or internals, named as `modifier.escape`.
    Smarty2File(Vec<u8>),
}

/// A role that a file has if a folder turns out to hold a copy with this layout.
pub struct Guess {
    pub layout: Layout,
    pub folder: Vec<u8>,
    pub role: Role,
}

/// The folder, with its final slash, and the file's name.
pub fn split(path: &[u8]) -> (&[u8], &[u8]) {
    path.split_at(memrchr(b'/', path).map_or(0, |slash| slash + 1))
}

/// The name of a class, function or constant without its namespace.
pub fn short_name(name: &[u8]) -> &[u8] {
    &name[memrchr(b'\\', name).map_or(0, |backslash| backslash + 1)..]
}

/// What a file would be to a copy in `folder`.
pub fn below(folder: &[u8], layout: Layout, path: &[u8]) -> Option<Role> {
    // Applications often add a slash of their own to the folder's.
    let below = path.strip_prefix(folder)?;
    let path = [folder, below.strip_prefix(b"/").unwrap_or(below)].concat();
    guesses(&path).into_iter().find(|guess| guess.layout == layout && guess.folder == folder).map(|guess| guess.role)
}

/// The copies that a file could belong to, going by its real path.
pub fn guesses(path: &[u8]) -> Vec<Guess> {
    let (folder, file) = split(path);
    let Some(stem) = file.strip_suffix(b".php") else { return Vec::new() };
    let above = split(folder.strip_suffix(b"/").unwrap_or(folder)).0;
    let guess = |layout, folder: &[u8], role| Guess { layout, folder: folder.to_vec(), role };
    let class = |name: &[u8]| match smarty_releases::is_internal(name) {
        true => Role::Internal(name.into()),
        false => Role::Class(name.to_ascii_lowercase().into()),
    };
    match stem {
        b"Smarty.class" => {
            let mut guesses = vec![guess(Smarty4, folder, class(b"Smarty")), guess(Smarty2, folder, class(b"Smarty"))];
            guesses
                .extend(folder.ends_with(b"/libs/").then(|| guess(Smarty5, &[above, b"src/"].concat(), Role::Loader)));
            guesses
        }
        b"Smarty_Compiler.class" => vec![guess(Smarty2, folder, class(b"Smarty_Compiler"))],
        b"Config_File.class" => vec![guess(Smarty2, folder, class(b"Config_File"))],
        _ if folder.ends_with(b"internals/") && smarty2::is_internal_file(stem) => {
            vec![guess(Smarty2, above, Role::Smarty2File(stem.to_vec()))]
        }
        b"Smarty" => vec![guess(Smarty5, folder, class(br"Smarty\Smarty"))],
        b"functions" => vec![guess(Smarty5, folder, Role::Functions), guess(Smarty4, folder, Role::Functions)],
        b"SmartyBC.class" => vec![guess(Smarty4, folder, class(b"SmartyBC"))],
        b"Autoloader" | b"bootstrap" => vec![guess(Smarty4, folder, class(b"Smarty_Autoloader"))],
        _ if folder.ends_with(b"sysplugins/") && is_upstreams(Smarty4, &stem.to_ascii_lowercase()) => {
            vec![guess(Smarty4, above, class(stem))]
        }
        _ if folder.ends_with(b"plugins/") => {
            let plugin = [b"smarty_", &replaced(stem, b'.', b'_')[..]].concat();
            let newer = smarty4::is_plugin(&plugin).then(|| guess(Smarty4, above, Role::Plugin(plugin)));
            let older = smarty2::is_plugin_file(stem).then(|| guess(Smarty2, above, Role::Smarty2File(stem.to_vec())));
            newer.into_iter().chain(older).collect()
        }
        _ => Vec::from_iter(memmem::rfind(folder, b"/src/").and_then(|at| {
            let (root, below) = folder.split_at(at + b"/src/".len());
            let name = [br"Smarty\", &replaced(below, b'/', b'\\')[..], stem].concat();
            is_upstreams(Smarty5, &name.to_ascii_lowercase()).then(|| guess(Smarty5, root, class(&name)))
        })),
    }
}

/// Whether upstream or the extension has a class of this name, given in lower case. Applications add classes with names like
/// upstream's.
pub fn is_upstreams(layout: Layout, lower_case: &[u8]) -> bool {
    let is_in_older_release = || {
        let file = format!("sysplugins/{}.php", String::from_utf8_lossy(lower_case));
        !Table::of(layout).forms_of(&file).is_empty()
    };
    stubs::of(layout).find(lower_case).is_some()
        || UpstreamClass::find(layout, lower_case).is_some()
        || layout == Smarty4 && smarty_releases::is_internal(lower_case) && is_in_older_release()
}

pub fn replaced(text: &[u8], from: u8, to: u8) -> Vec<u8> {
    text.iter().map(|&byte| if byte == from { to } else { byte }).collect()
}
