//! Upstream's compiler as a library.
//!
//! Tools such as translation extractors subclass the compiler, or drive its lexer and parser. They get upstream's own
//! classes, from the copy on disk. Rendering never uses those to compile a template, but the compiler object that
//! plugins get then descends from upstream's class, because their signatures ask for that.

use std::sync::Arc;

use smarty_compiler::php_tokens::{TokenKind, Tokens};
use smarty_releases::{Layout, UpstreamClass, compiled_tag, is_in_library};
use zend::{Class, RequestCell, Result, Str, fs, function_exists, hooks};

use super::installation::Installation;
use super::roles::Role;
use super::{fragments, known_installation, smarty4};
use crate::dialect;

/// The request's copy, if the library can be taken from it.
fn source() -> Result<Option<Arc<Installation>>> {
    static HAS_LIBRARY: RequestCell<bool> = RequestCell::new();
    // Once a dialect is bound, the request's copy stays the same.
    let Some(installation) = dialect::bound().and_then(|_| known_installation()) else { return Ok(None) };
    if HAS_LIBRARY.get().is_none() {
        HAS_LIBRARY.set(has_library(&installation)?);
    }
    Ok(Some(installation).filter(|_| HAS_LIBRARY.get() == Some(true)))
}

/// An accepted copy has no library if its compiler has been edited, since accepting a copy drops its edits. Neither has a
/// copy whose engine has been removed.
fn has_library(installation: &Installation) -> Result<bool> {
    let inspection = &installation.inspection;
    let is_library_file =
        |path: &str| UpstreamClass::all().any(|it| it.file == path && is_in_library(it.name.as_bytes()));
    let is_edited = !inspection.is_replaceable()
        && (inspection.release.is_none() || inspection.differences.iter().any(|it| is_library_file(&it.path)));
    let compiler = installation.dialect.rendering.compiler_class.to_ascii_lowercase();
    match UpstreamClass::find(inspection.layout, compiler.as_bytes()) {
        Some(compiler) if !is_edited => Ok(fs::stat_file(&path_in(installation, compiler.file))?.is_some()),
        _ => Ok(false),
    }
}

fn path_in(installation: &Installation, file: &str) -> Str {
    Str::concat(&[&installation.folder, file.as_bytes()])
}

/// Whether the request has a library.
pub fn is_available() -> Result<bool> {
    source().map(|source| source.is_some())
}

/// Declares a class from the library, given its name in lower case. Returns false if the library does not have it.
pub(super) fn declare(class: &[u8]) -> Result<bool> {
    let Some(installation) = is_in_library(class).then(source).transpose()?.flatten() else { return Ok(false) };
    let path = match UpstreamClass::find(installation.inspection.layout, class) {
        Some(known) => Some(path_in(&installation, known.file)),
        None => installation.path_of_class(class),
    };
    if let Some(path) = path.filter(|path| fs::stat_file(path).is_ok_and(|file| file.is_some())) {
        zend::include_once(&path)?;
    }
    Ok(Class::find(&Str::new(class)).is_some())
}

/// Answers for a file of the library: true if its work has been done here, and false if PHP is to run it. `None` for any other
/// file.
pub(super) fn answer_include(role: &Role, path: &Str) -> Result<Option<bool>> {
    let class = match role {
        Role::Class(class) | Role::Internal(class) if is_in_library(class) => Some(class),
        Role::Plugin(plugin) if has_plugin(plugin) => None,
        Role::Smarty2File(file) if file == b"compiler.assign" => None,
        _ => return Ok(None),
    };
    let Some(installation) = source()? else { return Ok(None) };
    let is_declared = match (class, role) {
        (Some(class), _) => Class::find(&Str::new(class)).is_some(),
        (_, Role::Plugin(plugin)) => function_exists(plugin),
        _ => false,
    };
    if !is_declared {
        let needs_patch = class.is_some_and(|class| has_tag_compiler(&installation, class));
        let Some(source) = needs_patch.then(|| fs::read(path)).transpose()?.flatten() else { return Ok(Some(false)) };
        fragments::run_generated(&String::from_utf8_lossy(&with_native_tags(&source, installation.inspection.layout)))?;
    }
    hooks::mark_included(path);
    Ok(Some(true))
}

/// Whether the file of a class has a class that compiles one of the tags which the native compiler offers to plugins.
fn has_tag_compiler(installation: &Installation, class: &[u8]) -> bool {
    let Some(known) = UpstreamClass::find(installation.inspection.layout, &class.to_ascii_lowercase()) else {
        return false;
    };
    UpstreamClass::all().any(|other| other.file == known.file && compiled_tag(other.name.as_bytes()).is_some())
}

/// Plugins extend the classes that compile the language's own tags, and upstream's compiler needs the same classes. So
/// each `compile()` method gets a first statement, which leaves the tag to the native compiler if that is the caller.
fn with_native_tags(source: &[u8], layout: Layout) -> Vec<u8> {
    let namespace: &[u8] = if layout == Layout::Smarty5 { br"Smarty\Compile\Tag\" } else { b"" };
    let tokens: Vec<_> = Tokens::of_file(source).collect();
    let (mut patched, mut copied, mut tag) = (Vec::new(), 0, None);
    for (position, pair) in tokens.windows(2).enumerate() {
        if pair[0].is("class") && pair[1].kind == TokenKind::Name {
            tag = compiled_tag(&[namespace, pair[1].text].concat()).map(|(tag, _)| tag);
        }
        let Some(tag) = tag.filter(|_| pair[0].is("function") && pair[1].is("compile")) else { continue };
        let Some(brace) = tokens[position..].iter().find(|token| token.is("{")) else { continue };
        // The class of {continue} inherits the method from that of {break}.
        let tag = if tag == "break" { "$this->tag ?? 'break'".into() } else { format!("'{tag}'") };
        let statement = fragments::fill(fragments::NATIVE_TAG_STATEMENT, &[("TAG_NAME", &tag)]);
        patched.extend([&source[copied..brace.end()], statement.as_bytes()].concat());
        copied = brace.end();
    }
    [&patched, &source[copied..]].concat()
}

/// Whether one of Smarty 4's plugin files, named as `smarty_modifiercompiler_escape`, is part of its compiler.
pub(super) fn has_plugin(plugin: &[u8]) -> bool {
    plugin.starts_with(b"smarty_modifiercompiler_")
}

/// Declares the function of such a file. With no library, the function is one that refuses.
pub(super) fn declare_plugin(plugin: &[u8]) -> Result<()> {
    let Some((kind, name)) = smarty4::kind_and_name(plugin).filter(|_| !function_exists(plugin)) else { return Ok(()) };
    match source()? {
        Some(installation) => zend::include_once(&path_in(&installation, &format!("plugins/{kind}.{name}.php"))),
        None => {
            fragments::declare(fragments::INTERNAL_FUNCTION, &[("FUNCTION_NAME", &format!("smarty_{kind}_{name}"))])
        }
    }
}
