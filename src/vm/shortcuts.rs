//! The inner loop: instructions that usually need nothing of PHP, run without copying or counting values.
//!
//! Each instruction has a shortcut at the same position. One that meets anything unusual has done nothing yet, and
//! leaves the work to the instruction.

use smarty_compiler::bytecode::{BinaryOp, Instruction, Op, Operand, Reg, Special, Target, UnaryOp};

use super::interpreter::Running;
use super::machine::Loop;
use super::routes::{Recent, Route, Source, Tables};
use crate::builtins::html;
use crate::zend::output::Direct;
use crate::zend::{self, Arr, Still, Str, Value};

#[repr(u8)]
pub enum Shortcut {
    None,
    Text(Str),
    Print(Source),
    PrintEscaped(Source),
    /// Three instructions that divert nothing but a text, as in `{t}Hello{/t}`.
    Diverted {
        to: Reg,
        text: Str,
    },
    Config {
        to: Reg,
        name: Str,
    },
    Move {
        to: Reg,
        from: Route,
    },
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
    RestoreItem,
    Next {
        body: Target,
    },
}

impl Shortcut {
    pub fn all_of(code: &[Instruction], tables: &Tables) -> Box<[Self]> {
        (0..code.len()).map(|position| Self::of_first(&code[position..], tables).unwrap_or(Self::None)).collect()
    }

    fn of_first(code: &[Instruction], tables: &Tables) -> Option<Self> {
        let op = |position: usize| code.get(position).map(|instruction| &instruction.op);
        let both = |left, right| Some(Box::new([tables.source(left)?, tables.source(right)?]));
        let route = |path: u32| tables.routes[path as usize].clone();
        Some(match *op(0)? {
            Op::Text(text) => Self::Text(tables.text(text)?),
            Op::Print(value) => Self::Print(tables.source(value)?),
            Op::PrintEscaped(value) => Self::PrintEscaped(tables.source(value)?),
            Op::BeginBuffer => match (op(1)?, op(2)?) {
                (&Op::Text(text), &Op::EndBuffer { to }) => Self::Diverted { to, text: tables.text(text)? },
                _ => return None,
            },
            Op::Special { to, special: Special::Config(Operand::Const(name)) } => {
                Self::Config { to, name: tables.text(name)? }
            }
            Op::Move { to, from: Operand::Path(path) } => Self::Move { to, from: route(path)? },
            Op::Jump(target) => Self::Jump(target),
            Op::JumpIf { value, when, target } => Self::JumpIf { value: tables.source(value)?, when, target },
            Op::JumpIfBinary { op, left, right, when, target } => {
                Self::JumpIfBinary { op, sides: both(left, right)?, when, target }
            }
            Op::Binary { op, to, left, right } => Self::Binary { op, to, sides: both(left, right)? },
            Op::Unary { op: UnaryOp::Not, to, value } => Self::Not { to, value: tables.source(value)? },
            Op::IsSet { to, path } => Self::Probe { to, route: route(path)?, for_emptiness: false },
            Op::IsEmpty { to, path } => Self::Probe { to, route: route(path)?, for_emptiness: true },
            Op::RestoreItem => Self::RestoreItem,
            Op::Next { body } => Self::Next { body },
            _ => return None,
        })
    }
}

