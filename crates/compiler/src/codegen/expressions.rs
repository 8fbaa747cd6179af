//! Expressions that need instructions.

use std::sync::LazyLock;

use smallvec::SmallVec;

use super::Emitter;
use super::operands::constant_array;
use crate::bytecode::{
    self, Argument, BlockCall, Callee, Constant, InstructionId, MethodCall, Op, Operand, PluginKind, Reg, UnaryOp,
};
use crate::ir::{Expr, Root, Special};

pub type Jumps = SmallVec<[InstructionId; 2]>;

static ESCAPE: LazyLock<Callee> =
    LazyLock::new(|| Callee::Builtin { kind: PluginKind::Modifier, name: "escape_inline".into() });

impl<'a> Emitter<'_, 'a> {
    /// Evaluates an expression into a register.
    pub fn compute(&mut self, value: &'a Expr, to: Reg) {
        let op = match value {
            Expr::Group(inner) => return self.compute(inner, to),
            Expr::And(_) | Expr::Or(_) | Expr::Coalesce(_) | Expr::Default(_) | Expr::Elvis(_) | Expr::Ternary(_) => {
                return self.choose(value, to);
            }
            Expr::NullSafe(kept, sides) => return self.null_safe(*kept, sides, false, to),
            Expr::Literal(_) | Expr::Quoted(_) | Expr::Temporary(_) | Expr::Path(_) => {
                Op::Move { to, from: self.operand(value) }
            }
            Expr::Keep(temporary, inner) => {
                let kept = self.temporary(*temporary);
                self.compute(inner, kept);
                Op::Move { to, from: Operand::Copy(kept) }
            }
            Expr::Silenced(inner) => {
                let saved = self.scratch();
                self.push(Op::Silence { saved });
                self.compute(inner, to);
                Op::Unsilence { saved }
            }
            Expr::Unary(op, inner) => Op::Unary { op: *op, to, value: self.operand(inner) },
            Expr::Binary(op, sides) => {
                let [left, right] = self.sides(*op, sides);
                Op::Binary { op: *op, to, left, right }
            }
            _ => self.operation(value, to),
        };
        self.push(op);
    }

    /// Apart from [`Emitter::compute`] to keep the frames of its deepest recursion small.
    #[inline(never)]
    fn operation(&mut self, value: &'a Expr, to: Reg) -> Op {
        match value {
            Expr::Concat(parts) => {
                Op::Concat { to, parts: self.operands(parts.iter().map(without_text_cast)).collect() }
            }
            Expr::Array(entries) => match constant_array(entries) {
                Some(array) => Op::Move { to, from: Operand::Const(self.tables.constant(array)) },
                None => Op::Array { to, entries: self.entries(entries) },
            },
            Expr::IsSet(path) => Op::IsSet { to, path: self.path(path, true) },
            Expr::IsEmpty(path) => Op::IsEmpty { to, path: self.path(path, true) },
            Expr::InstanceOf(sides) => {
                let [value, class] = self.each(sides.each_ref());
                Op::InstanceOf { to, value, class }
            }
            Expr::Increment { place, decrement, post } => {
                Op::Increment { to, place: self.path(place, false), decrement: *decrement, post: *post }
            }
            Expr::Escape(inner) => Op::Call {
                to,
                arguments: [Argument { value: self.operand(inner), place: None }].into(),
                callee: self.tables.callee(&ESCAPE),
            },
            Expr::Special(special, operand) => Op::Special { to, special: self.special(special, operand.as_deref()) },
            Expr::Call(callee, arguments) => {
                let may_bind = matches!(**callee, Callee::Function { .. } | Callee::ObjectMethod { .. })
                    || matches!(arguments.first(), Some(Expr::Path(path)) if matches!(path.root, Root::Smarty2(_)));
                Op::Call {
                    to,
                    arguments: self.with_arguments([], arguments, may_bind).1,
                    callee: self.tables.callee(callee),
                }
            }
            Expr::CallOnEach(callee, arguments) => Op::CallOnEach {
                to,
                arguments: self.with_arguments([], arguments, false).1,
                callee: self.tables.callee(callee),
            },
            Expr::CallTag(callee, attributes) => {
                Op::CallTag { to, attributes: self.entries(attributes), callee: self.tables.callee(callee) }
            }
            Expr::CallBlock(call) => {
                let ([content], attributes) = self.with_entries([call.content.as_ref()], &call.attributes);
                let content = content
                    .map(|content| if let Operand::Copy(text) = content { Operand::Take(text) } else { content });
                Op::CallBlock(Box::new(BlockCall {
                    to,
                    repeat: self.temporary(call.repeat),
                    callee: self.tables.callee(&call.callee),
                    attributes,
                    content,
                }))
            }
            Expr::Method(method) => {
                let ([target, name], arguments) =
                    self.with_arguments([&method.target, &method.name], &method.arguments, true);
                let call = Box::new(MethodCall { to, target, name, arguments, site: self.tables.site() });
                if method.is_static { Op::CallStatic(call) } else { Op::CallMethod(call) }
            }
            Expr::Eval(source) => Op::Eval { to, source: self.operand(source) },
            other => Op::Move { to, from: self.operand(other) },
        }
    }

    fn special(&mut self, special: &'a Special, operand: Option<&'a Expr>) -> bytecode::Special {
        let given = operand.map(|operand| self.operand(operand));
        let mut operand = || given.unwrap_or_else(|| Operand::Const(self.tables.constant(Constant::Null)));
        match special {
            Special::Plain(special) => *special,
            Special::Config => bytecode::Special::Config(operand()),
            Special::Capture => bytecode::Special::Capture(given),
            Special::ConstantOrNull => bytecode::Special::ConstantOrNull(operand()),
            Special::ClassConstant(name) => {
                bytecode::Special::ClassConstant { class: operand(), name: self.tables.text(name) }
            }
            Special::Constant(name) => bytecode::Special::Constant(self.tables.text(name)),
            Special::Stream(url) => bytecode::Special::Stream(self.tables.text(url)),
        }
    }

    /// The operators that evaluate only one of their sides.
    #[inline(never)]
    fn choose(&mut self, value: &'a Expr, to: Reg) {
        const FLAGS: &[Expr; 2] = &[Expr::Literal(Constant::Bool(true)), Expr::Literal(Constant::Bool(false))];
        let (done, otherwise) = match value {
            Expr::Coalesce(sides) if matches!(sides[1], Expr::Literal(Constant::Null)) => {
                let from = self.quiet_operand(&sides[0]);
                self.push(Op::Move { to, from });
                return;
            }
            Expr::Coalesce(sides) | Expr::Default(sides) => {
                let (or_blank, value) = (matches!(value, Expr::Default(_)), self.quiet_operand(&sides[0]));
                (self.push(Op::Coalesce { to, value, or_blank, target: 0 }), &sides[1])
            }
            Expr::Elvis(sides) => {
                self.compute(&sides[0], to);
                (self.push(Op::JumpIf { value: Operand::Copy(to), when: true, target: 0 }), &sides[1])
            }
            _ => {
                let [condition, chosen, otherwise] =
                    if let Expr::Ternary(parts) = value { parts.each_ref() } else { [value, &FLAGS[0], &FLAGS[1]] };
                let failed = self.jump_if(condition, false);
                self.compute(chosen, to);
                let done = self.push(Op::Jump(0));
                self.land(failed);
                (done, otherwise)
            }
        };
        self.compute(otherwise, to);
        self.land([done]);
    }

    /// Tests a condition, and returns the jumps that are taken if its truth is `when`.
    pub fn jump_if(&mut self, condition: &'a Expr, when: bool) -> Jumps {
        let op = match condition.without_parentheses() {
            Expr::Unary(UnaryOp::Not, inner) => return self.jump_if(inner, !when),
            logical @ (Expr::And(sides) | Expr::Or(sides)) => {
                let deciding = matches!(logical, Expr::Or(_));
                let mut decided = self.jump_if(&sides[0], deciding);
                let jumps = self.jump_if(&sides[1], when);
                if deciding == when {
                    decided.extend(jumps);
                    return decided;
                }
                self.land(decided);
                return jumps;
            }
            Expr::Binary(op, sides) => {
                let [left, right] = self.sides(*op, sides);
                Op::JumpIfBinary { op: *op, left, right, when, target: 0 }
            }
            other => Op::JumpIf { value: self.operand(other), when, target: 0 },
        };
        Jumps::from_slice(&[self.push(op)])
    }
}

/// For a place that converts its value to text anyway.
pub fn without_text_cast(value: &Expr) -> &Expr {
    match value.without_parentheses() {
        Expr::Unary(UnaryOp::ToString, inner) => inner,
        other => other,
    }
}
