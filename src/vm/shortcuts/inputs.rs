//! Operands with their constants looked up, for reading values in place.

use smarty_compiler::bytecode::{self, Operand, PathId, Reg, Site};
use zend::{LookupCache, Name, Obj, Str, Value};

use super::FrameView;
use super::roots::{self, Found, Lack, Root, RootName};
use crate::dialect::dialect;
use crate::vm::SharedProgram;

/// How deep keys that are paths themselves may nest.
const DEEPEST_KEY: u8 = 3;

const MISSING: &Value = &Value::NULL;

/// An operand that can usually be read without PHP's help.
#[repr(u8)]
pub enum Input {
    Constant(Value),
    Register {
        number: Reg,
        is_taken: bool,
    },
    /// `$name`, or `$item@index`.
    Whole {
        is_quiet: bool,
        root: Root,
    },
    /// `$name.key`
    Element {
        is_quiet: bool,
        root: Root,
        key: Name,
    },
    Path(Box<Path>),
}

pub struct Path {
    start: Start,
    steps: Box<[Step]>,
    /// A missing part gives null, and no step after it could do anything.
    passes_gaps: bool,
}

#[repr(u8)]
enum Start {
    Root(Root),
    VariableNamed(Input),
    Value(Input),
}

#[repr(u8)]
enum Step {
    Key(Name),
    Index(Input),
    Property(Name, Site),
}

impl Input {
    pub const NOTHING: Self = Self::Constant(Value::NULL);

    pub fn new(program: &SharedProgram, operand: Operand) -> Option<Self> {
        Self::nested(program, operand, 0)
    }

    /// The path of `isset()` and `empty()`.
    pub fn quiet(program: &SharedProgram, path: PathId) -> Option<Self> {
        Self::of_path(program, &program.program.paths[path as usize], true, 0)
    }

    pub fn of_root(program: &SharedProgram, name: RootName) -> Option<Self> {
        Root::of(program, name).map(|root| Self::Whole { is_quiet: false, root })
    }

    fn nested(program: &SharedProgram, operand: Operand, depth: u8) -> Option<Self> {
        match operand {
            Operand::Const(index) => program.scalar(index).cloned().map(Self::Constant),
            Operand::Take(number) => Some(Self::Register { number, is_taken: true }),
            Operand::Copy(number) => Some(Self::Register { number, is_taken: false }),
            Operand::Path(path) => {
                let path = &program.program.paths[path as usize];
                Self::of_path(program, path, path.quiet, depth).filter(|_| depth <= DEEPEST_KEY)
            }
        }
    }

    fn of_path(program: &SharedProgram, path: &bytecode::Path, is_quiet: bool, depth: u8) -> Option<Self> {
        use bytecode::Root::*;
        // A name or key that stays in its register is harmless: it is a string or a number, or the path is not followed.
        let part = |operand| Self::nested(program, operand, depth + 1);
        let name = |text| Name::new(program.scalar(text)?.as_str()?);
        let (root, mut steps) = (|name| Root::of(program, name).map(Start::Root), path.steps.as_slice());
        let start = match path.root {
            Variable(name) => root(RootName::Variable(name))?,
            VariableProperty { variable: Operand::Const(name), property } => {
                root(RootName::LoopProperty(name, property))?
            }
            Smarty2(property) if let [bytecode::Step::Key(key), rest @ ..] = steps => {
                steps = rest;
                root(RootName::of_smarty2(property, Some(*key))?)?
            }
            Smarty2(property) => root(RootName::of_smarty2(property, None)?)?,
            Superglobal(name) => root(RootName::Superglobal(name))?,
            VariableNamed(name) => Start::VariableNamed(part(name)?),
            Value(value @ (Operand::Copy(_) | Operand::Path(_))) => Start::Value(part(value)?),
            _ => return None,
        };
        let resolve = |step: &bytecode::Step| match *step {
            bytecode::Step::Key(key) => name(key).map(Step::Key),
            bytecode::Step::Index(key) => part(key).map(Step::Index),
            bytecode::Step::Property(property, site) => Some(Step::Property(name(property)?, site)),
            _ => None,
        };
        Some(match (start, steps) {
            (Start::Root(root), []) => Self::Whole { is_quiet, root },
            (Start::Root(root), &[bytecode::Step::Key(key)]) => Self::Element { is_quiet, root, key: name(key)? },
            (start, _) => {
                let steps: Box<[Step]> = steps.iter().map(resolve).collect::<Option<_>>()?;
                let is_computed = |step: &Step| matches!(step, Step::Index(key) if !matches!(key, Self::Constant(_)));
                Self::Path(Box::new(Path { start, passes_gaps: is_quiet && !steps.iter().any(is_computed), steps }))
            }
        })
    }

    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        match self {
            Self::Constant(value) => Some(value),
            Self::Register { number, .. } => Some(lookups.no_php.content(&view.registers[*number as usize])),
            Self::Whole { is_quiet, root } => root.recall(lookups).or_else(|| whole(root, *is_quiet, view, lookups)),
            Self::Element { is_quiet, root, key } => {
                match root.recall(lookups).and_then(Value::as_arr).and_then(|array| key.find_in(array)) {
                    Some(found) => Some(lookups.no_php.target(found)),
                    None => element(root, key, *is_quiet, view, lookups),
                }
            }
            Self::Path(path) => path.follow(view, lookups),
        }
    }

    /// The object and the property of `$name->property`, which may take a call to read.
    pub fn owner_and_property<'s>(
        &self,
        view: &FrameView<'s>,
        lookups: &mut LookupCache<'s>,
    ) -> Option<(Obj, &Str, Site)> {
        let Self::Path(path) = self else { return None };
        let (Start::Root(root), [Step::Property(name, site)]) = (&path.start, &*path.steps) else { return None };
        Some((root.read(view, lookups).ok()?.as_obj()?.clone(), name.text(), *site))
    }

    /// Whether [`Input::finish`] is sure to run no destructor.
    #[inline(always)]
    pub fn can_finish(&self, value: &Value) -> bool {
        !matches!(self, Self::Register { is_taken: true, .. }) || value.drops_quietly()
    }

    /// Ends a read whose value has been used.
    #[inline(always)]
    pub fn finish(&self, view: &FrameView) {
        if let Self::Register { number, is_taken: true } = *self {
            view.set(number, Value::NULL);
        }
    }
}

