//! A body in which plugins' PHP spans tags, shares variables or leaves early.
//!
//! That PHP becomes one function, which is called the body's script. The template's own statements stay bytecode. They are
//! cut into segments, each ending in a return, and the script runs a segment by calling `resume()` with its position.
//!
//! A branch or loop of the template's that has some of the PHP within it must also be one in the script, so that PHP's
//! `break` and `return` work. Its condition and its body are still segments: `while (resume(12)) { resume(17); … }`.

use super::Emitter;
use crate::Error;
use crate::bytecode::{Callee, InstructionId, LoopProperties, Op, Operand, Reg, Smarty2Op};
use crate::ir::{Expr, Line, Php, Stmt};
use crate::php::end_statement;

/// Where a segment leaves its result.
const RESULT: Reg = 0;
/// In a script that declares functions, which may be called when it has ended: the name of its program and body.
pub const PROGRAM_NAME: &[u8] = b"__SMARTY_PROGRAM__";

/// A branch or loop of the template's that is open in the script.
enum OpenInScript {
    /// With how many braces are open, since each `{elseif}` adds one.
    If(usize),
    While,
    /// A block plugin's loop, which `{break}` does not count.
    Repeat,
    /// The VM keeps its state.
    Iteration {
        restores_item: bool,
    },
    Otherwise,
}

struct Script {
    code: Vec<u8>,
    /// The template's line that the code has reached.
    line: u32,
    context: Vec<u8>,
    /// Some of its segments may be called from functions that it declares.
    body: Option<usize>,
    open: Vec<OpenInScript>,
    /// Where the segment began that is being generated.
    segment: Option<InstructionId>,
}

fn opens(statement: &Stmt) -> bool {
    matches!(statement, Stmt::If(_)) || opens_loop(statement)
}

fn opens_loop(statement: &Stmt) -> bool {
    matches!(
        statement,
        Stmt::While { .. }
            | Stmt::Repeat(_)
            | Stmt::Foreach(_)
            | Stmt::Section(_)
            | Stmt::Smarty2(Smarty2Op::BeginForeach | Smarty2Op::BeginSection, _)
    )
}

/// For each statement, whether it belongs to the script. A `{break}` does if the loop that it leaves may.
fn in_script(lines: &[&Line]) -> Vec<bool> {
    let mut belongs = vec![false; lines.len()];
    for counts_breaks in [false, true] {
        let (mut open, mut has_loop) = (Vec::new(), Vec::new());
        for (position, Line(_, statement)) in lines.iter().enumerate() {
            let is_in_loop = has_loop.last().copied().unwrap_or(false);
            match statement {
                Stmt::Else | Stmt::ElseIf(_) | Stmt::LoopElse | Stmt::EndIf | Stmt::EndLoop if !open.is_empty() => {
                    if matches!(statement, Stmt::EndIf | Stmt::EndLoop) {
                        has_loop.pop();
                        open.pop();
                    }
                }
                Stmt::Php(_) | Stmt::Break { .. }
                    if matches!(statement, Stmt::Php(_)) || (counts_breaks && is_in_loop) =>
                {
                    belongs[position] = true;
                    for &opener in open.iter().rev() {
                        if std::mem::replace(&mut belongs[opener], true) {
                            break;
                        }
                    }
                }
                _ if opens(statement) => {
                    open.push(position);
                    has_loop.push(is_in_loop || (belongs[position] && opens_loop(statement)));
                }
                _ => {}
            }
        }
    }
    belongs
}

impl Script {
    fn put(&mut self, parts: &[&[u8]]) {
        end_statement(&mut self.code);
        parts.iter().for_each(|part| self.code.extend(*part));
    }

    fn call(&self, segment: InstructionId) -> Vec<u8> {
        let context = String::from_utf8_lossy(&self.context);
        let name = String::from_utf8_lossy(PROGRAM_NAME);
        match self.body {
            None => format!(r"\SmartyNative\resume($_smarty_frame,{segment},{context})"),
            Some(body) => format!(
                r"\SmartyNative\resume($_smarty_frame??=\SmartyNative\enter('{name}{body}'),{segment},isset({context})?{context}:null)"
            ),
        }
        .into()
    }

