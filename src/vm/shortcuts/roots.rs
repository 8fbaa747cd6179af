//! Where paths start. Each variable of a program has a number, under which a [`Reader`] remembers where its value lies.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{self, Const, Operand};
use zend::{AsKey, LastingRc, LookupCache, Name, Place, Slot, Value};

use super::{Input, Reader};
use crate::model::Field;
use crate::vm::RequestProgram;

const UNNUMBERED: u8 = LookupCache::<()>::NOWHERE;

/// The start of a path.
#[derive(Clone)]
pub struct Root {
    pub(super) number: u8,
    pub(super) lookup: LastingRc<Lookup>,
}

/// How the value of a root is found. The constants are names.
pub enum Lookup {
    /// `$name`
    Variable(Name),
    /// A property such as `$item@index`.
    LoopProperty(Name, Field),
    /// One of the arrays of Smarty 2's Smarty object.
    Smarty2(Slot),
    /// `${$name}`
    VariableNamed(Box<Input>),
    Value(Box<Input>),
    Superglobal(Const),
    Config(Const),
    Constant(Const),
}

/// A program's numbered roots, each made when it is first needed, by the variable's name if it is one, and the slot.
#[derive(Default)]
pub struct Roots(RefCell<FxHashMap<(Option<Const>, Slot), Root>>);

impl Root {
    pub fn of_path(code: &RequestProgram, root: &bytecode::Root) -> Option<Self> {
        match *root {
            bytecode::Root::Variable(name) => Self::of_variable(code, name, Field::Value),
            bytecode::Root::VariableProperty { variable: Operand::Const(name), property } => {
                Self::of_variable(code, name, Field::of_loop(code.scalar(property)?.as_str()?)?)
            }
            bytecode::Root::Smarty2(property) => {
                let slot = crate::vm::smarty2::slot_of(property)?;
                Some(Self::numbered(code, (None, slot), Lookup::Smarty2(slot)))
            }
            bytecode::Root::Superglobal(name) => Some(Self::unnumbered(Lookup::Superglobal(name))),
            _ => None,
        }
    }

    pub fn of_variable(code: &RequestProgram, name: Const, field: Field) -> Option<Self> {
        let text = code.scalar(name)?.as_str().filter(|name| !matches!(name.first(), Some(b'0'..=b'9' | b'-')))?;
        let prepared = Name::new(text)?;
        let lookup =
            if field == Field::Value { Lookup::Variable(prepared) } else { Lookup::LoopProperty(prepared, field) };
        Some(Self::numbered(code, (Some(name), field.slot()), lookup))
    }

    fn numbered(code: &RequestProgram, key: (Option<Const>, Slot), lookup: Lookup) -> Self {
        let mut known = code.shared.roots.0.borrow_mut();
        let number = known.len().min(UNNUMBERED.into()) as u8;
        known.entry(key).or_insert_with(|| Self { number, lookup: LastingRc(Rc::new(lookup)) }).clone()
    }

    /// One that is looked up at each use.
    pub fn unnumbered(lookup: Lookup) -> Self {
        Self { number: UNNUMBERED, lookup: LastingRc(Rc::new(lookup)) }
    }
}

impl Lookup {
    /// The root's value, whose place the reader then remembers under the root's number. `None` if it is missing, or if only
    /// the instruction can read it.
    #[inline(never)]
    pub fn find<'r>(&self, number: u8, reader: &'r Reader) -> Option<&'r Value> {
        let Self::Variable(name) = self else { return self.find_other(number, reader) };
        reader.place_of(name, Field::Value).map(|place| reader.remember(number, place))
    }

    #[inline(never)]
    fn find_other<'r>(&self, number: u8, reader: &'r Reader) -> Option<&'r Value> {
        let (no_php, template, code) = (&reader.no_php, reader.view.template, reader.view.code);
        let place = match self {
            Lookup::Variable(name) => reader.place_of_field(name, Field::Value)?,
            Lookup::LoopProperty(name, field) => reader.place_of_field(name, *field)?,
            Lookup::Smarty2(property) => no_php.place(template.peek_smarty(no_php)?, *property)?,
            Lookup::VariableNamed(name) => {
                reader.place_of_field(&Name::new(name.read_by_call(reader)?.as_str()?.as_name()?)?, Field::Value)?
            }
            Lookup::Value(input) => return input.read_by_call(reader),
            Lookup::Superglobal(name) => return no_php.superglobal(code.text(*name)),
            Lookup::Config(name) => return template.peek_config(no_php, code.text(*name))?,
            Lookup::Constant(name) => return no_php.constant(code.text(*name)),
        };
        Some(reader.remember(number, place))
    }

    /// Whether it is a variable that is known not to exist.
    pub fn is_unassigned(&self, reader: &Reader) -> bool {
        let (Lookup::Variable(name) | Lookup::LoopProperty(name, _)) = self else { return false };
        reader.locals.find_prepared(name).is_none()
            && matches!(reader.view.template.peek_variable(&reader.no_php, |all| name.find_in(all)), Some(None))
    }

    /// Whether the dialect's rule for a variable that is not assigned applies.
    pub fn is_variable(&self) -> bool {
        matches!(self, Lookup::Variable(_))
    }
}

impl<'s> Reader<'s> {
    /// The value of a root that has been found since the last instruction ran.
    #[inline(always)]
    pub(super) fn remembered(&self, number: u8) -> Option<&Value> {
        self.places.get(number).map(|place| self.no_php.get(place))
    }

    #[inline(always)]
    fn remember(&self, number: u8, place: Place<'s>) -> &Value {
        self.places.keep(number, place);
        self.no_php.get(place)
    }

    /// [`Reader::place_of`], for the rarer roots, which would each be large with a copy of it.
    #[inline(never)]
    fn place_of_field(&self, name: &Name, field: Field) -> Option<Place<'s>> {
        self.place_of(name, field)
    }

    /// A variable of the application's own class has no place, and nor has a property that no loop has set.
    #[inline(always)]
    fn place_of(&self, name: &Name, field: Field) -> Option<Place<'s>> {
        let place = match self.locals.find_prepared(name) {
            Some(local) => local.place(field)?.into(),
            None => {
                let variable = self.view.template.peek_variable(&self.no_php, |all| name.find_in(all))??;
                self.no_php.place(variable, field.slot()).filter(|_| variable.class() == self.view.variable_class)?
            }
        };
        (field == Field::Value || !self.no_php.get(place).is_null()).then_some(place)
    }
}