#[inline(never)]
fn whole<'s>(root: &Root, is_quiet: bool, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
    root.find(view, lookups).map_or_else(|lack| lacking(root, lack, is_quiet, true, view), Some)
}

#[inline(never)]
fn element<'s>(
    root: &Root,
    key: &Name,
    is_quiet: bool,
    view: &FrameView<'s>,
    lookups: &mut LookupCache<'s>,
) -> Option<&'s Value> {
    let found: Found = root.read(view, lookups);
    let container = match found {
        Ok(container) => container,
        Err(lack) => return lacking(root, lack, is_quiet, false, view),
    };
    match container.as_arr() {
        Some(array) => key.find_in(array).map(|found| lookups.no_php.target(found)).or(is_quiet.then_some(MISSING)),
        None => (is_quiet && container.is_null()).then_some(MISSING),
    }
}

/// What a path gives whose root is lacking, if it gives no warning.
#[inline(never)]
fn lacking(root: &Root, lack: Lack, passes_gaps: bool, is_whole: bool, view: &FrameView) -> Option<&'static Value> {
    let template = view.template.filter(|_| matches!(lack, Lack::Undefined))?;
    if dialect().rendering.copies_variables {
        return passes_gaps.then_some(MISSING);
    }
    let is_silent = zend::without_php(|no_php| {
        template.smarty_in_place(no_php).is_some_and(|smarty| smarty.error_unassigned().is_plainly_false())
    });
    (root.is_variable() && (is_whole || passes_gaps) && is_silent).then_some(MISSING)
}

impl Path {
    #[inline(never)]
    fn follow<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        let mut value = match &self.start {
            Start::Root(root) => match root.read(view, lookups) {
                Ok(value) => value,
                Err(lack) => return lacking(root, lack, self.passes_gaps, false, view),
            },
            other => other.compute(view, lookups)?,
        };
        for step in &self.steps {
            let found = match (step, value.as_arr()) {
                (Step::Key(key), Some(array)) => key.find_in(array),
                (Step::Index(key), Some(array)) => {
                    let key = key.read(view, lookups)?;
                    match key.as_int() {
                        Some(index) => array.peek_at(index),
                        None => array.peek(key.as_str()?),
                    }
                }
                (Step::Property(name, site), None) if let Some(object) = value.as_obj() => {
                    Some(lookups.no_php.property(object, name, &view.code.caches[*site as usize])?)
                }
                _ if value.is_null() => None,
                _ => return None,
            };
            match found {
                Some(found) => value = lookups.no_php.target(found),
                None => return self.passes_gaps.then_some(MISSING),
            }
        }
        Some(value)
    }
}

impl Start {
    #[inline(never)]
    fn compute<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        match self {
            Self::Root(root) => root.read(view, lookups).ok(),
            Self::VariableNamed(name) => roots::named(view, lookups.no_php, name.read(view, lookups)?.as_str()?),
            Self::Value(value) => value.read(view, lookups),
        }
    }
}
