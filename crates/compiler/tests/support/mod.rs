//! Compiling without PHP.
#![allow(dead_code)]

mod application;

pub use application::Application;
use smarty_compiler::bytecode::{Op, Program};
use smarty_compiler::{Diagnostic, Dialect, Error, Options, compile};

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
        Op::Text(range) => String::from_utf8_lossy(range.of(&program.text).unwrap()).into_owned(),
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
