//! Operands with their constants looked up, for reading values in place.

use std::cell::{OnceCell, RefCell};

use smarty_compiler::bytecode::{Const, Operand, PathId, Reg, Root, Site, Step};
use zend::{Arr, Memo, Name, Obj, Still, Str, Value};

use super::paths::{VALUE_SLOT, loop_property};
use super::shortcuts::Sight;
use crate::dialect::dialect;
use crate::model::Variable;
use crate::vm::Linked;

/// How deep keys that are paths themselves may nest in a route.
const DEEPEST_KEY: u8 = 3;

const MISSING: &Value = &Value::NULL;

/// An operand that can usually be read without PHP's help.
#[repr(u8)]
pub enum Source {
    Constant(Value),
    Register(Register),
    Route(Route),
}

#[derive(Clone, Copy)]
pub struct Register {
    pub number: Reg,
    /// Reading it empties it.
    pub is_taken: bool,
}

/// A path from a variable with a fixed name or, in Smarty 2, from a property of the Smarty object.
pub struct Route {
    /// `None` for the Smarty object, which is where all of Smarty 2's routes start.
    variable: Option<Name>,
    /// The variable's value, or a property such as `$item@index`.
    slot: u32,
    /// Where a [`Memo`] keeps the content of that slot.
    pub place: u8,
    pub hops: Box<[Hop]>,
    quiet: bool,
}

#[repr(u8)]
pub enum Hop {
    Key(Name),
    Index(Source),
    Property(Name, Site),
}

/// A program's routes, each made when it is first needed.
pub struct Routes {
    by_path: Box<[OnceCell<Option<Box<Route>>>]>,
    /// The variable and slot that each place of a [`Memo`] stands for.
    places: RefCell<Vec<(Option<Const>, u32)>>,
}

impl Routes {
    pub fn new(paths: usize) -> Self {
        Self { by_path: (0..paths).map(|_| OnceCell::new()).collect(), places: RefCell::default() }
    }

    #[inline(always)]
    pub fn of(program: &Linked, path: PathId) -> Option<&Route> {
        let make = || Route::new(program, path, 0).map(Box::new);
        program.routes.by_path[path as usize].get_or_init(make).as_deref()
    }

    fn place_of(&self, variable: Option<Const>, slot: u32) -> u8 {
        let mut places = self.places.borrow_mut();
        let place = places.iter().position(|&known| known == (variable, slot)).unwrap_or(places.len());
        if place == places.len() && place < usize::from(Memo::NOWHERE) {
            places.push((variable, slot));
        }
        place as u8
    }
}

impl Source {
    pub fn new(program: &Linked, operand: Operand) -> Option<Self> {
        Self::nested(program, operand, 0)
    }

    fn nested(program: &Linked, operand: Operand, depth: u8) -> Option<Self> {
        Some(match operand {
            Operand::Const(index) => Self::Constant(program.scalar(index)?.clone()),
            Operand::Take(number) => Self::Register(Register { number, is_taken: true }),
            Operand::Copy(number) => Self::Register(Register { number, is_taken: false }),
            Operand::Path(path) => Self::Route(Route::new(program, path, depth)?),
        })
    }

    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn glance<'r, 's: 'r>(&'r self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'r Value> {
        match self {
            Self::Constant(value) => Some(memo.still.target(value)),
            Self::Register(register) => Some(register.glance(sight, memo.still)),
            Self::Route(route) => route.follow(sight, memo),
        }
    }

    /// `$name` or `$name.key`, if the variable has been found already.
    #[inline(always)]
    fn recall<'s>(&self, memo: &Memo<'s>) -> Option<&'s Value> {
        let Self::Route(route) = self else { return None };
        match &*route.hops {
            [] => memo.recall(route.place),
            [Hop::Key(key)] => key.find_in(memo.recall(route.place)?.as_arr()?).map(|found| memo.still.target(found)),
            _ => None,
        }
    }
}

impl Hop {
    /// What lies at this step, if it exists and any variable in the key has been found already.
    #[inline(always)]
    pub fn recall<'s>(&self, from: &'s Value, sight: &Sight<'s>, memo: &Memo<'s>) -> Option<&'s Value> {
        let found = match self {
            Self::Key(key) => key.find_in(from.as_arr()?),
            Self::Index(key) => from.as_arr()?.peek_at(key.recall(memo)?.as_int()?),
            Self::Property(name, site) => {
                return memo.still.property(from.as_obj()?, name, &sight.code.caches[*site as usize]);
            }
        };
        found.map(|found| memo.still.target(found))
    }
}

impl Register {
    #[inline(always)]
    pub fn glance<'s>(self, sight: &Sight<'s>, still: Still<'s>) -> &'s Value {
        still.content(&sight.registers[self.number as usize])
    }
}

