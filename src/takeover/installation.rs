//! Recognising a copy of upstream on disk, and the part that a file plays in it.

use std::ops::Range;
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use memchr::{memmem, memrchr};
use zend::request::Global;
use zend::{Result, Str, fs, hooks};

use super::{is_bundled_plugin, is_internal, smarty2, stubs};
use crate::dialect::{Dialect, SMARTY_2, SMARTY_4, SMARTY_5};

/// How long an answer is trusted, so that an upgrade on disk is noticed about as soon as OPcache would.
const TRUSTED_FOR: Duration = Duration::from_secs(2);

pub struct Installation {
    pub dialect: &'static Dialect,
    /// The folder of the file that declares the Smarty class, with a final slash.
    pub folder: Vec<u8>,
    pub is_smarty_3: bool,
    pub core: Core,
}

/// The core classes' virtual file, stating the copy's version.
pub struct Core {
    pub name: String,
    pub source: String,
}

pub enum Role {
    Functions,
    /// It registers an autoloader.
    Loader,
    Class(Vec<u8>),
    /// By the name that `loadPlugin()` takes.
    Plugin(Vec<u8>),
    /// One of Smarty 2's plugins or internals, named as `modifier.escape`.
    Smarty2File(Vec<u8>),
}

/// A way in which a file could belong to a copy: if that has this folder and dialect.
struct Guess {
    dialect: &'static Dialect,
    folder: Vec<u8>,
    role: Role,
}

struct Answer {
    dialect: usize,
    main_file: Vec<u8>,
    given_at: Instant,
    installation: Option<Arc<Installation>>,
}

static ANSWERS: Global<Vec<Answer>> = Global::new(Vec::new());

/// The folder, with its final slash, and the file's name.
fn split(path: &[u8]) -> (&[u8], &[u8]) {
    path.split_at(memrchr(b'/', path).map_or(0, |slash| slash + 1))
}

/// A quick test by name alone, since every include comes this way.
pub fn may_hold(name: &[u8]) -> bool {
    !guesses(name).is_empty()
}

/// The copy that a file belongs to, given its real path.
pub fn holding(path: &[u8]) -> Result<Option<(Arc<Installation>, Role)>> {
    for Guess { dialect, folder, role } in guesses(path) {
        if let Some(installation) = find(dialect, folder)? {
            return Ok(Some((installation, role)));
        }
    }
    Ok(None)
}

/// What a file would be to a copy in `folder`.
pub fn role_below(folder: &[u8], dialect: &Dialect, path: &[u8]) -> Option<Role> {
    // Applications often add a slash of their own to the folder's.
    let below = path.strip_prefix(folder)?;
    let path = [folder, below.strip_prefix(b"/").unwrap_or(below)].concat();
    let is_in_folder = |guess: &Guess| guess.dialect.index == dialect.index && guess.folder == folder;
    guesses(&path).into_iter().find(is_in_folder).map(|guess| guess.role)
}

