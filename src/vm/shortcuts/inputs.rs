//! The fast path of reading an operand: its keys are prepared, and its value is borrowed where it lies.
//!
//! `vm/paths.rs` defines what a path gives. Wherever that takes a warning, a call or a conversion, an input declines.

use smarty_compiler::bytecode::{self, Const, Operand, PathId, Reg, Site};
use zend::{Arr, LastingRc, Name, Obj, Value};

use super::Reader;
use super::roots::{Lookup, Root};
use crate::dialect::dialect;
use crate::vm::RequestProgram;

/// How deep keys that are paths themselves may nest.
const DEEPEST_KEY: u8 = 3;
/// A path with more steps is left to its instruction.
const MOST_STEPS: usize = 16;

const MISSING: &Value = &Value::NULL;

/// An operand that can usually be read without PHP's help.
pub enum Input {
    Path(PreparedPath),
    Held(Held),
}

/// An operand that needs no look-up.
#[derive(Clone, Copy)]
pub enum Held {
    Register { number: Reg, is_taken: bool },
    Constant(Const),
}

/// A variable, and the steps below it.
pub struct PreparedPath {
    /// The two halves of a [`Root`], which as a whole would leave a gap.
    root: LastingRc<Lookup>,
    root_number: u8,
    /// The first step, if it is a constant key. Most paths have no other.
    key: Option<Name>,
    further_steps: Option<Box<PreparedSteps>>,
    /// A missing part gives null, and no step after it could do anything.
    passes_gaps: bool,
}

struct PreparedSteps {
    first: PreparedStep,
    rest: Option<Box<PreparedSteps>>,
}

enum PreparedStep {
    Key(Name),
    Index(Box<Input>),
    Property(Name, Const, Site),
}

impl Input {
    pub fn new(code: &RequestProgram, operand: Operand) -> Option<Self> {
        Self::nested(code, operand, 0)
    }

    /// The path of `isset()` and `empty()`.
    pub fn quiet(code: &RequestProgram, path: PathId) -> Option<Self> {
        Self::of_path(code, &code.program().paths[path as usize], true, 0)
    }

    pub fn of_root(root: Root) -> Self {
        Self::Path(PreparedPath::new(root))
    }

    fn nested(code: &RequestProgram, operand: Operand, depth: u8) -> Option<Self> {
        match operand {
            Operand::Const(index) => code.scalar(index).map(|_| Self::Held(Held::Constant(index))),
            Operand::Take(number) => Some(Self::Held(Held::Register { number, is_taken: true })),
            Operand::Copy(number) => Some(Self::Held(Held::Register { number, is_taken: false })),
            Operand::Path(_) if depth > DEEPEST_KEY => None,
            Operand::Path(path) => {
                let path = &code.program().paths[path as usize];
                Self::of_path(code, path, path.quiet, depth)
            }
        }
    }

    fn of_path(code: &RequestProgram, path: &bytecode::Path, is_quiet: bool, depth: u8) -> Option<Self> {
        // A name or key that stays in its register is harmless: it is a string or a number, or the path is not followed.
        let part = |operand| Self::nested(code, operand, depth + 1);
        let name = |text| Name::new(code.scalar(text)?.as_str()?);
        let root = match path.root {
            bytecode::Root::VariableNamed(name) => Root::unnumbered(Lookup::VariableNamed(part(name)?.into())),
            bytecode::Root::Value(value @ (Operand::Copy(_) | Operand::Path(_))) => {
                Root::unnumbered(Lookup::Value(part(value)?.into()))
            }
            ref named => Root::of_path(code, named)?,
        };
        let (key, further_steps) = match &*path.steps {
            all if all.len() > MOST_STEPS => return None,
            [bytecode::Step::Key(key), further @ ..] => (Some(name(*key)?), further),
            all => (None, all),
        };
        let prepare = |step: &bytecode::Step| match *step {
            bytecode::Step::Key(key) => name(key).map(PreparedStep::Key),
            bytecode::Step::Index(key) => part(key).map(|key| PreparedStep::Index(key.into())),
            bytecode::Step::Property(property, site) => Some(PreparedStep::Property(name(property)?, property, site)),
            _ => None,
        };
        let is_computed = |step: &_| matches!(step, bytecode::Step::Index(key) if !matches!(key, Operand::Const(_)));
        let passes_gaps = is_quiet && !further_steps.iter().any(is_computed);
        let link = |rest, step| Some(Some(Box::new(PreparedSteps { first: prepare(step)?, rest })));
        let further_steps = further_steps.iter().rev().try_fold(None, link)?;
        Some(Self::Path(PreparedPath { key, further_steps, passes_gaps, ..PreparedPath::new(root) }))
    }

    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn read<'r>(&self, reader: &'r Reader) -> Option<&'r Value> {
        match self {
            Self::Path(path) => path.read(reader),
            Self::Held(held) => Some(held.read(reader)),
        }
    }

    pub fn into_path(self) -> Option<PreparedPath> {
        if let Self::Path(path) = self { Some(path) } else { None }
    }

    /// [`Input::read`], for the rarer uses, which would each be large with a copy of it.
    #[inline(never)]
    pub fn read_by_call<'r>(&self, reader: &'r Reader) -> Option<&'r Value> {
        self.read(reader)
    }

    /// The object and the property of `$name->property`, which may take a call to read.
    pub fn owner_and_property(&self, reader: &Reader) -> Option<(Obj, Const, Site)> {
        let Self::Path(path @ PreparedPath { key: None, .. }) = self else { return None };
        let PreparedSteps { first: PreparedStep::Property(_, name, site), rest: None } =
            **path.further_steps.as_ref()?
        else {
            return None;
        };
        Some((path.read_root(reader)?.as_obj()?.clone(), name, site))
    }

    /// See [`Held::can_finish`].
    #[inline(always)]
    pub fn can_finish(&self, value: &Value) -> bool {
        !matches!(self, Self::Held(held) if !held.can_finish(value))
    }

    /// See [`Held::finish`].
    #[inline(always)]
    pub fn finish(&self, reader: &mut Reader) {
        if let Self::Held(held) = self {
            held.finish(reader);
        }
    }
}

