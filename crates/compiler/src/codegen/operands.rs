//! Operands and paths.
//!
//! A path operand is read only when its instruction runs. So where something after it needs instructions of its
//! own, it is read into a register first, which keeps warnings and side effects in PHP's order.

use super::Emitter;
use crate::bytecode::{self, Argument, BinaryOp, Callee, Constant, Entry, Op, Operand, PathId, UnaryOp};
use crate::ir::{Entries, Expr, Path, Root, Special, Step};
use crate::literals::integer_key;

/// Where PHP would keep a value, in the order that it prefers on the left of an operator.
#[derive(PartialEq, PartialOrd)]
enum Storage {
    Constant,
    Temporary,
    CallResult,
}

/// Whether an expression is an operand as it stands.
fn is_immediate(value: &Expr) -> bool {
    let is_fixed = |value: &Expr| matches!(value, Expr::Literal(_) | Expr::Quoted(_) | Expr::Temporary(_));
    match value.without_parentheses() {
        Expr::Path(path) => {
            let root = match &path.root {
                Root::Variable(value)
                | Root::VariableProperty(value, _)
                | Root::Value(value)
                | Root::StaticProperty(value, _) => is_fixed(value),
                Root::Superglobal(_) | Root::Smarty2(_) => true,
            };
            root && path.steps.iter().all(|step| match step {
                Step::Index(key) | Step::Property(key) => is_fixed(key) || is_silent(key),
                Step::Append => true,
            })
        }
        other => is_fixed(other),
    }
}

/// A loop's property, whose reading nothing can observe.
fn is_silent(value: &Expr) -> bool {
    matches!(value, Expr::Path(path) if path.quiet && is_immediate(value))
}

/// The array that a literal stands for, if it has nothing to compute.
pub fn constant_array(entries: &Entries) -> Option<Constant> {
    let constant = |value: &Expr| match value {
        Expr::Literal(constant) => Some(constant.clone()),
        Expr::Quoted(text) => Some(Constant::Text(text.clone())),
        _ => None,
    };
    let mut next_index = 0_i64;
    let entry = |(key, value): &(Option<Expr>, Expr)| {
        let index = match key.as_ref().map_or(Some(Constant::Int(next_index)), constant)? {
            Constant::Int(index) => index,
            Constant::Text(name) => match integer_key(&name) {
                Some(index) => index,
                None => return Some((Constant::Text(name), constant(value)?)),
            },
            _ => return None,
        };
        next_index = next_index.max(index.checked_add(1).filter(|_| index >= 0)?);
        Some((Constant::Int(index), constant(value)?))
    };
    entries.iter().map(entry).collect::<Option<_>>().map(Constant::Array)
}

