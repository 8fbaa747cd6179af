//! An application with every kind of plugin. A name decides what it stands for.

use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{
    Answer, Emitted, Host, Modifier, ObjectMember, Permission, Refusal, Signature, SourceAttribute, SourceModifier, Tag,
};
use smarty_compiler::smarty2;

pub struct Application;

fn registered(kind: PluginKind, name: &[u8]) -> Callee {
    Callee::Registered { kind, name: name.into() }
}

fn tag(name: &[u8]) -> Tag {
    let (cacheable, cached_attributes) = (!name.ends_with(b"live"), vec![b"kept".into()]);
    match name {
        b"unknown" | b"assign" => Tag::Unknown,
        [b'e', b'm', b'i', b't', ..] => Tag::Compiler { cacheable },
        [b'w', b'r', b'a', b'p', ..] | b"textformat" => {
            Tag::Block { callee: registered(PluginKind::Block, name), cacheable, cached_attributes }
        }
        _ => {
            let callee = registered(PluginKind::Function, name);
            Tag::Function { callee, cacheable, signature: Signature::default(), cached_attributes }
        }
    }
}

fn builtin_modifier(name: &[u8]) -> Callee {
    Callee::Builtin { kind: PluginKind::Modifier, name: String::from_utf8_lossy(name).into() }
}

fn member(name: &[u8]) -> ObjectMember {
    match name {
        b"method" => ObjectMember::Method,
        b"property" => ObjectMember::Property,
        b"wrap" => ObjectMember::Block,
        b"secret" => ObjectMember::NotAllowed,
        _ => ObjectMember::Tag,
    }
}

/// Plugins emit their arguments with the quotes left out, so that the input decides what the compiler must read.
fn unquoted(code: &[u8]) -> &[u8] {
    code.strip_prefix(b"'").and_then(|code| code.strip_suffix(b"'")).unwrap_or(code)
}

/// Changes text, and deletes from one `«` to the next, whatever lies between.
fn post_filter(code: &[u8]) -> Vec<u8> {
    String::from_utf8_lossy(code).replace("old", "new").split('«').step_by(2).collect::<String>().into()
}

impl Host for Application {
    fn at(&mut self, _: u32, _: u32) {}

    fn is_constant(&mut self, name: &[u8]) -> bool {
        name.starts_with(b"PHP_")
    }

    fn is_nocache_variable(&mut self, name: &[u8]) -> Answer<bool> {
        Ok(name == b"live")
    }

    fn mark_nocache_variable(&mut self, _: &[u8]) -> Answer<()> {
        Ok(())
    }

    fn variable_text(&mut self, name: &[u8]) -> Answer<Option<Vec<u8>>> {
        Ok((name != b"unknown").then(|| name.into()))
    }

    fn is_template_function(&mut self, name: &[u8]) -> bool {
        name == b"menu"
    }

    fn tag(&mut self, name: &[u8], closing: bool) -> Answer<Tag> {
        Ok(match tag(name) {
            Tag::Function { .. } if closing => Tag::Unknown,
            known => known,
        })
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Modifier> {
        Ok(match name {
            b"unknown" => Modifier::Unknown,
            b"emit" => Modifier::Compiler,
            _ => Modifier::Call(builtin_modifier(name)),
        })
    }

    fn function(&mut self, name: &[u8]) -> Answer<Modifier> {
        Host::modifier(self, name)
    }

    fn variable_filter(&mut self, name: &[u8]) -> Answer<Option<Callee>> {
        Ok((name == b"filter").then(|| registered(PluginKind::Modifier, name)))
    }

    fn insert(&mut self, name: &[u8], script: Option<&[u8]>) -> Answer<Callee> {
        Ok(Callee::Function { name: name.into(), file: script.map(Vec::from) })
    }

    fn object_member(&mut self, object: &[u8], name: &[u8]) -> Answer<Option<ObjectMember>> {
        Ok((object != b"unknown").then(|| member(name)))
    }

    fn class(&mut self, name: &[u8]) -> Answer<Vec<u8>> {
        Ok(name.into())
    }

    fn compile_tag(&mut self, _: &[u8], attributes: &[SourceAttribute], _: &[SourceModifier]) -> Answer<Emitted> {
        let code = attributes.iter().flat_map(|attribute| unquoted(&attribute.code)).copied().collect();
        Ok(Emitted { code, ..Emitted::default() })
    }

    fn compile_modifier(&mut self, _: &[u8], arguments: &[Vec<u8>]) -> Answer<Emitted> {
        let code = arguments.iter().flat_map(|argument| unquoted(argument)).copied().collect();
        Ok(Emitted { code, nocache: arguments.len() == 3, raw: arguments.len() == 2, ..Emitted::default() })
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(post_filter(code))
    }

    fn permit(&mut self, permission: Permission<'_>) -> Answer<()> {
        if permission == Permission::DynamicClass { Err(Refusal::Message("not allowed".into())) } else { Ok(()) }
    }
}

impl smarty2::Host for Application {
    fn at(&mut self, _: u32) {}

    fn warn(&mut self, _: &[u8]) -> Answer<()> {
        Ok(())
    }

    fn tag(&mut self, name: &[u8], closing: bool) -> Answer<Tag> {
        Host::tag(self, name, closing)
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Callee> {
        Ok(builtin_modifier(name))
    }

    fn object_member(&mut self, _: &[u8], name: &[u8]) -> Answer<ObjectMember> {
        Ok(member(name))
    }

    fn compile_tag(&mut self, _: &[u8], attributes: &[u8]) -> Answer<Vec<u8>> {
        // Real compiler functions begin with this, and ignore its errors too.
        _ = smarty2::attribute_sources(attributes, &smarty2::Options::default(), self);
        Ok(attributes.into())
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(post_filter(code))
    }
}
