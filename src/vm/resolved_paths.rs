//! Operands with their constants looked up, for reading values in place.

use std::cell::{OnceCell, RefCell};

use smarty_compiler::bytecode::{Const, Operand, PathId, Reg, Root, Site, Step};
use zend::{Arr, LookupCache, Name, NoPhp, Obj, Str, Value};

use super::paths::{VALUE_SLOT, loop_property};
use super::shortcuts::FrameView;
use crate::dialect::dialect;
use crate::model::Variable;
use crate::vm::SharedProgram;

/// How deep keys that are paths themselves may nest.
const DEEPEST_KEY: u8 = 3;

const MISSING: &Value = &Value::NULL;

/// An operand that can usually be read without PHP's help.
#[repr(u8)]
pub enum Input {
    Constant(Value),
    Register(Register),
    ResolvedPath(ResolvedPath),
}

#[derive(Clone, Copy)]
pub struct Register {
    pub number: Reg,
    /// Reading it empties it.
    pub is_taken: bool,
}

/// A path from a variable with a fixed name or, in Smarty 2, from a property of the Smarty object.
pub struct ResolvedPath {
    /// `None` for the Smarty object, which is where all of Smarty 2's paths start.
    variable: Option<Name>,
    /// The variable's value, or a property such as `$item@index`.
    slot: u32,
    /// Where a [`LookupCache`] keeps the content of that slot.
    pub place: u8,
    pub steps: Box<[ResolvedStep]>,
    quiet: bool,
}

#[repr(u8)]
pub enum ResolvedStep {
    Key(Name),
    Index(Input),
    Property(Name, Site),
}

/// A program's resolved paths, each made when it is first needed.
pub struct ResolvedPaths {
    by_path: Box<[OnceCell<Option<Box<ResolvedPath>>>]>,
    /// The variable and slot that each place of a [`LookupCache`] stands for.
    places: RefCell<Vec<(Option<Const>, u32)>>,
}

impl ResolvedPaths {
    pub fn new(paths: usize) -> Self {
        Self { by_path: (0..paths).map(|_| OnceCell::new()).collect(), places: RefCell::default() }
    }

    #[inline(always)]
    pub fn of(program: &SharedProgram, path: PathId) -> Option<&ResolvedPath> {
        let make = || ResolvedPath::new(program, path, 0).map(Box::new);
        program.resolved_paths.by_path[path as usize].get_or_init(make).as_deref()
    }

    fn place_of(&self, variable: Option<Const>, slot: u32) -> u8 {
        let mut places = self.places.borrow_mut();
        let place = places.iter().position(|&known| known == (variable, slot)).unwrap_or(places.len());
        if place == places.len() && place < usize::from(LookupCache::NOWHERE) {
            places.push((variable, slot));
        }
        place as u8
    }
}

impl Input {
    pub fn new(program: &SharedProgram, operand: Operand) -> Option<Self> {
        Self::nested(program, operand, 0)
    }

    fn nested(program: &SharedProgram, operand: Operand, depth: u8) -> Option<Self> {
        Some(match operand {
            Operand::Const(index) => Self::Constant(program.scalar(index)?.clone()),
            Operand::Take(number) => Self::Register(Register { number, is_taken: true }),
            Operand::Copy(number) => Self::Register(Register { number, is_taken: false }),
            Operand::Path(path) => Self::ResolvedPath(ResolvedPath::new(program, path, depth)?),
        })
    }

    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn glance<'r, 's: 'r>(&'r self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'r Value> {
        match self {
            Self::Constant(value) => Some(lookups.no_php.target(value)),
            Self::Register(register) => Some(register.glance(view, lookups.no_php)),
            Self::ResolvedPath(resolved) => resolved.follow(view, lookups),
        }
    }

    /// `$name` or `$name.key`, if the variable has been found already.
    #[inline(always)]
    fn recall<'s>(&self, lookups: &LookupCache<'s>) -> Option<&'s Value> {
        let Self::ResolvedPath(resolved) = self else { return None };
        match &*resolved.steps {
            [] => lookups.recall(resolved.place),
            [ResolvedStep::Key(key)] => {
                key.find_in(lookups.recall(resolved.place)?.as_arr()?).map(|found| lookups.no_php.target(found))
            }
            _ => None,
        }
    }
}