fn guesses(path: &[u8]) -> Vec<Guess> {
    let (folder, file) = split(path);
    let Some(stem) = file.strip_suffix(b".php") else { return Vec::new() };
    let above = split(folder.strip_suffix(b"/").unwrap_or(folder)).0;
    let guess = |dialect, folder: &[u8], role| Guess { dialect, folder: folder.to_vec(), role };
    let class = |name: &[u8]| Role::Class(name.to_vec());
    match stem {
        b"Smarty.class" => {
            vec![
                guess(&SMARTY_4, folder, class(b"Smarty")),
                guess(&SMARTY_5, &[above, b"src/"].concat(), Role::Loader),
                guess(&SMARTY_2, folder, class(b"Smarty")),
            ]
        }
        b"Smarty_Compiler.class" => vec![guess(&SMARTY_2, folder, class(b"Smarty_Compiler"))],
        b"Config_File.class" => vec![guess(&SMARTY_2, folder, class(b"Config_File"))],
        _ if folder.ends_with(b"internals/") && smarty2::is_internal_file(stem) => {
            vec![guess(&SMARTY_2, above, Role::Smarty2File(stem.to_vec()))]
        }
        b"Smarty" => vec![guess(&SMARTY_5, folder, class(br"Smarty\Smarty"))],
        b"functions" => vec![guess(&SMARTY_5, folder, Role::Functions), guess(&SMARTY_4, folder, Role::Functions)],
        b"SmartyBC.class" => vec![guess(&SMARTY_4, folder, class(b"SmartyBC"))],
        b"Autoloader" | b"bootstrap" => vec![guess(&SMARTY_4, folder, class(b"Smarty_Autoloader"))],
        _ if folder.ends_with(b"sysplugins/") && is_upstreams(&SMARTY_4, stem) => {
            vec![guess(&SMARTY_4, above, class(stem))]
        }
        _ if folder.ends_with(b"plugins/") => {
            let plugin = [b"smarty_", &replaced(stem, b'.', b'_')[..]].concat();
            let newer = is_bundled_plugin(&plugin).then(|| guess(&SMARTY_4, above, Role::Plugin(plugin)));
            let older =
                smarty2::is_plugin_file(stem).then(|| guess(&SMARTY_2, above, Role::Smarty2File(stem.to_vec())));
            newer.into_iter().chain(older).collect()
        }
        _ => Vec::from_iter(memmem::rfind(folder, b"/src/").and_then(|at| {
            let (root, below) = folder.split_at(at + b"/src/".len());
            let name = [br"Smarty\", &replaced(below, b'/', b'\\')[..], stem].concat();
            is_upstreams(&SMARTY_5, &name).then(|| guess(&SMARTY_5, root, Role::Class(name)))
        })),
    }
}

fn is_upstreams(dialect: &Dialect, class: &[u8]) -> bool {
    stubs::of(dialect).find(&class.to_ascii_lowercase()).is_some() || is_internal(dialect, class)
}

fn replaced(text: &[u8], from: u8, to: u8) -> Vec<u8> {
    text.iter().map(|&byte| if byte == from { to } else { byte }).collect()
}

fn find(dialect: &'static Dialect, folder: Vec<u8>) -> Result<Option<Arc<Installation>>> {
    let (main_file, now) = ([&folder, dialect.takeover.main_file.as_bytes()].concat(), Instant::now());
    let known = ANSWERS.with(|answers| {
        answers.retain(|answer| now - answer.given_at < TRUSTED_FOR);
        answers
            .iter()
            .find(|answer| answer.dialect == dialect.index && answer.main_file == main_file)
            .map(|answer| answer.installation.clone())
    });
    if let Some(installation) = known {
        return Ok(installation);
    }
    // A look at a folder outside open_basedir is ours, and no concern of the application's error handler.
    let path = Str::new(&main_file);
    let content = if hooks::may_open(&path) { fs::read(&path)? } else { None };
    let version = content.as_ref().and_then(|content| stated_version(dialect, content));
    let installation = version.map(|version| Arc::new(Installation::new(dialect, folder, version)));
    ANSWERS.with(|answers| {
        answers.push(Answer { dialect: dialect.index, main_file, given_at: now, installation: installation.clone() })
    });
    Ok(installation)
}

fn place_of_version(dialect: &Dialect, content: &[u8]) -> Option<Range<usize>> {
    let mark = memmem::find(content, dialect.takeover.version_mark.as_bytes())?;
    let mut quotes = memchr::memchr_iter(b'\'', &content[mark..]).map(|quote| mark + quote);
    Some(quotes.next()? + 1..quotes.next()?)
}

/// The version in a main file, if the dialect covers it.
fn stated_version<'a>(dialect: &Dialect, content: &'a [u8]) -> Option<&'a str> {
    let version = str::from_utf8(&content[place_of_version(dialect, content)?]).ok()?;
    let rules = &dialect.takeover;
    (version.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-+_/".contains(&byte))
        && rules.versions.iter().any(|start| version.trim_start_matches("Smarty-").starts_with(start))
        && memmem::find(content, rules.main_class_heading.as_bytes()).is_some())
    .then_some(version)
}

/// Smarty 4's core where there is no copy. It takes Smarty 2's method names through `__call()`, which cannot pass
/// references, so the two that need them are declared.
pub static STANDALONE_SMARTY_4: LazyLock<Core> = LazyLock::new(|| {
    const METHODS: &str = " \
        public function assign_by_ref($tpl_var, &$value) { $this->assignByRef($tpl_var, $value); } \
        public function append_by_ref($tpl_var, &$value, $merge = false) { $this->appendByRef($tpl_var, $value, $merge); }";
    let stub = stubs::of(&SMARTY_4).core();
    let version = place_of_version(&SMARTY_4, stub.source.as_bytes()).unwrap_or_default();
    let source = stub.source.split_at(version.end + "';".len());
    Core { name: stub.name.replace("core.php", "core-standalone.php"), source: [source.0, METHODS, source.1].concat() }
});

impl Installation {
    fn new(dialect: &'static Dialect, folder: Vec<u8>, version: &str) -> Self {
        let (stub, is_smarty_3) = (stubs::of(dialect).core(), version.trim_start_matches("Smarty-").starts_with('3'));
        let place = place_of_version(dialect, stub.source.as_bytes()).unwrap_or_default();
        let (before, after) = (&stub.source[..place.start], &stub.source[place.end + "';".len()..]);
        let additions = if is_smarty_3 { r" use SmartyNative\Smarty3Members;" } else { "" };
        let source = format!("{before}{version}';{additions}{after}");
        // Some applications tell the version by the folder that reflection reports.
        let name = if is_smarty_3 { stub.name.replace("/smarty4/", "/smarty3/") } else { stub.name.into() };
        let name = name.replace("core.php", &format!("core-{version}.php"));
        Self { dialect, folder, is_smarty_3, core: Core { name, source } }
    }

    /// Where upstream's autoloader looks for a class.
    pub fn path_of_class(&self, class: &[u8]) -> Option<Str> {
        let file = match self.dialect.takeover.class_folder {
            Some(folder) if !class.contains(&b'\\') => [folder.as_bytes(), &class.to_ascii_lowercase()].concat(),
            Some(_) => return None,
            None => replaced(class.strip_prefix(br"Smarty\")?, b'\\', b'/'),
        };
        Some(Str::concat(&[&self.folder, &file, b".php"]))
    }
}