    fn loops(&self) -> u32 {
        self.open
            .iter()
            .filter(|construct| matches!(construct, OpenInScript::Iteration { .. } | OpenInScript::Otherwise))
            .count() as u32
    }
}

impl<'a> Emitter<'_, 'a> {
    /// The statements that run in this body, with those of nocache tags that run on the spot.
    pub(super) fn flattened(&self, runs: &[&'a [Line]]) -> impl Iterator<Item = &'a Line> {
        let defers = self.defers;
        runs.iter().flat_map(|run| *run).flat_map(move |line| match &line.1 {
            Stmt::Deferred(tag) if !defers => tag.lines.as_slice(),
            _ => std::slice::from_ref(line),
        })
    }

    pub(super) fn script(&mut self, lines: &[&'a Line]) -> Result<(), Error> {
        let pieces = || lines.iter().filter_map(|line| if let Stmt::Php(php) = &line.1 { Some(php) } else { None });
        let mut script = Script {
            code: Vec::new(),
            line: 1,
            context: pieces().next().map(|php| php.context.clone()).unwrap_or_default(),
            body: pieces().any(|php| php.declares_function()).then_some(self.tables.program.bodies.len()),
            open: Vec::new(),
            segment: None,
        };
        let callee = self.tables.program.callees.len();
        self.tables.program.callees.push(Callee::PhpScript(Vec::new()));
        self.push(Op::Script(callee as u32));
        self.push(Op::Return);
        for (line, belongs) in lines.iter().zip(in_script(lines)) {
            let is_part = matches!(line.1, Stmt::Else | Stmt::ElseIf(_) | Stmt::LoopElse | Stmt::EndIf | Stmt::EndLoop);
            let is_outermost = self.constructs.is_empty();
            if is_outermost && (belongs || is_part || matches!(line.1, Stmt::PhpContext(_))) {
                (self.line, self.scratch_in_use) = (line.0, 0);
                self.script_statement(&mut script, line)?;
            } else {
                script.segment.get_or_insert(self.here());
                self.lines(std::slice::from_ref(line))?;
            }
        }
        self.end_segment(&mut script);
        end_statement(&mut script.code);
        self.tables.program.callees[callee] = Callee::PhpScript(script.code);
        if script.open.is_empty() { Ok(()) } else { Err(self.mismatch()) }
    }

    fn end_segment(&mut self, script: &mut Script) {
        if let Some(start) = script.segment.take() {
            self.push(Op::Return);
            script.put(&[&script.call(start), b";"]);
        }
    }

    /// A segment of its own, as an expression of the script's.
    fn segment(&mut self, script: &Script, generate: impl FnOnce(&mut Self)) -> Vec<u8> {
        let start = self.here();
        generate(self);
        self.push(Op::Return);
        script.call(start)
    }

    fn value(&mut self, script: &Script, value: &'a Expr) -> Vec<u8> {
        self.segment(script, |emitter| {
            let to = emitter.scratch();
            emitter.compute(value, to);
            emitter.push(Op::Move { to: RESULT, from: Operand::Take(to) });
        })
    }

    /// Whether an instruction on the innermost loop jumps. PHP may have left loops within that one.
    fn test(&mut self, script: &Script, jump: Op) -> Vec<u8> {
        self.segment(script, |emitter| {
            let [no, yes] = [false, true].map(|truth| emitter.tables.constant(crate::bytecode::Constant::Bool(truth)));
            emitter.push(Op::KeepLoops(script.loops()));
            let jump = emitter.push(jump);
            emitter.push(Op::Move { to: RESULT, from: Operand::Const(no) });
            emitter.push(Op::Return);
            emitter.land([jump]);
            emitter.push(Op::Move { to: RESULT, from: Operand::Const(yes) });
        })
    }

    fn script_statement(&mut self, script: &mut Script, Line(line, statement): &'a Line) -> Result<(), Error> {
        if matches!(statement, Stmt::Foreach(_) | Stmt::Section(_) | Stmt::Smarty2(..)) {
            script.segment.get_or_insert(self.here());
            self.push(Op::KeepLoops(script.loops()));
            self.begin_iteration_only(statement)?;
        } else if let (Stmt::LoopElse | Stmt::EndLoop, Some(OpenInScript::Iteration { restores_item: true })) =
            (statement, script.open.last())
        {
            script.segment.get_or_insert(self.here());
            self.push(Op::KeepLoops(script.loops()));
            self.push(Op::RestoreItem);
        }
        self.end_segment(script);
        match (statement, script.open.last_mut()) {
            (Stmt::Php(php), _) => self.piece(script, php, *line),
            (Stmt::PhpContext(variable), _) => script.context.clone_from(variable),
            (Stmt::If(condition), _) => {
                script.put(&[b"if (", &self.value(script, condition), b") {"]);
                script.open.push(OpenInScript::If(1));
            }
            (Stmt::Else, Some(OpenInScript::If(_))) => script.put(&[b"} else {"]),
            (Stmt::ElseIf(condition), Some(OpenInScript::If(braces))) => {
                *braces += 1;
                script.put(&[b"if (", &self.value(script, condition), b") {"]);
            }
            (Stmt::EndIf, Some(&mut OpenInScript::If(braces))) => {
                script.put(&[&b"}".repeat(braces)]);
                script.open.pop();
            }
            (Stmt::While { condition, step }, _) => {
                let (test, mut outcome) = (self.value(script, condition), Ok(()));
                let step =
                    if step.is_empty() { Vec::new() } else { self.segment(script, |it| outcome = it.lines(step)) };
                script.put(&[b"for (;", &test, b";", &step, b") {"]);
                script.open.push(outcome.map(|()| OpenInScript::While)?);
            }
            (Stmt::Repeat(flag), _) => {
                let from = Operand::Copy(self.temporary(*flag));
                script.put(&[
                    b"while (",
                    &self.segment(script, |it| _ = it.push(Op::Move { to: RESULT, from })),
                    b") {",
                ]);
                script.open.push(OpenInScript::Repeat);
            }
            (Stmt::Foreach(_) | Stmt::Section(_) | Stmt::Smarty2(..), _) => {
                let restores_item =
                    matches!(statement, Stmt::Foreach(tag) if tag.item_properties != LoopProperties::default());
                script.open.push(OpenInScript::Iteration { restores_item });
                script.put(&[b"while (", &self.test(script, Op::Next { body: 0 }), b") {"]);
            }
            (Stmt::LoopElse, Some(construct @ OpenInScript::Iteration { .. })) => {
                *construct = OpenInScript::Otherwise;
                script.put(&[b"} if (!", &self.test(script, Op::JumpIfLooped(0)), b") {"]);
            }
            (
                Stmt::EndLoop,
                Some(
                    OpenInScript::While
                    | OpenInScript::Repeat
                    | OpenInScript::Iteration { .. }
                    | OpenInScript::Otherwise,
                ),
            ) => {
                script.put(&[b"}"]);
                script.open.pop();
                script.segment = Some(self.push(Op::KeepLoops(script.loops())));
            }
            (Stmt::Break { levels, continues }, _) => {
                let loops = script
                    .open
                    .iter()
                    .rev()
                    .filter(|construct| !matches!(construct, OpenInScript::If(_) | OpenInScript::Otherwise));
                let mut counted = loops.enumerate().filter(|(_, construct)| !matches!(construct, OpenInScript::Repeat));
                let (within, _) = counted.nth(levels.saturating_sub(1) as usize).ok_or_else(|| self.mismatch())?;
                script.put(&[format!("{} {};", if *continues { "continue" } else { "break" }, within + 1).as_bytes()]);
            }
            _ => return Err(self.mismatch()),
        }
        Ok(())
    }

    /// A plugin's PHP, on the line of its tag if that has not been passed.
    fn piece(&mut self, script: &mut Script, php: &'a Php, line: u32) {
        let values: Vec<_> = php.values.iter().map(|(number, value)| (*number, self.value(script, value))).collect();
        let start = script.code.len();
        script.code.resize(start + line.saturating_sub(script.line) as usize, b'\n');
        php.append_to(&mut script.code, |wanted| values.iter().find(|it| it.0 == wanted).map(|it| it.1.clone()));
        script.line += memchr::memchr_iter(b'\n', &script.code[start..]).count() as u32;
    }
}
