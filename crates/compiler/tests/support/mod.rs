//! An application with a few plugins, for compiling without PHP.
#![allow(dead_code)]

use smarty_compiler::bytecode::{Callee, Constant, Op, PluginKind, Program};
use smarty_compiler::host::{
    Answer, Emitted, Host, Modifier, ObjectMember, Permission, Signature, SourceAttribute, SourceModifier, Tag,
};
use smarty_compiler::{Diagnostic, Dialect, Error, Options, compile};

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

pub fn options() -> Options<'static> {
    Options::new(&Dialect::SMARTY_5)
}

pub fn compiled(source: &str) -> Program {
    compile(source.as_bytes(), &options(), &mut Application::default()).expect("a valid template")
}

/// The line and message of a template's syntax error.
pub fn fault(source: &str) -> (u32, String) {
    match compile(source.as_bytes(), &options(), &mut Application::default()) {
        Err(Error::Syntax(error) | Error::Limit(error) | Error::Unsupported(error)) => {
            (error.line, String::from_utf8_lossy(&error.message).into())
        }
        other => panic!("expected a syntax error, got {other:?}"),
    }
}

/// The texts of the main body, with `·` for each run of other instructions.
pub fn texts(program: &Program) -> String {
    let piece = |op: &Op| match op {
        Op::Text(text) => match &program.constants[*text as usize] {
            Constant::Text(text) => String::from_utf8_lossy(text).into_owned(),
            other => panic!("{other:?} is not text"),
        },
        Op::Return => String::new(),
        _ => "·".into(),
    };
    let mut pieces: Vec<_> = program.bodies[0].code.iter().map(|instruction| piece(&instruction.op)).collect();
    pieces.dedup_by(|next, previous| next == "·" && previous == "·");
    pieces.concat()
}

/// Asserts the marked text and the message of each diagnostic.
#[track_caller]
pub fn assert_marks(source: &str, diagnostics: &[Diagnostic], expected: &[(&str, &str)]) {
    let marks = diagnostics.iter().map(|it| (&source[it.span.clone()], str::from_utf8(&it.message).unwrap()));
    assert_eq!(Vec::from_iter(marks), expected);
}