impl<'a> Emitter<'_, 'a> {
    pub fn operand(&mut self, value: &'a Expr) -> Operand {
        crate::limits::checkpoint();
        match value.without_parentheses() {
            Expr::Literal(Constant::Text(text)) | Expr::Quoted(text) => Operand::Const(self.tables.text(text)),
            Expr::Literal(constant) => Operand::Const(self.tables.constant(constant.clone())),
            Expr::Temporary(temporary) => Operand::Copy(self.temporary(*temporary)),
            Expr::Path(path) => Operand::Path(self.path(path, false)),
            computed => {
                let to = self.scratch();
                self.compute(computed, to);
                Operand::Take(to)
            }
        }
    }

    /// An operand that is read without warnings, as on the left of `??`.
    pub fn quiet_operand(&mut self, value: &'a Expr) -> Operand {
        match value.without_parentheses() {
            Expr::Path(path) => Operand::Path(self.path(path, true)),
            Expr::Coalesce(sides) if matches!(sides[1], Expr::Literal(Constant::Null)) => self.quiet_operand(&sides[0]),
            Expr::NullSafe(kept, sides) => {
                let to = self.scratch();
                self.null_safe(*kept, sides, true, to);
                Operand::Take(to)
            }
            other => self.operand(other),
        }
    }

    /// An operand that has been read already.
    fn settled(&mut self, value: &'a Expr) -> Operand {
        match self.operand(value) {
            from @ Operand::Path(_) => {
                let to = self.scratch();
                self.push(Op::Move { to, from });
                Operand::Take(to)
            }
            other => other,
        }
    }

    /// The operands of one instruction, in the order in which it reads them.
    pub fn operands(&mut self, values: impl Iterator<Item = &'a Expr> + Clone) -> smallvec::IntoIter<[Operand; 4]> {
        let last_computed = values
            .clone()
            .enumerate()
            .filter(|(_, value)| !is_immediate(value))
            .last()
            .map_or(0, |(position, _)| position);
        let operand =
            |(position, value)| if position < last_computed { self.settled(value) } else { self.operand(value) };
        values.enumerate().map(operand).collect::<smallvec::SmallVec<_>>().into_iter()
    }

    /// PHP swaps the sides of a commutative operator to suit its handlers, which shows in its messages.
    pub fn sides(&mut self, op: BinaryOp, [left, right]: &'a [Expr; 2]) -> [Operand; 2] {
        let commutes = matches!(op, BinaryOp::Multiply | BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor);
        if !commutes || self.storage(left) >= self.storage(right) {
            return self.each([left, right]);
        }
        let left = self.settled(left);
        [self.operand(right), left]
    }

    fn storage(&self, value: &Expr) -> Storage {
        let is_constant = |value: &Expr| self.storage(value) == Storage::Constant;
        match value.without_parentheses() {
            Expr::Literal(_) | Expr::Quoted(_) => Storage::Constant,
            Expr::Unary(UnaryOp::Negate | UnaryOp::Plus, inner) if is_constant(inner) => Storage::Constant,
            Expr::Binary(_, sides) if sides.iter().rev().all(is_constant) => Storage::Constant,
            Expr::Path(path) if path.steps.is_empty() && matches!(path.root, Root::Variable(_)) => {
                if self.tables.variables_are_calls { Storage::CallResult } else { Storage::Temporary }
            }
            Expr::Call(callee, _) if matches!(&**callee, Callee::Builtin { name, .. } if name == "cat") => {
                Storage::Temporary
            }
            Expr::Call(..) | Expr::Method(_) | Expr::Special(Special::Config, _) => Storage::CallResult,
            _ => Storage::Temporary,
        }
    }

    pub fn each<const COUNT: usize>(&mut self, values: [&'a Expr; COUNT]) -> [Operand; COUNT] {
        let operands = self.operands(values.into_iter());
        std::array::from_fn(|position| operands.as_slice()[position])
    }

    /// The operands of some values that may be absent, and then those of entries.
    pub fn with_entries<const COUNT: usize>(
        &mut self,
        values: [Option<&'a Expr>; COUNT],
        entries: &'a Entries,
    ) -> ([Option<Operand>; COUNT], Box<[Entry]>) {
        let in_entries = entries.iter().flat_map(|(key, value)| key.iter().chain([value]));
        let mut operands = self.operands(values.into_iter().flatten().chain(in_entries));
        let values = values.map(|value| value.and_then(|_| operands.next()));
        let entry = |(key, _): &(Option<Expr>, Expr)| {
            Some(Entry { key: key.as_ref().and_then(|_| operands.next()), value: operands.next()? })
        };
        (values, entries.iter().filter_map(entry).collect())
    }

    pub fn entries(&mut self, entries: &'a Entries) -> Box<[Entry]> {
        self.with_entries([], entries).1
    }

    /// The operands of some values, and then those of a call's arguments.
    pub fn with_arguments<const COUNT: usize>(
        &mut self,
        values: [&'a Expr; COUNT],
        arguments: &'a [Expr],
        may_bind: bool,
    ) -> ([Operand; COUNT], Box<[Argument]>) {
        let operands = self.operands(values.into_iter().chain(arguments));
        let (leading, rest) = operands.as_slice().split_at(COUNT);
        let argument = |(argument, &value): (&'a Expr, &Operand)| {
            let place = match (argument, value) {
                (Expr::Path(path), _) if !may_bind || path.quiet => None,
                (_, Operand::Path(path)) => Some(path),
                (Expr::Path(path), _) if is_immediate(argument) => Some(self.path(path, false)),
                _ => None,
            };
            Argument { value, place }
        };
        (std::array::from_fn(|position| leading[position]), arguments.iter().zip(rest).map(argument).collect())
    }

    pub fn path(&mut self, path: &'a Path, quiet: bool) -> PathId {
        let root = match &path.root {
            Root::Variable(name) => match name.as_text().filter(|name| integer_key(name).is_none()) {
                Some(name) => bytecode::Root::Variable(self.tables.text(name)),
                None => bytecode::Root::VariableNamed(self.settled(name)),
            },
            Root::VariableProperty(variable, property) => bytecode::Root::VariableProperty {
                variable: self.settled(variable),
                property: self.tables.text(property),
            },
            Root::Smarty2(property) => bytecode::Root::Smarty2(*property),
            Root::Value(value) => bytecode::Root::Value(self.settled(value)),
            Root::Superglobal(name) => bytecode::Root::Superglobal(self.tables.text(name)),
            Root::StaticProperty(class, name) => {
                bytecode::Root::StaticProperty { class: self.settled(class), name: self.tables.text(name) }
            }
        };
        let steps = path.steps.iter().map(|step| self.step(step)).collect();
        self.tables.path(bytecode::Path { root, steps, quiet: quiet || path.quiet })
    }

    fn step(&mut self, step: &'a Step) -> bytecode::Step {
        match step {
            Step::Index(key) => match key.as_text().filter(|name| integer_key(name).is_none()) {
                Some(name) => bytecode::Step::Key(self.tables.text(name)),
                None if is_silent(key) => bytecode::Step::Index(self.operand(key)),
                None => bytecode::Step::Index(self.settled(key)),
            },
            Step::Property(name) => match name.as_text() {
                Some(name) => bytecode::Step::Property(self.tables.text(name), self.tables.site()),
                None => bytecode::Step::PropertyNamed(self.settled(name)),
            },
            Step::Append => bytecode::Step::Append,
        }
    }
}