impl Held {
    #[inline(always)]
    pub fn read<'r>(self, reader: &'r Reader) -> &'r Value {
        match self {
            Self::Register { number, .. } => reader.register(number),
            Self::Constant(index) => reader.view.code.constant(index),
        }
    }

    /// Whether [`Held::finish`] is sure to run no destructor.
    #[inline(always)]
    pub fn can_finish(self, value: &Value) -> bool {
        !matches!(self, Self::Register { is_taken: true, .. }) || value.drops_quietly()
    }

    /// Ends a read whose value has been used.
    #[inline(always)]
    pub fn finish(self, reader: &mut Reader) {
        if let Self::Register { number, is_taken: true } = self {
            reader.set(number, Value::NULL);
        }
    }
}

impl PreparedPath {
    fn new(Root { number, lookup }: Root) -> Self {
        Self { root: lookup, root_number: number, key: None, further_steps: None, passes_gaps: false }
    }

    #[inline(always)]
    fn read_root<'r>(&self, reader: &'r Reader) -> Option<&'r Value> {
        reader.remembered(self.root_number).or_else(|| self.root.find(self.root_number, reader))
    }

    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn read<'r>(&self, reader: &'r Reader) -> Option<&'r Value> {
        let Some(mut value) = self.read_root(reader) else { return self.without_root(reader) };
        if let Some(key) = &self.key {
            let Some(found) = value.as_arr().and_then(|array| key.find_in(array)) else { return self.gap_in(value) };
            value = reader.no_php.target(found);
        }
        match self.further_steps.as_deref() {
            None => Some(value),
            // Smarty 2's variables are elements themselves, so this is its `$row.name`.
            Some(PreparedSteps { first: PreparedStep::Key(key), rest: None }) => {
                match value.as_arr().and_then(|array| key.find_in(array)) {
                    Some(found) => Some(reader.no_php.target(found)),
                    None => self.gap_in(value),
                }
            }
            steps => self.follow(value, steps, reader),
        }
    }

    /// What the path gives if a value lacks its key.
    #[inline(always)]
    fn gap_in(&self, value: &Value) -> Option<&'static Value> {
        (self.passes_gaps && (value.as_arr().is_some() || value.is_null())).then_some(MISSING)
    }

    #[inline(never)]
    fn follow<'r>(
        &self,
        mut value: &'r Value,
        mut steps: Option<&PreparedSteps>,
        reader: &'r Reader,
    ) -> Option<&'r Value> {
        while let Some(PreparedSteps { first: step, rest }) = steps {
            steps = rest.as_deref();
            let found = match (step, value.as_arr()) {
                (PreparedStep::Key(key), Some(array)) => key.find_in(array),
                (PreparedStep::Index(key), Some(array)) => element(array, key.read(reader)?)?,
                (PreparedStep::Property(name, _, site), None) if let Some(object) = value.as_obj() => {
                    Some(reader.no_php.property(object, name, &reader.view.code.caches[*site as usize])?)
                }
                _ if value.is_null() => None,
                _ => return None,
            };
            match found {
                Some(found) => value = reader.no_php.target(found),
                None => return self.passes_gaps.then_some(MISSING),
            }
        }
        Some(value)
    }

    /// What the path gives if its variable is not assigned, unless that raises a warning.
    #[inline(never)]
    fn without_root(&self, reader: &Reader) -> Option<&'static Value> {
        let is_whole = self.key.is_none() && self.further_steps.is_none();
        let is_silent = match dialect().rendering.warns_of_missing_variables {
            true => self.passes_gaps,
            false => {
                let smarty = reader.view.template.peek_smarty(&reader.no_php)?;
                self.root.is_variable()
                    && (is_whole || self.passes_gaps)
                    && smarty.error_unassigned().is_plainly_false()
            }
        };
        (is_silent && self.root.is_unassigned(reader)).then_some(MISSING)
    }
}

/// The outer `None` is for a key that takes a conversion.
#[inline(always)]
fn element<'a>(array: &'a Arr, key: &Value) -> Option<Option<&'a Value>> {
    key.as_int().map_or_else(|| key.as_str().map(|name| array.peek(name)), |index| Some(array.peek_at(index)))
}
