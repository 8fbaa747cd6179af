//! The inner loop: instructions that usually need nothing of PHP, run without copying or counting values.
//!
//! Each instruction has a shortcut at the same position. One that meets anything unusual has done nothing yet, and
//! leaves the work to the instruction.

use smarty_compiler::bytecode::{BinaryOp, Op, Operand, Reg, Target, UnaryOp};

use super::interpreter::Running;
use super::routes::{Route, Source, Tables};
use crate::builtins::html;
use crate::zend::output::Direct;
use crate::zend::{Kind, Still, Str, Value};

pub enum Shortcut {
    Text(Str),
    Print(Source),
    PrintEscaped(Source),
    Jump(Target),
    JumpIf {
        value: Source,
        when: bool,
        target: Target,
    },
    JumpIfBinary {
        op: BinaryOp,
        sides: Box<[Source; 2]>,
        when: bool,
        target: Target,
    },
    Binary {
        op: BinaryOp,
        to: Reg,
        sides: Box<[Source; 2]>,
    },
    Not {
        to: Reg,
        value: Source,
    },
    /// `isset()`, or `empty()` if `for_emptiness`.
    Probe {
        to: Reg,
        route: Route,
        for_emptiness: bool,
    },
    None,
}

impl Shortcut {
    /// `position` is the instruction's own. A jump backwards has none, since it must let PHP interrupt.
    pub fn of(op: &Op, position: Target, tables: &Tables) -> Self {
        let forwards = |target: Target| (target > position).then_some(target);
        let both = |left, right| Some(Box::new([tables.source(left)?, tables.source(right)?]));
        let probe = |to, path, for_emptiness| match tables.source(Operand::Path(path))? {
            Source::Route(route) => Some(Self::Probe { to, route, for_emptiness }),
            _ => None,
        };
        let shortcut = || {
            Some(match *op {
                Op::Text(text) => Self::Text(tables.text(text)?),
                Op::Print(value) => Self::Print(tables.source(value)?),
                Op::PrintEscaped(value) => Self::PrintEscaped(tables.source(value)?),
                Op::Jump(target) => Self::Jump(forwards(target)?),
                Op::JumpIf { value, when, target } => {
                    Self::JumpIf { value: tables.source(value)?, when, target: forwards(target)? }
                }
                Op::JumpIfBinary { op, left, right, when, target } => {
                    Self::JumpIfBinary { op, sides: both(left, right)?, when, target: forwards(target)? }
                }
                Op::Binary { op, to, left, right } => Self::Binary { op, to, sides: both(left, right)? },
                Op::Unary { op: UnaryOp::Not, to, value } => Self::Not { to, value: tables.source(value)? },
                Op::IsSet { to, path } => probe(to, path, false)?,
                Op::IsEmpty { to, path } => probe(to, path, true)?,
                _ => return None,
            })
        };
        shortcut().unwrap_or(Self::None)
    }
}

impl Running<'_> {
    /// Takes shortcuts for as long as they work, and returns the position of the instruction that must run next.
    #[inline(never)]
    pub fn take_shortcuts(&self, still: Still, shortcuts: &[Shortcut], mut next: usize) -> usize {
        let Some(output) = Direct::open(still) else { return next };
        while let Some(following) = self.take_shortcut(still, output, &shortcuts[next], next + 1) {
            next = following;
        }
        next
    }

    #[inline(always)]
    fn take_shortcut(&self, still: Still, output: Direct, shortcut: &Shortcut, following: usize) -> Option<usize> {
        let branch = |jumps: bool, target: Target| if jumps { target as usize } else { following };
        match shortcut {
            Shortcut::Text(text) => output.write_str(text),
            Shortcut::Print(source) => {
                let value = self.glance(still, source)?;
                match value.as_str() {
                    Some(text) => output.write_str(text),
                    None => print_scalar(value, output)?,
                }
                self.finish_with(source);
            }
            Shortcut::PrintEscaped(source) => {
                let value = self.glance(still, source)?;
                match value.as_str() {
                    Some(text) if html::is_plain(text) => output.write_str(text),
                    Some(text) => html::escape_into(text, |piece| output.write(piece)),
                    None => print_scalar(value, output)?,
                }
                self.finish_with(source);
            }
            Shortcut::Jump(target) => return Some(*target as usize),
            Shortcut::JumpIf { value, when, target } => {
                return Some(branch(self.truth(still, value)? == *when, *target));
            }
            Shortcut::JumpIfBinary { op, sides, when, target } => {
                return Some(branch(self.combine(still, *op, sides)?.is_true() == *when, *target));
            }
            Shortcut::Binary { op, to, sides } => self.set_scalar(still, *to, || self.combine(still, *op, sides))?,
            Shortcut::Not { to, value } => self.set_scalar(still, *to, || Some((!self.truth(still, value)?).into()))?,
            Shortcut::Probe { to, route, for_emptiness } => {
                self.set_scalar(still, *to, || self.probe_route(still, route, *for_emptiness).map(Value::from))?;
            }
            Shortcut::None => return None,
        }
        Some(following)
    }

    #[inline(never)]
    fn truth(&self, still: Still, source: &Source) -> Option<bool> {
        let value = self.glance(still, source)?;
        let is_taken = matches!(source, Source::Register { is_taken: true, .. });
        let truth = value.plain_truth().filter(|_| !is_taken || value.is_scalar())?;
        self.finish_with(source);
        Some(truth)
    }

    #[inline(never)]
    fn combine(&self, still: Still, op: BinaryOp, [left, right]: &[Source; 2]) -> Option<Value> {
        let result = self.glance(still, left)?.plain_binary(op, self.glance(still, right)?)?;
        self.finish_with(left);
        self.finish_with(right);
        Some(result)
    }

    #[inline(never)]
    fn probe_route(&self, still: Still, route: &Route, for_emptiness: bool) -> Option<bool> {
        let value = self.follow(still, route, true)?;
        if for_emptiness { value.plain_truth().map(|truth| !truth) } else { Some(!value.is_null()) }
    }

    /// Empties a register that has been read. It holds a scalar, so no destructor runs.
    #[inline(always)]
    fn finish_with(&self, source: &Source) {
        if let Source::Register { register, is_taken: true } = source {
            self.set(*register, Value::NULL);
        }
    }

    #[inline(always)]
    fn set_scalar(&self, still: Still, to: Reg, compute: impl FnOnce() -> Option<Value>) -> Option<()> {
        still.content(&self.registers[to as usize]).is_scalar().then(compute)?.map(|value| self.set(to, value))
    }
}

#[inline]
fn print_scalar(value: &Value, output: Direct) -> Option<()> {
    match value.kind() {
        Kind::Int(number) => output.write(itoa::Buffer::new().format(number).as_bytes()),
        Kind::Null | Kind::Bool(false) => {}
        Kind::Bool(true) => output.write(b"1"),
        _ => return None,
    }
    Some(())
}
