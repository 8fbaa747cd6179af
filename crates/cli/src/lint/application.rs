//! Stands in for the application when the compiler asks about plugins. What cannot be known is allowed.

use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{
    Answer, Emitted, Host, Modifier, ObjectMember, Permission, Refusal, Signature, SourceAttribute, SourceModifier, Tag,
};
use smarty_compiler::smarty2;

use super::names::{self, Kind};
use super::syntax::Syntax;
use super::upgrade;

/// More than any compiler plugin takes.
const POSITIONAL_ATTRIBUTES: usize = 16;

pub struct Application<'a> {
    pub syntax: &'a Syntax<'a>,
    /// The names in the template's closing tags, which tell blocks from functions.
    pub closed: &'a [Vec<u8>],
    /// The name that the last refusal was about.
    pub refused: Option<Vec<u8>>,
}

fn plugin(kind: PluginKind, name: &[u8]) -> Callee {
    Callee::Registered { kind, name: name.into() }
}

impl Application<'_> {
    fn admit(&mut self, kind: Kind, bytes: &[u8]) -> Answer<()> {
        let Syntax { options, dialect } = self.syntax;
        let (name, known) = (&*String::from_utf8_lossy(bytes), &options.known);
        if !known.is_complete && !self.syntax.is_upgraded() {
            return Ok(());
        }
        let is_php_function = kind == Kind::Modifier && names::is_php_function(name);
        if known.has(kind, name) || names::is_built_in(kind, dialect, name) {
            return Ok(());
        }
        let message = match kind {
            Kind::Modifier if is_php_function && !dialect.functions_are_modifiers => return Ok(()),
            Kind::Modifier if is_php_function => unregistered(name),
            Kind::Tag if let Some(advice) = upgrade::removed_tag(name) => format!("there is no tag '{name}': {advice}"),
            _ if !known.is_complete => return Ok(()),
            _ => {
                let nearest = known.nearest(kind, dialect, name).map(|nearest| format!("; did you mean '{nearest}'?"));
                let noun = if kind == Kind::Tag { "tag" } else { "modifier" };
                format!("unknown {noun} '{name}'{}", nearest.unwrap_or_default())
            }
        };
        self.refuse(bytes, message)
    }

    fn refuse(&mut self, name: &[u8], message: String) -> Answer<()> {
        self.refused = Some(name.into());
        Err(Refusal::Message(message.into()))
    }

    fn is_closed(&self, name: &[u8]) -> bool {
        self.closed.iter().any(|closed| closed == name)
    }

    fn find_tag(&mut self, name: &[u8]) -> Answer<Tag> {
        self.admit(Kind::Tag, name)?;
        let (cacheable, cached_attributes) = (true, Vec::new());
        if self.is_closed(name) || self.syntax.options.known.is_block(&String::from_utf8_lossy(name)) {
            return Ok(Tag::Block { callee: plugin(PluginKind::Block, name), cacheable, cached_attributes });
        }
        // Before Smarty 5, it may be a compiler plugin, whose attributes need no names.
        let count = if self.syntax.dialect.has_older_tags { POSITIONAL_ATTRIBUTES } else { 0 };
        let positional = (0..count).map(|position| position.to_string().into()).collect();
        let signature = Signature { positional, ..Signature::default() };
        Ok(Tag::Function { callee: plugin(PluginKind::Function, name), cacheable, signature, cached_attributes })
    }

    fn member(&self, object: &[u8], member: &[u8]) -> ObjectMember {
        if self.is_closed(&[object, b"->", member].concat()) { ObjectMember::Block } else { ObjectMember::Tag }
    }
}

fn unregistered(name: &str) -> String {
    format!("the function '{name}' has to be registered as a modifier")
}

impl Host for Application<'_> {
    fn at(&mut self, _: u32, _: u32) {}

    fn is_constant(&mut self, name: &[u8]) -> bool {
        !name.iter().any(u8::is_ascii_lowercase) && !self.is_closed(name)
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
        self.find_tag(name)
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Modifier> {
        self.admit(Kind::Modifier, name).map(|()| Modifier::Call(plugin(PluginKind::Modifier, name)))
    }

    fn function(&mut self, name: &[u8]) -> Answer<Modifier> {
        let (Syntax { options, dialect }, text) = (self.syntax, String::from_utf8_lossy(name));
        if !dialect.functions_are_modifiers {
            return Ok(Modifier::Call(Callee::Function { name: name.into(), file: None }));
        }
        let is_modifier =
            names::is_built_in(Kind::Modifier, dialect, &text) || options.known.has(Kind::Modifier, &text);
        if self.syntax.is_upgraded() && !is_modifier {
            self.refuse(name, unregistered(&text))?;
        }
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
        if name == b"assign" { Ok(Tag::Unknown) } else { self.find_tag(name) }
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Callee> {
        self.admit(Kind::Modifier, name).map(|()| plugin(PluginKind::Modifier, name))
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
