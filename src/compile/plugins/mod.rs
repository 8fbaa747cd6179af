//! Finding the plugin behind a name, in the order in which the dialect looks.

mod default_handler;
mod emitter;
mod extensions;
mod folders;

pub use emitter::Emitter;

use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{Modifier, Signature, Tag};
use zend::{Arr, Result, Str, Value, text};

use super::host::CompilerHost;
use crate::builtins::{modifiers, tags};
use crate::dialect::dialect;

/// An entry of `registered_plugins`.
struct Registration(Arr);

impl Registration {
    fn callback(&self) -> Value {
        self.0.get(0).unwrap_or_default()
    }

    fn is_cacheable(&self) -> bool {
        self.0.get(1).is_some_and(|cacheable| cacheable.is_true())
    }

    fn cached_attributes(&self) -> Vec<Vec<u8>> {
        names(self.0.get(2)).unwrap_or_default()
    }
}

/// The strings of a list.
fn names(list: Option<Value>) -> Option<Vec<Vec<u8>>> {
    Some(list?.as_arr()?.values().filter_map(|name| Some(name.as_str()?.to_vec())).collect())
}

pub fn builtin(kind: PluginKind, name: &[u8]) -> Callee {
    Callee::Builtin { kind, name: String::from_utf8_lossy(name).into_owned() }
}

fn tag(kind: PluginKind, callee: Callee, cacheable: bool, cached_attributes: Vec<Vec<u8>>) -> Tag {
    match kind {
        PluginKind::Block => Tag::Block { callee, cacheable, cached_attributes },
        _ => Tag::Function { callee, cacheable, signature: Signature::default(), cached_attributes },
    }
}

fn builtin_tag(kind: PluginKind, name: &[u8]) -> Option<Tag> {
    let exists =
        if kind == PluginKind::Block { tags::find_block(name).is_some() } else { tags::find_function(name).is_some() };
    // Upstream caches the output of all its tags, even of `{counter}` and `{cycle}`. A tag checks its own attributes when it runs.
    exists.then(|| tag(kind, builtin(kind, name), true, Vec::new()))
}

fn builtin_modifier(name: &[u8]) -> Option<Modifier> {
    modifiers::find(name).map(|_| Modifier::Call(builtin(PluginKind::Modifier, name)))
}

/// The name that a tag's function or compiler plugin has: `NAMEclose` for a closing tag.
fn full_name(name: &[u8], closing: bool) -> Vec<u8> {
    if closing { [name, b"close"].concat() } else { name.to_vec() }
}

impl CompilerHost<'_> {
    pub fn find_tag(&mut self, name: &[u8], closing: bool) -> Result<Tag> {
        let found = if dialect().rendering.has_extensions {
            self.tag_of_extensions(name, closing)?
        } else {
            self.tag_of_folders(name, closing)?
        };
        match found {
            Some(tag) => Ok(tag),
            None => self.tag_of_default_handler(name, closing),
        }
    }

    pub fn find_modifier(&mut self, name: &[u8]) -> Result<Modifier> {
        let found = if dialect().rendering.has_extensions {
            self.modifier_of_extensions(name)?
        } else {
            self.modifier_of_folders(name)?
        };
        match found {
            Some(modifier) => Ok(modifier),
            None => self.modifier_of_default_handler(name),
        }
    }

    pub fn find_function(&mut self, name: &[u8]) -> Result<Modifier> {
        if dialect().rendering.has_extensions { self.find_modifier(name) } else { self.php_function(name) }
    }

    fn registration(&self, kind: &Str, name: &[u8]) -> Option<Registration> {
        let of_kind = self.smarty.registered_plugins().element(kind)?.into_arr()?;
        of_kind.get(name)?.into_arr().map(Registration)
    }

    fn registered_tag(&self, kind: PluginKind, name: &[u8]) -> Option<Tag> {
        let registration =
            self.registration(if kind == PluginKind::Block { text!("block") } else { text!("function") }, name)?;
        let callee = Callee::Registered { kind, name: name.to_vec() };
        Some(tag(kind, callee, registration.is_cacheable(), registration.cached_attributes()))
    }

    fn registered_modifier(&self, name: &[u8]) -> Option<Modifier> {
        let callee = || Callee::Registered { kind: PluginKind::Modifier, name: name.to_vec() };
        self.registration(text!("modifier"), name).map(|_| Modifier::Call(callee()))
    }

    fn emitted_tag(&mut self, emitter: Emitter, cacheable: bool) -> Tag {
        self.tag_emitter = Some(emitter);
        Tag::Compiler { cacheable }
    }

    fn emitted_modifier(&mut self, name: &[u8], emitter: Emitter) -> Modifier {
        self.modifier_emitters.insert(name.to_vec(), emitter);
        Modifier::Compiler
    }
}
