//! Stands in for the application when the compiler asks about plugins. What cannot be known is allowed.

use std::collections::HashSet;

use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{
    Answer, Emitted, Host, Modifier, ObjectMember, Permission, Refusal, Signature, SourceAttribute, SourceModifier, Tag,
};
use smarty_compiler::smarty2;
use smarty_syntax::{Grammar, Node, Tree};

use super::names::{self, Known, NameSpace, name_of};

/// More than any compiler plugin takes.
const POSITIONAL_ATTRIBUTES: usize = 16;

/// The compiler's host for one template. It has a plugin of every name, and guesses from the template what kind of plugin
/// that is. Names that are not known are reported by a rule of their own.
pub struct Application<'t> {
    known: &'t Known,
    grammar: Grammar,
    /// The name and any member of each closing tag, which tell blocks from functions.
    closed: HashSet<(&'t [u8], Option<&'t [u8]>)>,
    /// The words in capitals that start a tag, and are not the name of a plugin or a `{function}`.
    constants: HashSet<&'t str>,
}

fn plugin(kind: PluginKind, name: &[u8]) -> Callee {
    Callee::Registered { kind, name: name.into() }
}

impl<'t> Application<'t> {
    pub fn new(tree: &'t Tree, known: &'t Known) -> Self {
        let (mut closed, mut constants) = (HashSet::new(), HashSet::new());
        for (tag, name) in tree.root().tags().filter_map(|tag| Some((tag, tag.name()?))) {
            if tag.is_closing() {
                closed.insert((name.text(), tag.member().map(Node::text)));
            } else if !name.text().iter().any(u8::is_ascii_lowercase) {
                constants.insert(name_of(name));
            }
        }
        constants.retain(|name| {
            !known.has(NameSpace::Tag, name)
                && !closed.contains(&(name.as_bytes(), None))
                && !names::is_built_in(NameSpace::Tag, 5, &name.to_ascii_lowercase())
        });
        if !constants.is_empty() {
            names::template_functions(tree).for_each(|name| _ = constants.remove(name));
        }
        Self { known, grammar: tree.grammar(), closed, constants }
    }

    pub fn takes_for_constant(&self, name: &str) -> bool {
        self.constants.contains(name)
    }

    fn find_tag(&self, name: &[u8]) -> Tag {
        let (cacheable, cached_attributes) = (true, Vec::new());
        if self.closed.contains(&(name, None)) || self.known.is_block(&String::from_utf8_lossy(name)) {
            return Tag::Block { callee: plugin(PluginKind::Block, name), cacheable, cached_attributes };
        }
        // Before Smarty 5, it may be a compiler plugin, whose attributes need no names.
        let count = if self.grammar == Grammar::Smarty5 { 0 } else { POSITIONAL_ATTRIBUTES };
        let positional = (0..count).map(|position| position.to_string().into()).collect();
        let signature = Signature { positional, ..Signature::default() };
        Tag::Function { callee: plugin(PluginKind::Function, name), cacheable, signature, cached_attributes }
    }

    fn member(&self, object: &[u8], member: &[u8]) -> ObjectMember {
        if self.closed.contains(&(object, Some(member))) { ObjectMember::Block } else { ObjectMember::Tag }
    }
}

impl Host for Application<'_> {
    fn at(&mut self, _: u32, _: u32) {}

    fn is_constant(&mut self, name: &[u8]) -> bool {
        self.takes_for_constant(&String::from_utf8_lossy(name))
    }

    fn is_nocache_variable(&mut self, _: &[u8]) -> Answer<bool> {
        Ok(false)
    }

    fn mark_nocache_variable(&mut self, _: &[u8]) -> Answer<()> {
        Ok(())
    }

    fn variable_text(&mut self, name: &[u8]) -> Answer<Option<Vec<u8>>> {
        Ok(Some(name.into()))
    }

    fn is_template_function(&mut self, _: &[u8]) -> bool {
        false
    }

    fn tag(&mut self, name: &[u8], _closing: bool) -> Answer<Tag> {
        // Smarty 5 reads a compiler plugin's attributes as it does those of any other plugin.
        let takes_anything =
            self.grammar != Grammar::Smarty5 && self.known.is_compiler_tag(&String::from_utf8_lossy(name));
        Ok(if takes_anything { Tag::Compiler { cacheable: true } } else { self.find_tag(name) })
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Modifier> {
        Ok(Modifier::Call(plugin(PluginKind::Modifier, name)))
    }

    fn function(&mut self, name: &[u8]) -> Answer<Modifier> {
        Host::modifier(self, name)
    }

    fn variable_filter(&mut self, name: &[u8]) -> Answer<Option<Callee>> {
        Ok(Some(plugin(PluginKind::VariableFilter, name)))
    }

    fn insert(&mut self, name: &[u8], _: Option<&[u8]>) -> Answer<Callee> {
        Ok(plugin(PluginKind::Function, name))
    }

    fn object_member(&mut self, object: &[u8], member: &[u8]) -> Answer<Option<ObjectMember>> {
        Ok(Some(self.member(object, member)))
    }

    fn class(&mut self, name: &[u8]) -> Answer<Vec<u8>> {
        Ok(name.into())
    }

    fn compile_tag(&mut self, _: &[u8], _: &[SourceAttribute], _: &[SourceModifier]) -> Answer<Emitted> {
        Ok(Emitted::default())
    }

    fn compile_modifier(&mut self, _: &[u8], _: &[Vec<u8>]) -> Answer<Emitted> {
        Ok(Emitted::default())
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(code.into())
    }

    fn permit(&mut self, _: Permission<'_>) -> Answer<()> {
        Ok(())
    }
}

impl smarty2::Host for Application<'_> {
    fn at(&mut self, _: u32) {}

    fn warn(&mut self, message: &[u8]) -> Answer<()> {
        Err(Refusal::Message(message.into()))
    }

    fn tag(&mut self, name: &[u8], _closing: bool) -> Answer<Tag> {
        Ok(match name {
            b"assign" => Tag::Unknown,
            _ if self.known.is_compiler_tag(&String::from_utf8_lossy(name)) => Tag::Compiler { cacheable: true },
            _ => self.find_tag(name),
        })
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Callee> {
        Ok(plugin(PluginKind::Modifier, name))
    }

    fn object_member(&mut self, object: &[u8], member: &[u8]) -> Answer<ObjectMember> {
        Ok(self.member(object, member))
    }

    fn compile_tag(&mut self, _: &[u8], _: &[u8]) -> Answer<Vec<u8>> {
        Ok(Vec::new())
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(code.into())
    }
}