impl ResolvedStep {
    /// What lies at this step, if it exists and any variable in the key has been found already.
    #[inline(always)]
    pub fn recall<'s>(&self, from: &'s Value, view: &FrameView<'s>, lookups: &LookupCache<'s>) -> Option<&'s Value> {
        let found = match self {
            Self::Key(key) => key.find_in(from.as_arr()?),
            Self::Index(key) => from.as_arr()?.peek_at(key.recall(lookups)?.as_int()?),
            Self::Property(name, site) => {
                return lookups.no_php.property(from.as_obj()?, name, &view.code.caches[*site as usize]);
            }
        };
        found.map(|found| lookups.no_php.target(found))
    }
}

impl Register {
    #[inline(always)]
    pub fn glance<'s>(self, view: &FrameView<'s>, no_php: NoPhp<'s>) -> &'s Value {
        no_php.content(&view.registers[self.number as usize])
    }
}

impl ResolvedPath {
    fn new(program: &SharedProgram, path: PathId, depth: u8) -> Option<Self> {
        let path = &program.program.paths[path as usize];
        let text = |index: Const| program.scalar(index)?.as_str();
        let (variable, slot) = match path.root {
            Root::Variable(name) => (Some(name), VALUE_SLOT),
            Root::VariableProperty { variable: Operand::Const(name), property } => {
                text(name).filter(|name| !matches!(name.first(), Some(b'0'..=b'9' | b'-')))?;
                let property = text(property).filter(|property| loop_property(property).is_some())?;
                (Some(name), Variable::class().ok()?.slot_of(property.as_utf8()?)?)
            }
            Root::Smarty2(property) => (None, super::smarty2::slot_of(property)?),
            _ => return None,
        };
        let resolve = |step: &Step| match *step {
            Step::Key(key) => text(key).map(Name::new).map(ResolvedStep::Key),
            // A key that stays in its register is harmless: it is a string or a number, or the path is not followed.
            Step::Index(key) if depth < DEEPEST_KEY => Input::nested(program, key, depth + 1).map(ResolvedStep::Index),
            Step::Property(name, site) => Some(ResolvedStep::Property(Name::new(text(name)?), site)),
            _ => None,
        };
        let (steps, place) =
            (path.steps.iter().map(resolve).collect::<Option<_>>()?, program.resolved_paths.place_of(variable, slot));
        let variable = variable.map_or(Some(None), |name| text(name).map(Name::new).map(Some))?;
        Some(Self { variable, slot, place, steps, quiet: path.quiet })
    }

