//! Operands with their constants looked up, for reading values in place.

use smarty_compiler::bytecode::{Operand, Path, Reg, Root, Site, Step};

use super::interpreter::Running;
use super::paths::{VALUE_SLOT, loop_property};
use crate::model::{Property, Smarty, Variable, View};
use crate::zend::{Kind, Still, Str, Value};

/// An operand that can usually be read without PHP's help.
#[derive(Clone)]
pub enum Source {
    Route(Route),
    Constant(Value),
    /// `is_taken` if reading it empties the register.
    Register {
        register: Reg,
        is_taken: bool,
    },
}

/// A path from a variable with a fixed name.
#[derive(Clone)]
pub struct Route {
    variable: Str,
    /// For `$item@index` and its kin.
    loop_property: Option<fn(&Variable) -> Property>,
    hops: Box<[Hop]>,
    pub quiet: bool,
}

#[derive(Clone)]
enum Hop {
    Key(Str),
    Index(Source),
    Property(Str, Site),
}

/// What routes are made from.
pub struct Tables<'a> {
    pub constants: &'a [Value],
    /// Those of the paths so far.
    pub routes: &'a [Option<Route>],
}

impl Tables<'_> {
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

    pub fn route(&self, path: &Path) -> Option<Route> {
        let (variable, loop_property) = match path.root {
            Root::Variable(name) => (self.text(name)?, None),
            Root::VariableProperty { variable: Operand::Const(name), property } => (
                self.text(name).filter(|name| !matches!(name.first(), Some(b'0'..=b'9' | b'-')))?,
                Some(loop_property(&self.text(property)?)?),
            ),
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
        Some(Route { variable, loop_property, hops, quiet: path.quiet })
    }
}

const MISSING: &Value = &Value::NULL;

impl Running<'_> {
    /// `None` where reading takes a warning, a call or a conversion.
    #[inline(always)]
    pub fn glance<'s>(&self, still: Still<'s>, source: &Source) -> Option<&'s Value> {
        match source {
            Source::Route(route) => self.follow(still, route, route.quiet),
            Source::Constant(value) => Some(still.target(value)),
            Source::Register { register, .. } => Some(still.content(&self.registers[*register as usize])),
        }
    }

    /// See [`Running::glance`]. With `quiet`, a missing variable or key gives null.
    #[inline(always)]
    pub fn follow<'s>(&self, still: Still<'s>, route: &Route, quiet: bool) -> Option<&'s Value> {
        let variable = match still.slot_element(self.template, self.variables, &route.variable) {
            Some(variable) => variable,
            None => match self.template.inherited_variable(still, &route.variable) {
                Some(variable) => variable,
                None => return self.is_silently_undefined(still, route, quiet).then_some(MISSING),
            },
        };
        let variable = variable.as_obj().filter(|variable| variable.class() == self.variable_class)?;
        let mut value = match route.loop_property {
            None => still.slot(variable, VALUE_SLOT)?,
            Some(property) => {
                still.slot(variable, property(Variable::view(variable)).slot).filter(|it| !it.is_null())?
            }
        };
        for hop in &route.hops {
            let element = match hop {
                Hop::Key(key) => value.as_arr()?.peek_named(key),
                other => self.hop(still, value, other)?,
            };
            match element {
                Some(element) => value = still.target(element),
                None => return quiet.then_some(MISSING).filter(|_| route.has_only_keys()),
            }
        }
        Some(value)
    }

    /// The inner `None` is a missing element.
    #[inline(never)]
    fn hop<'s>(&self, still: Still<'s>, from: &'s Value, hop: &Hop) -> Option<Option<&'s Value>> {
        Some(match hop {
            Hop::Key(key) => from.as_arr()?.peek_named(key),
            Hop::Index(key) => match self.glance(still, key)?.kind() {
                Kind::Int(index) => from.as_arr()?.peek_at(index),
                Kind::Str(name) => from.as_arr()?.peek(name),
                _ => return None,
            },
            Hop::Property(name, site) => {
                Some(still.property(from.as_obj()?, name, &self.code.caches[*site as usize])?)
            }
        })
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
        let is_plain = route.loop_property.is_none() && (route.hops.is_empty() || (quiet && route.has_only_keys()));
        is_plain && is_reported() == Some(false)
    }
}

impl Route {
    /// Whether no step after a missing one could do anything.
    fn has_only_keys(&self) -> bool {
        self.hops.iter().all(|hop| !matches!(hop, Hop::Index(Source::Route(_) | Source::Register { .. })))
    }
}
