//! Operands with their constants looked up, for reading values in place.

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{Operand, Path, Reg, Root, Site, Step};

use super::interpreter::Running;
use super::paths::{VALUE_SLOT, loop_property};
use crate::model::{Smarty, Variable};
use crate::zend::{Obj, Still, Str, Value};

/// An operand that can usually be read without PHP's help.
#[derive(Clone)]
#[repr(u8)]
pub enum Source {
    Route(Route),
    Constant(Value),
    /// `is_taken` if reading it empties the register.
    Register {
        register: Reg,
        is_taken: bool,
    },
}

/// A path from a variable with a fixed name or, in Smarty 2, from a property of the Smarty object.
#[derive(Clone)]
pub struct Route {
    /// Empty for the Smarty object, which is where all of Smarty 2's routes start.
    variable: Str,
    /// Its place in [`Recent`].
    place: u8,
    /// The variable's value, or a property such as `$item@index`.
    slot: u32,
    hops: Box<[Hop]>,
    pub quiet: bool,
}

#[derive(Clone)]
#[repr(u8)]
enum Hop {
    Key(Str),
    Index(Source),
    Property(Str, Site),
}

/// The variables that were found last. Names take the places in turn, so neighbours do not displace each other.
#[derive(Default)]
pub struct Recent<'s>([Option<(usize, &'s Obj)>; PLACES]);

const PLACES: usize = 4;

/// What routes are made from.
pub struct Tables<'a> {
    constants: &'a [Value],
    /// For each path.
    pub routes: Vec<Option<Route>>,
}

impl<'a> Tables<'a> {
    pub fn new(constants: &'a [Value], paths: &[Path]) -> Self {
        let (mut tables, mut places) =
            (Self { constants, routes: Vec::with_capacity(paths.len()) }, FxHashMap::default());
        for path in paths {
            let route = tables.route(path).map(|route| {
                let next = (places.len() % PLACES) as u8;
                Route { place: *places.entry(route.variable.as_value().identity()).or_insert(next), ..route }
            });
            tables.routes.push(route);
        }
        tables
    }

    pub fn text(&self, constant: u32) -> Option<Str> {
        self.constants[constant as usize].as_str().cloned()
    }

    pub fn source(&self, operand: Operand) -> Option<Source> {
        Some(match operand {
            // Null also stands in for an array.
            Operand::Const(index) => Source::Constant(self.constants[index as usize].clone().if_set()?),
            Operand::Take(register) => Source::Register { register, is_taken: true },
            Operand::Copy(register) => Source::Register { register, is_taken: false },
            Operand::Path(path) => Source::Route(self.routes.get(path as usize)?.clone()?),
        })
    }

    fn route(&self, path: &Path) -> Option<Route> {
        let (variable, slot) = match path.root {
            Root::Variable(name) => (self.text(name)?, VALUE_SLOT),
            Root::VariableProperty { variable: Operand::Const(name), property } => {
                (self.text(name).filter(|name| !matches!(name.first(), Some(b'0'..=b'9' | b'-')))?, {
                    let name = self.text(property).filter(|name| loop_property(name).is_some())?;
                    Variable::class().ok()?.slot_of(name.as_utf8()?)?
                })
            }
            Root::Engine(property) => (Str::default(), super::classic::slot_of(property)?),
            _ => return None,
        };
        let hop = |step: &Step| match *step {
            Step::Key(key) => self.text(key).map(Hop::Key),
            // A key that stays in its register is harmless: it is a string or a number, or the route is not taken.
            Step::Index(key) => self.source(key).map(Hop::Index),
            Step::Property(name, site) => Some(Hop::Property(self.text(name)?, site)),
            Step::PropertyNamed(_) | Step::Append => None,
        };
        let hops = path.steps.iter().map(hop).collect::<Option<_>>()?;
        Some(Route { variable, place: 0, slot, hops, quiet: path.quiet })
    }
}

const MISSING: &Value = &Value::NULL;

