//! The loader of programs.

use smarty_compiler::bytecode::Program;
use smarty_compiler::{Limits, PagePart, compile_page};

use crate::template;

/// Bytes are refused, or give a program that can be stored again.
pub fn check(input: &[u8]) {
    if let Some(program) = Program::decode(input) {
        check_stored(&program);
        // A page is put together from these later, so they are input too.
        _ = page_of(&program);
    }
}

/// A program from the compiler comes back from its bytes as it was, and so does a page of its nocache tags.
pub(crate) fn check_program(program: &Program) {
    check_stored(program);
    page_of(program).inspect(check_stored);
}

fn check_stored(program: &Program) {
    let bytes = program.encode();
    // Compared as bytes, since a constant may be NaN.
    assert_eq!(Program::decode(&bytes).map(|loaded| loaded.encode()), Some(bytes), "{program:?}");
}

fn page_of(program: &Program) -> Option<Program> {
    compile_page(program.deferred.iter().cloned().map(|tag| PagePart::Deferred(tag.into())), &Limits::default()).ok()
}

pub fn seeds() -> Vec<Vec<u8>> {
    template::programs().iter().map(Program::encode).collect()
}