impl Running<'_> {
    /// Takes shortcuts for as long as they work, and returns the position of the instruction that must run next.
    #[inline(always)]
    pub fn take_shortcuts(&mut self, still: Still, shortcuts: &[Shortcut], mut next: usize) -> usize {
        let Some(output) = Direct::open(still) else { return next };
        let mut recent = Recent::default();
        loop {
            // Text and tags alternate, so this test spares most of the jumps through a table.
            if let Shortcut::Text(text) = &shortcuts[next] {
                output.write_str(text);
                next += 1;
            }
            match self.take_shortcut(still, &mut recent, output, &shortcuts[next], next) {
                Some(following) => next = following,
                None => return next,
            }
        }
    }

    #[inline(always)]
    fn take_shortcut<'s>(
        &mut self,
        still: Still<'s>,
        recent: &mut Recent<'s>,
        output: Direct,
        shortcut: &Shortcut,
        position: usize,
    ) -> Option<usize> {
        // A jump backwards is left to the instruction when PHP wants to interrupt.
        let reachable = |target: Target| Some(target as usize).filter(|&to| to > position || !zend::is_interrupted());
        match shortcut {
            Shortcut::None => return None,
            Shortcut::Text(_) => return Some(position),
            Shortcut::Print(source) | Shortcut::PrintEscaped(source) => {
                let value = self.glance(still, recent, source)?;
                match value.as_str() {
                    Some(text) if matches!(shortcut, Shortcut::Print(_)) || html::is_plain(text) => {
                        output.write_str(text);
                    }
                    Some(text) => html::escape_into(text, |piece| output.write(piece)),
                    None => print_scalar(value, output)?,
                }
                self.finish_with(source);
            }
            Shortcut::Diverted { to, text } => {
                return self.fill(still, *to, || Some(text.into())).map(|()| position + 3);
            }
            Shortcut::Config { to, name } => self.fill(still, *to, || self.template.config_variable(name))?,
            Shortcut::Move { to, from } => self.fill(still, *to, || self.copy_of(still, recent, from))?,
            Shortcut::Jump(target) => return reachable(*target),
            Shortcut::JumpIf { value, when, target } => {
                let target = reachable(*target)?;
                if self.truth(still, recent, value)? == *when {
                    return Some(target);
                }
            }
            Shortcut::JumpIfBinary { op, sides, when, target } => {
                let target = reachable(*target)?;
                if self.combine(still, recent, *op, sides)?.is_true() == *when {
                    return Some(target);
                }
            }
            Shortcut::Binary { op, to, sides } => self.fill(still, *to, || self.combine(still, recent, *op, sides))?,
            Shortcut::Not { to, value } => {
                self.fill(still, *to, || self.truth(still, recent, value).map(|truth| (!truth).into()))?;
            }
            Shortcut::Probe { to, route, for_emptiness } => {
                self.fill(still, *to, || self.probe_route(still, recent, route, *for_emptiness).map(Value::from))?;
            }
            Shortcut::RestoreItem => match self.stacks.loops.last()? {
                Loop::Foreach(foreach) if foreach.has_own_item(self.own_variables(still)?) => {}
                _ => return None,
            },
            Shortcut::Next { body } => {
                let (body, variables) = (reachable(*body)?, self.own_variables(still)?);
                let goes_on = match self.stacks.loops.last_mut()? {
                    Loop::Foreach(foreach) => foreach.advance_in_place(still, variables).map(|()| true)?,
                    Loop::Section(section) => section.advance_in_place(still, variables)?,
                    Loop::Classic(_) => return None,
                };
                if goes_on {
                    return Some(body);
                }
            }
        }
        Some(position + 1)
    }

    /// The template's variables, if nothing else holds the array.
    #[inline(always)]
    fn own_variables<'s>(&self, still: Still<'s>) -> Option<&'s Arr> {
        still.slot(self.template, self.variables).filter(|variables| variables.is_unshared())?.as_arr()
    }

    #[inline(always)]
    fn truth<'s>(&self, still: Still<'s>, recent: &mut Recent<'s>, source: &Source) -> Option<bool> {
        let value = self.glance_aside(still, recent, source)?;
        let is_taken = matches!(source, Source::Register { is_taken: true, .. });
        let truth = value.plain_truth().filter(|_| !is_taken || value.is_scalar())?;
        self.finish_with(source);
        Some(truth)
    }

    #[inline(never)]
    fn combine<'s>(
        &self,
        still: Still<'s>,
        recent: &mut Recent<'s>,
        op: BinaryOp,
        sides: &[Source; 2],
    ) -> Option<Value> {
        let left = self.glance(still, recent, &sides[0])?;
        let result = left.plain_binary(op, self.glance_aside(still, recent, &sides[1])?)?;
        sides.iter().for_each(|side| self.finish_with(side));
        Some(result)
    }

    fn copy_of<'s>(&self, still: Still<'s>, recent: &mut Recent<'s>, route: &Route) -> Option<Value> {
        self.follow_aside(still, recent, route, route.quiet).cloned()
    }

    fn probe_route<'s>(
        &self,
        still: Still<'s>,
        recent: &mut Recent<'s>,
        route: &Route,
        for_emptiness: bool,
    ) -> Option<bool> {
        let value = self.follow_aside(still, recent, route, true)?;
        if for_emptiness { value.plain_truth().map(|truth| !truth) } else { Some(!value.is_null()) }
    }

    /// [`Running::glance`], with routes followed out of line.
    #[inline(always)]
    fn glance_aside<'s>(&self, still: Still<'s>, recent: &mut Recent<'s>, source: &Source) -> Option<&'s Value> {
        match source {
            Source::Route(route) => self.follow_aside(still, recent, route, route.quiet),
            other => self.glance(still, recent, other),
        }
    }

    #[inline(never)]
    fn follow_aside<'s>(
        &self,
        still: Still<'s>,
        recent: &mut Recent<'s>,
        route: &Route,
        quiet: bool,
    ) -> Option<&'s Value> {
        self.follow(still, recent, route, quiet)
    }

    /// Empties a register that has been read. It holds a scalar, so no destructor runs.
    #[inline(always)]
    fn finish_with(&self, source: &Source) {
        if let Source::Register { register, is_taken: true } = source {
            self.set(*register, Value::NULL);
        }
    }

    /// Sets a register, unless what it holds could have a destructor.
    #[inline(always)]
    fn fill(&self, still: Still, to: Reg, compute: impl FnOnce() -> Option<Value>) -> Option<()> {
        still.content(&self.registers[to as usize]).is_scalar().then(compute)?.map(|value| self.set(to, value))
    }
}

#[inline(always)]
fn print_scalar(value: &Value, output: Direct) -> Option<()> {
    match (value.as_int(), value.as_bool()) {
        (Some(number), _) => output.write_int(number),
        (_, Some(true)) => output.write_int(1),
        (_, None) if !value.is_null() => return None,
        _ => {}
    }
    Some(())
}