impl Route {
    fn new(program: &Linked, path: PathId, depth: u8) -> Option<Self> {
        let path = &program.program.paths[path as usize];
        let text = |index: Const| program.scalar(index)?.as_str();
        let (variable, slot) = match path.root {
            Root::Variable(name) => (Some(name), VALUE_SLOT),
            Root::VariableProperty { variable: Operand::Const(name), property } => {
                text(name).filter(|name| !matches!(name.first(), Some(b'0'..=b'9' | b'-')))?;
                let property = text(property).filter(|property| loop_property(property).is_some())?;
                (Some(name), Variable::class().ok()?.slot_of(property.as_utf8()?)?)
            }
            Root::Engine(property) => (None, super::classic::slot_of(property)?),
            _ => return None,
        };
        let hop = |step: &Step| match *step {
            Step::Key(key) => text(key).map(Name::new).map(Hop::Key),
            // A key that stays in its register is harmless: it is a string or a number, or the route is not taken.
            Step::Index(key) if depth < DEEPEST_KEY => Source::nested(program, key, depth + 1).map(Hop::Index),
            Step::Property(name, site) => Some(Hop::Property(Name::new(text(name)?), site)),
            _ => None,
        };
        let (hops, place) =
            (path.steps.iter().map(hop).collect::<Option<_>>()?, program.routes.place_of(variable, slot));
        let variable = variable.map_or(Some(None), |name| text(name).map(Name::new).map(Some))?;
        Some(Self { variable, slot, place, hops, quiet: path.quiet })
    }

    /// The route of `isset()` and `empty()`.
    pub fn quiet(program: &Linked, path: PathId) -> Option<Self> {
        Self::new(program, path, 0).map(|route| Self { quiet: true, ..route })
    }

    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(never)]
    pub fn follow<'s>(&self, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'s Value> {
        let start = match memo.recall(self.place) {
            Some(start) => start,
            None => match self.start(sight, memo.still) {
                Some(start) => start.inspect(|start| memo.keep(self.place, start))?,
                None => return self.undefined(sight, memo.still),
            },
        };
        self.go_on(start, sight, memo)
    }

    /// [`Route::follow`], for a single read.
    #[inline(always)]
    pub fn follow_once<'s>(&self, sight: &Sight<'s>, still: Still<'s>) -> Option<&'s Value> {
        let Some(start) = self.start(sight, still) else { return self.undefined(sight, still) };
        match &*self.hops {
            [] => start,
            [Hop::Key(key)] => key.find_in(start?.as_arr()?).map(|found| still.target(found)),
            [Hop::Property(name, site)] => still.property(start?.as_obj()?, name, &sight.code.caches[*site as usize]),
            _ => self.go_on_alone(start?, sight, still),
        }
    }

    /// The object and the property of `$name->property`, which may take a call to read.
    #[inline]
    pub fn owner_and_property(&self, sight: &Sight, still: Still) -> Option<(Obj, &Str, Site)> {
        let [Hop::Property(name, site)] = &*self.hops else { return None };
        Some((self.start(sight, still)??.as_obj()?.clone(), name.text(), *site))
    }

    #[inline(never)]
    fn go_on_alone<'s>(&self, start: &'s Value, sight: &Sight<'s>, still: Still<'s>) -> Option<&'s Value> {
        self.go_on(start, sight, &mut Memo::new(still))
    }

    /// The outer `None` is a missing variable, and the inner one a variable that cannot be read in place.
    #[inline(always)]
    fn start<'s>(&self, sight: &Sight<'s>, still: Still<'s>) -> Option<Option<&'s Value>> {
        let Some(name) = &self.variable else {
            return Some(sight.template?.smarty_in_place(still).and_then(|smarty| still.slot(smarty, self.slot)));
        };
        let Some(variables) = still.slot_array(sight.holder, sight.variables) else { return Some(None) };
        let variable = match name.find_in(variables) {
            Some(own) => still.target(own).as_obj(),
            None => match sight.holder.inherited_variable(still, name.text()) {
                Some(inherited) => Some(inherited?),
                None => None,
            },
        };
        // A variable of an application's own class is not read in place.
        let variable = variable.filter(|variable| variable.class() == sight.variable_class);
        let value = variable.and_then(|variable| still.slot(variable, self.slot));
        Some(value.filter(|value| self.slot == VALUE_SLOT || !value.is_null()))
    }

    #[inline(always)]
    fn go_on<'s>(&self, mut value: &'s Value, sight: &Sight<'s>, memo: &mut Memo<'s>) -> Option<&'s Value> {
        for hop in &self.hops {
            let element = match hop {
                Hop::Key(key) => key.find_in(value.as_arr()?),
                Hop::Index(key) => {
                    let (array, key) = (value.as_arr()?, key.recall(memo).or_else(|| key.glance(sight, memo))?);
                    match key.as_int() {
                        Some(index) => array.peek_at(index),
                        None => element(array, key.as_str()?),
                    }
                }
                Hop::Property(name, site) => {
                    Some(memo.still.property(value.as_obj()?, name, &sight.code.caches[*site as usize])?)
                }
            };
            match element {
                Some(element) => value = memo.still.target(element),
                None => return self.passes_gaps().then_some(MISSING),
            }
        }
        Some(value)
    }

    /// Whether a missing step gives null, with no step after it that could do anything.
    #[inline(never)]
    fn passes_gaps(&self) -> bool {
        self.quiet && self.hops.iter().all(|hop| !matches!(hop, Hop::Index(Source::Route(_) | Source::Register(_))))
    }

    /// What a missing variable gives, if it gives no warning.
    #[inline(never)]
    fn undefined(&self, sight: &Sight, still: Still) -> Option<&'static Value> {
        let template = sight.template?;
        if dialect().rendering.copies_variables {
            return self.passes_gaps().then_some(MISSING);
        }
        let smarty = template.smarty_in_place(still)?;
        let is_plain = self.slot == VALUE_SLOT && (self.hops.is_empty() || self.passes_gaps());
        (is_plain && smarty.error_unassigned().is_plainly_false()).then_some(MISSING)
    }
}

#[inline(never)]
fn element<'a>(array: &'a Arr, key: &Str) -> Option<&'a Value> {
    array.peek(key)
}
