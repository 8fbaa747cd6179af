//! Operands with their constants looked up, for reading values in place.

use smarty_compiler::bytecode::{self, Operand, PathId, Reg, Site};
use zend::{Arr, LookupCache, Name, Obj, Str, Value, without_php};

use super::FrameView;
use super::roots::{Lack, Root, RootName};
use crate::dialect::dialect;
use crate::vm::SharedProgram;

/// How deep keys that are paths themselves may nest.
const DEEPEST_KEY: u8 = 3;

const MISSING: &Value = &Value::NULL;

/// An operand that can usually be read without PHP's help.
#[repr(u8)]
pub enum Input {
    Whole(Whole),
    Element(Element),
    Register { number: Reg, is_taken: bool },
    Path(Box<Path>),
    Constant(Value),
}

/// `$name`, or `$item@index`.
pub struct Whole {
    root: Root,
    is_quiet: bool,
}

/// `$name.key`
pub struct Element {
    root: Root,
    key: Name,
    is_quiet: bool,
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
    pub fn new(program: &SharedProgram, operand: Operand) -> Option<Self> {
        Self::nested(program, operand, 0)
    }

    /// The path of `isset()` and `empty()`.
    pub fn quiet(program: &SharedProgram, path: PathId) -> Option<Self> {
        Self::of_path(program, &program.program.paths[path as usize], true, 0)
    }

    pub fn of_root(program: &SharedProgram, name: RootName) -> Option<Self> {
        Root::of(program, name).map(|root| Self::Whole(Whole { root, is_quiet: false }))
    }

    fn nested(program: &SharedProgram, operand: Operand, depth: u8) -> Option<Self> {
        match operand {
            Operand::Const(index) => program.scalar(index).cloned().map(Self::Constant),
            Operand::Take(number) => Some(Self::Register { number, is_taken: true }),
            Operand::Copy(number) => Some(Self::Register { number, is_taken: false }),
            Operand::Path(_) if depth > DEEPEST_KEY => None,
            Operand::Path(path) => {
                let path = &program.program.paths[path as usize];
                Self::of_path(program, path, path.quiet, depth)
            }
        }
    }

    fn of_path(program: &SharedProgram, path: &bytecode::Path, is_quiet: bool, depth: u8) -> Option<Self> {
        // A name or key that stays in its register is harmless: it is a string or a number, or the path is not followed.
        let part = |operand| Self::nested(program, operand, depth + 1);
        let name = |text| Name::new(program.scalar(text)?.as_str()?);
        let (start, steps) = match path.root {
            bytecode::Root::VariableNamed(name) => (Start::VariableNamed(part(name)?), &*path.steps),
            bytecode::Root::Value(value @ (Operand::Copy(_) | Operand::Path(_))) => {
                (Start::Value(part(value)?), &*path.steps)
            }
            _ => {
                let (root, steps) = RootName::of_path(program, path)?;
                (Start::Root(Root::of(program, root)?), steps)
            }
        };
        let resolve = |step: &bytecode::Step| match *step {
            bytecode::Step::Key(key) => name(key).map(Step::Key),
            bytecode::Step::Index(key) => part(key).map(Step::Index),
            bytecode::Step::Property(property, site) => Some(Step::Property(name(property)?, site)),
            _ => None,
        };
        Some(match (start, steps) {
            (Start::Root(root), []) => Self::Whole(Whole { root, is_quiet }),
            (Start::Root(root), &[bytecode::Step::Key(key)]) => {
                Self::Element(Element { root, key: name(key)?, is_quiet })
            }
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
            Self::Whole(whole) => whole.read(view, lookups),
            Self::Element(element) => element.read(view, lookups),
            Self::Register { number, .. } => Some(lookups.no_php.content(&view.registers[*number as usize])),
            Self::Path(path) => path.read(view, lookups),
            Self::Constant(value) => Some(value),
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
        Some((root.read(view, lookups)?.as_obj()?.clone(), name.text(), *site))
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

impl Whole {
    #[inline(always)]
    pub fn read<'s>(&self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
        self.root.read(view, lookups).or_else(|| lacking(&self.root, self.is_quiet, true, view))
    }
}

impl Element {
    #[inline(always)]
    pub fn read<'s>(&self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
        let container = self.root.read(view, lookups);
        match container.and_then(Value::as_arr).and_then(|array| self.key.find_in(array)) {
            Some(found) => Some(lookups.no_php.target(found)),
            None if self.is_quiet => self.gap(container, view),
            None => None,
        }
    }

    #[inline(never)]
    fn gap(&self, container: Option<&Value>, view: &FrameView) -> Option<&'static Value> {
        match container {
            Some(container) => (container.as_arr().is_some() || container.is_null()).then_some(MISSING),
            None => lacking(&self.root, true, false, view),
        }
    }
}

/// What a path gives whose root cannot be read, if it gives no warning.
#[inline(never)]
fn lacking(root: &Root, passes_gaps: bool, is_whole: bool, view: &FrameView) -> Option<&'static Value> {
    without_php(|no_php| {
        let smarty = view.owner?.smarty_in_place(no_php)?;
        let is_silent = match dialect().rendering.copies_variables {
            true => passes_gaps,
            false => root.is_variable() && (is_whole || passes_gaps) && smarty.error_unassigned().is_plainly_false(),
        };
        (is_silent && root.lack(view, no_php)? == Lack::Undefined).then_some(MISSING)
    })
}

impl Path {
    /// The usual case, in which all is there and each key is at hand.
    #[inline(never)]
    fn read<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        let quickly = || {
            let Start::Root(root) = &self.start else { return None };
            self.steps.iter().try_fold(root.recall(lookups)?, |value, step| {
                let found = match step {
                    Step::Key(key) => key.find_in(value.as_arr()?),
                    Step::Index(Input::Whole(key)) => element(value.as_arr()?, key.root.recall(lookups)?)?,
                    Step::Index(_) => None,
                    Step::Property(name, site) => {
                        lookups.no_php.property(value.as_obj()?, name, &view.code.caches[*site as usize])
                    }
                };
                found.map(|found| lookups.no_php.target(found))
            })
        };
        quickly().or_else(|| self.follow(view, lookups))
    }

    #[inline(never)]
    fn follow<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        let mut value = match &self.start {
            Start::Root(root) => match root.read(view, lookups) {
                Some(value) => value,
                None => return lacking(root, self.passes_gaps, false, view),
            },
            Start::VariableNamed(name) => view.visible_value(lookups.no_php, name.read(view, lookups)?.as_str()?)??,
            Start::Value(value) => value.read(view, lookups)?,
        };
        for step in &self.steps {
            let found = match (step, value.as_arr()) {
                (Step::Key(key), Some(array)) => key.find_in(array),
                (Step::Index(key), Some(array)) => element(array, key.read(view, lookups)?)?,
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

/// The outer `None` is for a key that takes a conversion.
#[inline(always)]
fn element<'a>(array: &'a Arr, key: &Value) -> Option<Option<&'a Value>> {
    key.as_int().map_or_else(|| key.as_str().map(|name| array.peek(name)), |index| Some(array.peek_at(index)))
}
