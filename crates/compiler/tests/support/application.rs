// An application with a few plugins. The examples in the crate's documentation include this file too.

use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{
    Answer, Emitted, Host, Modifier, ObjectMember, Permission, Signature, SourceAttribute, SourceModifier, Tag,
};

/// Knows the function tag `tag`, the block `wrap`, the compiler plugin `emit`, and every modifier but `unknown`.
#[derive(Default)]
pub struct Application {
    /// What `emit` answers.
    pub emits: &'static str,
    /// What `emit` was given.
    pub received: Vec<String>,
}

impl Host for Application {
    fn at(&mut self, _: u32, _: u32) {}

    fn is_constant(&mut self, name: &[u8]) -> bool {
        name == b"PHP_EOL"
    }

    fn is_nocache_variable(&mut self, name: &[u8]) -> Answer<bool> {
        Ok(name == b"live")
    }

    fn mark_nocache_variable(&mut self, _: &[u8]) -> Answer<()> {
        Ok(())
    }

    fn variable_text(&mut self, _: &[u8]) -> Answer<Option<Vec<u8>>> {
        Ok(None)
    }

    fn is_template_function(&mut self, _: &[u8]) -> bool {
        false
    }

    fn tag(&mut self, name: &[u8], closing: bool) -> Answer<Tag> {
        let (callee, cached_attributes) = (|kind| Callee::Registered { kind, name: name.into() }, Vec::new());
        Ok(match (name, closing) {
            (b"tag", false) => Tag::Function {
                callee: callee(PluginKind::Function),
                cacheable: true,
                signature: Signature::default(),
                cached_attributes,
            },
            (b"wrap", _) => Tag::Block { callee: callee(PluginKind::Block), cacheable: true, cached_attributes },
            (b"emit", false) => Tag::Compiler { cacheable: true },
            _ => Tag::Unknown,
        })
    }

    fn modifier(&mut self, name: &[u8]) -> Answer<Modifier> {
        let builtin = Callee::Builtin { kind: PluginKind::Modifier, name: String::from_utf8_lossy(name).into() };
        Ok(if name == b"unknown" { Modifier::Unknown } else { Modifier::Call(builtin) })
    }

    fn function(&mut self, name: &[u8]) -> Answer<Modifier> {
        self.modifier(name)
    }

    fn variable_filter(&mut self, _: &[u8]) -> Answer<Option<Callee>> {
        Ok(None)
    }

    fn insert(&mut self, name: &[u8], _: Option<&[u8]>) -> Answer<Callee> {
        Ok(Callee::Function { name: name.into(), file: None })
    }

    fn object_member(&mut self, _: &[u8], _: &[u8]) -> Answer<Option<ObjectMember>> {
        Ok(None)
    }

    fn class(&mut self, name: &[u8]) -> Answer<Vec<u8>> {
        Ok(name.into())
    }

    fn compile_tag(&mut self, _: &[u8], attributes: &[SourceAttribute], _: &[SourceModifier]) -> Answer<Emitted> {
        self.received = attributes.iter().map(|attribute| String::from_utf8_lossy(&attribute.code).into()).collect();
        Ok(Emitted { code: self.emits.into(), ..Emitted::default() })
    }

    fn compile_modifier(&mut self, _: &[u8], _: &[Vec<u8>]) -> Answer<Emitted> {
        Ok(Emitted::default())
    }

    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>> {
        Ok(String::from_utf8_lossy(code).replace("old", "new").into())
    }

    fn permit(&mut self, _: Permission<'_>) -> Answer<()> {
        Ok(())
    }
}