impl Running<'_> {
    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn glance<'s>(&self, still: Still<'s>, recent: &mut Recent<'s>, source: &Source) -> Option<&'s Value> {
        match source {
            Source::Route(route) => self.follow(still, recent, route, route.quiet),
            Source::Constant(value) => Some(still.target(value)),
            Source::Register { register, .. } => Some(still.content(&self.registers[*register as usize])),
        }
    }

    /// See [`Running::glance`]. With `quiet`, a missing variable or key gives null.
    #[inline(always)]
    pub fn follow<'s>(
        &self,
        still: Still<'s>,
        recent: &mut Recent<'s>,
        route: &Route,
        quiet: bool,
    ) -> Option<&'s Value> {
        let (name, place) = (route.variable.as_value().identity(), usize::from(route.place) % PLACES);
        let variable = match recent.0[place] {
            Some((known, variable)) if known == name => variable,
            _ if self.rules.is_classic => {
                let smarty = still.slot(self.template, self.template.smarty_property().slot)?.as_obj()?;
                recent.0[place].insert((name, smarty)).1
            }
            _ => match self.find(still, &route.variable) {
                Some(variable) => recent.0[place].insert((name, self.ordinary(variable)?)).1,
                None => return self.is_silently_undefined(still, route, quiet).then_some(MISSING),
            },
        };
        let mut value = still.slot(variable, route.slot)?;
        if route.slot != VALUE_SLOT && value.is_null() {
            return None;
        }
        for hop in &route.hops {
            let element = match hop {
                Hop::Key(key) => value.as_arr()?.peek_named(key),
                Hop::Index(key) => self.index(still, recent, value, key)?,
                Hop::Property(name, site) => Some(self.property(still, value, name, *site)?),
            };
            match element {
                Some(element) => value = still.target(element),
                None => return (quiet && route.has_only_keys()).then_some(MISSING),
            }
        }
        Some(value)
    }

    #[inline(always)]
    fn find<'s>(&self, still: Still<'s>, name: &Str) -> Option<&'s Value> {
        still
            .slot_element(self.template, self.variables, name)
            .or_else(|| self.template.inherited_variable(still, name))
    }

    /// The variable, unless it is of an application's own class.
    #[inline(always)]
    fn ordinary<'s>(&self, variable: &'s Value) -> Option<&'s Obj> {
        variable.as_obj().filter(|variable| variable.class() == self.variable_class)
    }

    /// The inner `None` is a missing element.
    #[inline(never)]
    fn index<'s>(
        &self,
        still: Still<'s>,
        recent: &mut Recent<'s>,
        from: &'s Value,
        key: &Source,
    ) -> Option<Option<&'s Value>> {
        let (array, key) = (from.as_arr()?, self.glance(still, recent, key)?);
        Some(match key.as_int() {
            Some(index) => array.peek_at(index),
            None => array.peek(key.as_str()?),
        })
    }

    #[inline(never)]
    fn property<'s>(&self, still: Still<'s>, from: &Value, name: &Str, site: Site) -> Option<&'s Value> {
        still.property(from.as_obj()?, name, &self.code.caches[site as usize])
    }

    #[inline(never)]
    fn is_silently_undefined(&self, still: Still, route: &Route, quiet: bool) -> bool {
        if self.rules.copies_variables {
            return quiet && route.has_only_keys();
        }
        let is_reported = || {
            let smarty = Smarty::of(still.slot(self.template, self.template.smarty_property().slot)?)?;
            Some(smarty.error_unassigned().is_true())
        };
        let is_plain = route.slot == VALUE_SLOT && (route.hops.is_empty() || (quiet && route.has_only_keys()));
        is_plain && is_reported() == Some(false)
    }
}

impl Route {
    /// Whether no step after a missing one could do anything.
    fn has_only_keys(&self) -> bool {
        self.hops.iter().all(|hop| !matches!(hop, Hop::Index(Source::Route(_) | Source::Register { .. })))
    }
}
