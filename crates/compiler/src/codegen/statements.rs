//! Statements that do not jump.

use super::Emitter;
use super::expressions::without_text_cast;
use crate::Error;
use crate::bytecode::{
    Assign, BodyId, Callee, Constant, Include, InstructionId, Op, Operand, PrintSite, Scope, Smarty2Op, TextRange,
};
use crate::ir::{Expr, Line, Stmt};

impl<'a> Emitter<'_, 'a> {
    pub fn lines(&mut self, lines: &'a [Line]) -> Result<(), Error> {
        for Line(line, statement) in lines {
            self.scratch_in_use = 0;
            if let Stmt::Text(text) = statement {
                match text.strip_prefix(b"\n").filter(|_| self.swallows_newline) {
                    Some(rest) => self.text(rest),
                    None => self.text(text),
                }
            } else {
                self.line = *line;
                self.statement(statement)?;
            }
            self.swallows_newline = matches!(statement, Stmt::Deferred(tag) if tag.swallows_newline && !self.defers);
        }
        Ok(())
    }

    fn text(&mut self, text: &[u8]) {
        if !text.is_empty() {
            // `Tables::finish` refuses a text whose offsets do not fit.
            let range = TextRange { start: self.tables.page_text.len() as u32, length: text.len() as u32 };
            self.tables.page_text.extend_from_slice(text);
            self.push(Op::Text(range));
        }
    }

    /// Returns the position of the instruction that prints, unless the value is a literal text.
    fn print(&mut self, value: &'a Expr) -> Option<InstructionId> {
        let op = match without_text_cast(value) {
            Expr::Literal(Constant::Text(text)) | Expr::Quoted(text) => {
                self.text(text);
                return None;
            }
            Expr::Escape(value) => Op::PrintEscaped(self.operand(value)),
            call if let Some((value, charset)) = call.as_auto_escaped() => {
                Op::PrintAutoEscaped { value: self.operand(value), charset: charset.map(|it| self.tables.text(it)) }
            }
            value => Op::Print(self.operand(value)),
        };
        Some(self.push(op))
    }

    fn statement(&mut self, statement: &'a Stmt) -> Result<(), Error> {
        let op = match statement {
            Stmt::Print(value) => {
                self.print(value);
                return Ok(());
            }
            Stmt::PrintTag(value, tag) => {
                if let Some(position) = self.print(value) {
                    let body = self.tables.program.bodies.len() as BodyId;
                    self.tables.prints.push(PrintSite { body, position, tag: (**tag).clone() });
                }
                return Ok(());
            }
            Stmt::Evaluate(value) => {
                let (value, to) = if let Expr::Keep(kept, value) = value {
                    (&**value, self.temporary(*kept))
                } else {
                    (value, self.scratch())
                };
                self.compute(value, to);
                return Ok(());
            }
            Stmt::Store(Expr::Path(place), value) => {
                let to = self.scratch();
                self.compute(value, to);
                Op::Store { place: self.path(place, false), value: Operand::Take(to) }
            }
            Stmt::BeginBuffer => Op::BeginBuffer,
            Stmt::EndBuffer(text) => Op::EndBuffer { to: self.temporary(*text) },
            Stmt::DeclareCounter(name) => Op::DeclareCounter { name: self.operand(name) },
            Stmt::Assign(assign) => {
                let operands = self
                    .operands([&assign.name].into_iter().chain(assign.keys.iter().flatten()).chain([&assign.value]));
                let [name, given @ .., value] = operands.as_slice() else { return Err(self.mismatch()) };
                let mut given = given.iter().copied();
                let keys = assign.keys.iter().map(|key| key.as_ref().and_then(|_| given.next())).collect();
                Op::Assign(Box::new(Assign {
                    name: *name,
                    keys,
                    value: *value,
                    scope: assign.scope,
                    nocache: assign.nocache,
                }))
            }
            Stmt::AssignResult { name, value, scope, nocache } => {
                let [name, value] = self.each([name, value]);
                Op::AssignResult { name, value, scope: *scope, nocache: *nocache }
            }
            Stmt::BeginCapture(parts) => {
                let [name, assign, append] = self.each(parts.each_ref());
                Op::BeginCapture { name, assign, append }
            }
            Stmt::EndCapture => Op::EndCapture,
            Stmt::LoadConfig { file, section, scope } => {
                let [file, section] = self.each([file, section]);
                Op::LoadConfig { file, section, scope: *scope }
            }
            Stmt::PushTagStack(name, attributes) => {
                Op::PushTagStack { name: self.tables.text(name), attributes: self.entries(attributes) }
            }
            Stmt::PopTagStack => Op::PopTagStack,
            Stmt::Include(include) => {
                let [cache_id, compile_id, lifetime] = include.settings.each_ref().map(Option::as_ref);
                let parts = [include.outer_variables.as_ref(), Some(&include.file), cache_id, compile_id, lifetime];
                let ([outer_variables, Some(file), cache_id, compile_id, cache_lifetime], variables) =
                    self.with_entries(parts, &include.variables)
                else {
                    return Err(self.mismatch());
                };
                Op::Include(Box::new(Include {
                    outer_variables,
                    file,
                    cache_id,
                    compile_id,
                    cache_lifetime,
                    variables,
                    caching: include.caching,
                    scope: include.scope,
                    is_merged: include.is_merged,
                }))
            }
            Stmt::CallFunction { name, attributes, live } => {
                let ([Some(name)], attributes) = self.with_entries([Some(name)], attributes) else {
                    return Err(self.mismatch());
                };
                Op::CallFunction { name, attributes, live: *live }
            }
            Stmt::BeginInheritance { child } => Op::BeginInheritance { child: *child },
            Stmt::EndChild(parent) => Op::EndChild { parent: parent.as_ref().map(|parent| self.operand(parent)) },
            Stmt::Block { name, index, nested } => {
                Op::Block { name: self.operand(name), index: *index, nested: *nested }
            }
            Stmt::BlockChild => Op::BlockChild,
            Stmt::BlockParent(tag) => Op::BlockParent { tag: self.tables.text(tag) },
            Stmt::Debug => Op::Debug,
            Stmt::MakeNocache(_) if !self.defers => return Ok(()),
            Stmt::MakeNocache(name) => Op::MakeNocache { name: self.tables.text(name) },
            Stmt::DeferInsert { callee, attributes, assign } => {
                let (([assign], attributes), callee) =
                    (self.with_entries([assign.as_ref()], attributes), self.tables.callee(callee));
                if self.defers {
                    Op::DeferInsert { callee, attributes, assign }
                } else {
                    let to = self.scratch();
                    self.push(Op::CallTag { to, callee, attributes });
                    let value = Operand::Take(to);
                    assign.map_or(Op::Print(value), |name| Op::AssignResult {
                        name,
                        value,
                        scope: Scope::Inherited,
                        nocache: true,
                    })
                }
            }
            Stmt::Deferred(tag) if !self.defers => return self.lines(&tag.lines),
            Stmt::Deferred(tag) if tag.lines.iter().any(|line| matches!(line.1, Stmt::Block { .. })) => {
                let message =
                    format!("A {{block}} cannot stand in an attribute of a nocache tag, at line {}.", self.line);
                return Err(Error::Unsupported(crate::SyntaxError {
                    message: message.into(),
                    line: self.line,
                    offset: 0,
                }));
            }
            Stmt::Deferred(tag) => {
                self.tables.program.deferred.push(postcard::to_stdvec(tag).unwrap_or_default());
                Op::Defer(self.tables.program.deferred.len() as u32 - 1)
            }
            Stmt::PushScope => Op::PushScope,
            Stmt::PopScope => Op::PopScope,
            Stmt::Origin(file) => Op::Origin(self.tables.text(file)),
            Stmt::Smarty2(op, values) if !matches!(op, Smarty2Op::BeginForeach | Smarty2Op::BeginSection) => {
                Op::Smarty2 { op: *op, operands: self.operands(values.iter()).collect() }
            }
            Stmt::Php(php) => {
                let mut code = Vec::new();
                php.append_to(&mut code, |_| None);
                self.tables.program.callees.push(Callee::PhpStatements(code));
                let callee = self.tables.program.callees.len() as u32 - 1;
                Op::Call { to: self.scratch(), callee, arguments: Box::default() }
            }
            Stmt::PhpContext(_) => return Ok(()),
            control => return self.control(control),
        };
        self.push(op);
        Ok(())
    }
}
