//! How much memory a program takes in the [store](super::store), worked out before it is put there.

use smarty_compiler::bytecode::{Body, Callee, Constant, Instruction, Op, Path, Program};
use zend::Value;

use super::code::{ResolvedCallee, SharedProgram};

/// What an instruction's shortcut takes at most, on average over a program.
pub const SHORTCUT: usize = 110;

/// What the system's allocator adds to a block, on average.
const OVERHEAD: usize = 16;
const POINTER: usize = size_of::<usize>();

/// The bytes that a program takes once it is stored, before it has any shortcuts.
pub fn of_program(program: &Program) -> usize {
    /// The program itself, its tables, its texts and its file's header are a block each.
    const BLOCKS: usize = 16;
    size_of::<SharedProgram>()
        + BLOCKS * OVERHEAD
        + program.text.len()
        + program.prints.encoded_size()
        + size_of_val(&*program.blocks)
        + program.bodies.iter().map(of_body).sum::<usize>()
        + program.callees.iter().map(of_callee).sum::<usize>()
        + program.paths.iter().map(|path| size_of::<Path>() + POINTER + of_block(&*path.steps)).sum::<usize>()
        + program.constants.iter().map(of_constant).sum::<usize>()
        + program.deferred.iter().map(|tag| of_block(&**tag)).sum::<usize>()
}

/// Something that has a block of its own, unless it is empty.
fn of_block<T: ?Sized>(content: &T) -> usize {
    if size_of_val(content) == 0 { 0 } else { size_of_val(content) + OVERHEAD }
}

/// With the table of its shortcuts.
fn of_body(body: &Body) -> usize {
    let of_instruction = |instruction: &Instruction| size_of::<Instruction>() + POINTER + of_operands(&instruction.op);
    size_of::<Body>() + 2 * (POINTER + OVERHEAD) + body.code.iter().map(of_instruction).sum::<usize>()
}

/// What an instruction has in blocks of their own.
fn of_operands(op: &Op) -> usize {
    match op {
        Op::Concat { parts: operands, .. } | Op::Smarty2 { operands, .. } => of_block(&**operands),
        Op::Call { arguments, .. } | Op::CallOnEach { arguments, .. } => of_block(&**arguments),
        Op::Array { entries, .. }
        | Op::EnterFunction { defaults: entries, .. }
        | Op::CallTag { attributes: entries, .. }
        | Op::CallFunction { attributes: entries, .. }
        | Op::PushTagStack { attributes: entries, .. }
        | Op::DeferInsert { attributes: entries, .. } => of_block(&**entries),
        Op::CallBlock(call) => of_block(&**call) + of_block(&*call.attributes),
        Op::CallMethod(call) | Op::CallStatic(call) => of_block(&**call) + of_block(&*call.arguments),
        Op::Assign(tag) => of_block(&**tag) + of_block(&*tag.keys),
        Op::Include(tag) => of_block(&**tag) + of_block(&*tag.variables),
        Op::BeginForeach(tag) => of_block(&**tag),
        Op::BeginSection(tag) => of_block(&**tag),
        _ => 0,
    }
}

fn of_callee(callee: &Callee) -> usize {
    let texts = match callee {
        Callee::Builtin { name, .. } => of_block(&**name),
        // The name becomes a constant too.
        Callee::Registered { name, .. } => of_block(&**name) + size_of::<Value>() + of_string(name),
        Callee::DefaultHandler { name, .. } => of_block(&**name),
        Callee::Function { name, file } => of_block(&**name) + file.as_deref().map_or(0, of_block),
        Callee::ObjectMethod { object, method } => of_block(&**object) + of_block(&**method),
        // The code is copied into a virtual file.
        Callee::PhpExpression(code) | Callee::PhpStatements(code) | Callee::PhpScript(code) => 2 * of_block(&**code),
    };
    size_of::<(Callee, ResolvedCallee)>() + texts
}

/// As one of PHP's values.
fn of_constant(constant: &Constant) -> usize {
    const ARRAY_HEAD: usize = 120;
    let content = match constant {
        Constant::Text(bytes) => of_string(bytes),
        Constant::Array(entries) => {
            let of_entry = |(key, value): &_| of_constant(key) + of_constant(value) + 2 * OVERHEAD;
            ARRAY_HEAD + entries.iter().map(of_entry).sum::<usize>()
        }
        _ => 0,
    };
    size_of::<Value>() + content
}

/// One of PHP's strings, which has a head and a terminator.
fn of_string(bytes: &[u8]) -> usize {
    const HEAD: usize = 24;
    (HEAD + bytes.len() + 1).next_multiple_of(POINTER)
}