    /// The path of `isset()` and `empty()`.
    pub fn quiet(program: &SharedProgram, path: PathId) -> Option<Self> {
        Self::new(program, path, 0).map(|resolved| Self { quiet: true, ..resolved })
    }

    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(never)]
    pub fn follow<'s>(&self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
        let start = match lookups.recall(self.place) {
            Some(start) => start,
            None => match self.start(view, lookups.no_php) {
                Some(start) => start.inspect(|start| lookups.keep(self.place, start))?,
                None => return self.undefined(view, lookups.no_php),
            },
        };
        self.go_on(start, view, lookups)
    }

    /// [`ResolvedPath::follow`], for a single read.
    #[inline(always)]
    pub fn follow_once<'s>(&self, view: &FrameView<'s>, no_php: NoPhp<'s>) -> Option<&'s Value> {
        let Some(start) = self.start(view, no_php) else { return self.undefined(view, no_php) };
        match &*self.steps {
            [] => start,
            [ResolvedStep::Key(key)] => key.find_in(start?.as_arr()?).map(|found| no_php.target(found)),
            [ResolvedStep::Property(name, site)] => {
                no_php.property(start?.as_obj()?, name, &view.code.caches[*site as usize])
            }
            _ => self.go_on_alone(start?, view, no_php),
        }
    }

    /// The object and the property of `$name->property`, which may take a call to read.
    #[inline]
    pub fn owner_and_property(&self, view: &FrameView, no_php: NoPhp) -> Option<(Obj, &Str, Site)> {
        let [ResolvedStep::Property(name, site)] = &*self.steps else { return None };
        Some((self.start(view, no_php)??.as_obj()?.clone(), name.text(), *site))
    }

    #[inline(never)]
    fn go_on_alone<'s>(&self, start: &'s Value, view: &FrameView<'s>, no_php: NoPhp<'s>) -> Option<&'s Value> {
        self.go_on(start, view, &mut LookupCache::new(no_php))
    }

    /// The outer `None` is a missing variable, and the inner one a variable that cannot be read in place.
    #[inline(always)]
    fn start<'s>(&self, view: &FrameView<'s>, no_php: NoPhp<'s>) -> Option<Option<&'s Value>> {
        let Some(name) = &self.variable else {
            return Some(view.template?.smarty_in_place(no_php).and_then(|smarty| no_php.slot(smarty, self.slot)));
        };
        let Some(variables) = no_php.slot_array(view.holder, view.variables) else { return Some(None) };
        let variable = match name.find_in(variables) {
            Some(own) => no_php.target(own).as_obj(),
            None => match view.holder.inherited_variable(no_php, name.text()) {
                Some(inherited) => Some(inherited?),
                None => None,
            },
        };
        // A variable of an application's own class is not read in place.
        let variable = variable.filter(|variable| variable.class() == view.variable_class);
        let value = variable.and_then(|variable| no_php.slot(variable, self.slot));
        Some(value.filter(|value| self.slot == VALUE_SLOT || !value.is_null()))
    }

    #[inline(always)]
    fn go_on<'s>(
        &self,
        mut value: &'s Value,
        view: &FrameView<'s>,
        lookups: &mut LookupCache<'s>,
    ) -> Option<&'s Value> {
        for resolve in &self.steps {
            let element = match resolve {
                ResolvedStep::Key(key) => key.find_in(value.as_arr()?),
                ResolvedStep::Index(key) => {
                    let (array, key) = (value.as_arr()?, key.recall(lookups).or_else(|| key.glance(view, lookups))?);
                    match key.as_int() {
                        Some(index) => array.peek_at(index),
                        None => element(array, key.as_str()?),
                    }
                }
                ResolvedStep::Property(name, site) => {
                    Some(lookups.no_php.property(value.as_obj()?, name, &view.code.caches[*site as usize])?)
                }
            };
            match element {
                Some(element) => value = lookups.no_php.target(element),
                None => return self.passes_gaps().then_some(MISSING),
            }
        }
        Some(value)
    }

    /// Whether a missing step gives null, with no step after it that could do anything.
    #[inline(never)]
    fn passes_gaps(&self) -> bool {
        self.quiet
            && self
                .steps
                .iter()
                .all(|resolve| !matches!(resolve, ResolvedStep::Index(Input::ResolvedPath(_) | Input::Register(_))))
    }

    /// What a missing variable gives, if it gives no warning.
    #[inline(never)]
    fn undefined(&self, view: &FrameView, no_php: NoPhp) -> Option<&'static Value> {
        let template = view.template?;
        if dialect().rendering.copies_variables {
            return self.passes_gaps().then_some(MISSING);
        }
        let smarty = template.smarty_in_place(no_php)?;
        let is_plain = self.slot == VALUE_SLOT && (self.steps.is_empty() || self.passes_gaps());
        (is_plain && smarty.error_unassigned().is_plainly_false()).then_some(MISSING)
    }
}

#[inline(never)]
fn element<'a>(array: &'a Arr, key: &Str) -> Option<&'a Value> {
    array.peek(key)
}
