//! Where paths start. Each variable of a program has a slot, which says where its value lies until PHP code runs.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{self, Const, Operand, Smarty2Property, Step};
use zend::{LookupCache, Name, NoPhp, Obj, Str, Value};

use super::FrameView;
use crate::dialect::dialect;
use crate::model::Variable;
use crate::vm::SharedProgram;
use crate::vm::paths::{VALUE_SLOT, loop_property};

/// What a program calls a root.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum RootName {
    Variable(Const),
    /// `$item@index`
    LoopProperty(Const, Const),
    /// A variable's object, if it may be changed in place.
    Assignable(Const),
    /// A property in the record of a `{section}` or a named `{foreach}`, which keeps its place while the loop runs.
    InRecord(Const, Const),
    /// One of the arrays of the Smarty object, by its slot, and up to two keys. The second is one in a loop's record.
    Smarty2(u32, [Option<Const>; 2]),
    Superglobal(Const),
    Config(Const),
    Constant(Const),
}

enum Lookup {
    Variable { name: Name, property: u32 },
    Assignable(Str),
    InRecord { record: Name, key: Name },
    Smarty2 { property: u32, keys: Box<[Name]> },
    Superglobal(Str),
    Config(Str),
    Constant(Str),
}

#[derive(Clone)]
pub struct Root {
    /// Its place in a [`LookupCache`].
    slot: u8,
    lookup: Rc<Lookup>,
}

/// Why a root has no value at hand.
#[derive(Clone, Copy, PartialEq)]
pub enum Lack {
    Undefined,
    /// Only the instruction can read it.
    Unusual,
}

type Found<'s> = Result<&'s Value, Lack>;

/// A program's roots, each made when it is first needed.
#[derive(Default)]
pub struct Roots {
    known: RefCell<FxHashMap<RootName, Root>>,
    used_slots: Cell<u8>,
    fragile: Cell<u64>,
}

impl Roots {
    /// A bit for each slot that does not hold once an array or object has gained or lost a holder.
    #[inline(always)]
    pub fn fragile(&self) -> u64 {
        self.fragile.get()
    }
}

impl RootName {
    /// The root of a path, and the steps that are left to take from it.
    pub fn of_path<'p>(program: &SharedProgram, path: &'p bytecode::Path) -> Option<(Self, &'p [Step])> {
        use Smarty2Property::{Loops, Sections};
        use bytecode::Root::*;
        let is_record =
            |name| program.scalar(name).and_then(zend::Value::as_str).is_some_and(|it| it.starts_with(b"__smarty_"));
        let smarty2 = |property, keys| Some(Self::Smarty2(crate::vm::smarty2::slot_of(property)?, keys));
        Some(match (&path.root, path.steps.as_slice()) {
            (&Variable(name), [Step::Key(key), rest @ ..]) if is_record(name) => (Self::InRecord(name, *key), rest),
            (&Variable(name), all) => (Self::Variable(name), all),
            (&VariableProperty { variable: Operand::Const(name), property }, all) => {
                (Self::LoopProperty(name, property), all)
            }
            (&Smarty2(property @ (Sections | Loops)), [Step::Key(name), Step::Key(key), rest @ ..]) => {
                (smarty2(property, [Some(*name), Some(*key)])?, rest)
            }
            (&Smarty2(property), [Step::Key(name), rest @ ..]) => (smarty2(property, [Some(*name), None])?, rest),
            (&Smarty2(property), all) => (smarty2(property, [None; 2])?, all),
            (&Superglobal(name), all) => (Self::Superglobal(name), all),
            _ => return None,
        })
    }

    fn lookup(self, program: &SharedProgram) -> Option<Lookup> {
        let text = |index: Const| program.scalar(index)?.as_str().cloned();
        let variable = |name: Const| text(name).filter(|name| !matches!(name.first(), Some(b'0'..=b'9' | b'-')));
        Some(match self {
            Self::Variable(name) => Lookup::Variable { name: Name::new(&variable(name)?)?, property: VALUE_SLOT },
            Self::LoopProperty(name, property) => {
                let property = text(property).filter(|property| loop_property(property).is_some())?;
                let property = Variable::class().ok()?.slot_of(property.as_utf8()?)?;
                Lookup::Variable { name: Name::new(&variable(name)?)?, property }
            }
            Self::Assignable(name) => Lookup::Assignable(variable(name)?),
            Self::InRecord(record, key) => {
                Lookup::InRecord { record: Name::new(&text(record)?)?, key: Name::new(&text(key)?)? }
            }
            Self::Smarty2(property, keys) => {
                let keys = keys.into_iter().flatten().map(|key| Name::new(&text(key)?)).collect::<Option<_>>()?;
                Lookup::Smarty2 { property, keys }
            }
            Self::Superglobal(name) => Lookup::Superglobal(text(name)?),
            Self::Config(name) => Lookup::Config(text(name)?),
            Self::Constant(name) => Lookup::Constant(text(name)?),
        })
    }
}

impl Root {
    pub fn of(program: &SharedProgram, name: RootName) -> Option<Self> {
        let Roots { known, used_slots, fragile } = &program.roots;
        if let Some(known) = known.borrow().get(&name) {
            return Some(known.clone());
        }
        let lookup = Rc::new(name.lookup(program)?);
        // A page has many of these, and reads each about once.
        let is_kept = !matches!(name, RootName::Config(_) | RootName::Constant(_));
        let slot = if is_kept { used_slots.get() } else { LookupCache::NOWHERE };
        used_slots.update(|used| used + u8::from(slot < LookupCache::NOWHERE));
        if matches!(name, RootName::Assignable(_) | RootName::InRecord(..)) {
            fragile.update(|slots| slots | 1 << slot);
        }
        Some(known.borrow_mut().entry(name).or_insert(Self { slot, lookup }).clone())
    }

    /// The value, if it has been found since PHP code last ran.
    #[inline(always)]
    pub fn recall<'s>(&self, lookups: &LookupCache<'s>) -> Option<&'s Value> {
        lookups.recall(self.slot)
    }

    #[inline(always)]
    pub fn read<'s>(&self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
        self.recall(lookups).or_else(|| self.find(view, lookups))
    }

    #[inline(never)]
    fn find<'s>(&self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
        match &*self.lookup {
            _ if view.locals.is_some() => self.find_local(view, lookups),
            Lookup::Variable { name, property } if let Some(found) = nearby(view, lookups.no_php, name, *property) => {
                lookups.keep(self.slot, found);
                Some(found)
            }
            _ => self.find_any(view, lookups),
        }
    }

    #[inline(never)]
    fn find_local<'s>(&self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
        let (Lookup::Variable { name, property }, no_php) = (&*self.lookup, lookups.no_php) else {
            return self.find_any(view, lookups);
        };
        let found = view.local(no_php, name.text(), *property).unwrap_or_else(|| nearby(view, no_php, name, *property));
        found.inspect(|value| lookups.keep(self.slot, value)).or_else(|| self.find_any(view, lookups))
    }

    #[inline(never)]
    fn find_any<'s>(&self, view: &FrameView<'s>, lookups: &mut LookupCache<'s>) -> Option<&'s Value> {
        self.lookup.find(view, lookups.no_php).ok().inspect(|value| lookups.keep(self.slot, value))
    }

    pub fn lack<'s>(&self, view: &FrameView<'s>, no_php: NoPhp<'s>) -> Option<Lack> {
        self.lookup.find(view, no_php).err()
    }

    /// Whether the dialect's rule for a variable that is not assigned applies.
    pub fn is_variable(&self) -> bool {
        matches!(*self.lookup, Lookup::Variable { property: VALUE_SLOT, .. })
    }
}

impl Lookup {
    #[inline(always)]
    fn find<'s>(&self, view: &FrameView<'s>, no_php: NoPhp<'s>) -> Found<'s> {
        let found = match self {
            Self::Variable { name, property } => return variable(view, no_php, name, *property),
            Self::InRecord { record, key } => return below(no_php, variable(view, no_php, record, VALUE_SLOT)?, key),
            Self::Smarty2 { property, keys } => {
                let smarty = view.template.and_then(|template| template.smarty_in_place(no_php));
                let all = smarty.and_then(|smarty| no_php.slot(smarty, *property)).ok_or(Lack::Unusual)?;
                return keys.iter().try_fold(all, |container, key| below(no_php, container, key));
            }
            Self::Assignable(name) => view.template.and_then(|template| template.assignable(no_php, name)),
            Self::Superglobal(name) => no_php.superglobal(name),
            Self::Config(name) => view.holder.config_in_place(no_php, name).flatten(),
            Self::Constant(name) => no_php.constant(name),
        };
        found.ok_or(Lack::Unusual)
    }
}

#[inline(always)]
fn below<'s>(no_php: NoPhp<'s>, container: &'s Value, key: &Name) -> Found<'s> {
    Ok(no_php.target(key.find_in(container.as_arr().ok_or(Lack::Unusual)?).ok_or(Lack::Undefined)?))
}

/// [`variable`], for one that exists a few parents up at most, with no reference on the way.
#[inline(always)]
fn nearby<'s>(view: &FrameView<'s>, no_php: NoPhp<'s>, name: &Name, property: u32) -> Option<&'s Value> {
    let mut holder = view.holder.object();
    for _ in 0..16 {
        if let Some(variable) = name.find_in(no_php.slot_itself(holder, view.variables)?.as_arr()?) {
            return content(view, no_php, variable.as_obj(), property);
        }
        holder = no_php.slot_itself(holder, view.parent)?.as_obj()?;
    }
    None
}

fn variable<'s>(view: &FrameView<'s>, no_php: NoPhp<'s>, name: &Name, property: u32) -> Found<'s> {
    if let Some(local) = view.local(no_php, name.text(), property) {
        return local.ok_or(Lack::Unusual);
    }
    let variable = match name.find_in(no_php.slot_array(view.holder, view.variables).ok_or(Lack::Unusual)?) {
        Some(own) => own.as_obj(),
        None if dialect().rendering.copies_variables => return Err(Lack::Undefined),
        None => view.holder.inherited_variable(no_php, name.text()).map(|it| it.ok_or(Lack::Undefined)).transpose()?,
    };
    content(view, no_php, variable, property).ok_or(Lack::Unusual)
}

impl<'s> FrameView<'s> {
    /// The value of a variable, if there is one. The outer `None` says that only PHP can tell.
    pub fn visible_value(&self, no_php: NoPhp<'s>, name: &Str) -> Option<Option<&'s Value>> {
        let name = zend::AsKey::as_name(name)?;
        if let Some(local) = self.local(no_php, name, VALUE_SLOT) {
            return Some(local);
        }
        let Some(variable) = self.holder.variable_in_place(no_php, name)? else { return Some(None) };
        content(self, no_php, Some(variable), VALUE_SLOT).map(Some)
    }

    #[inline(always)]
    fn local(&self, no_php: NoPhp<'s>, name: &Str, property: u32) -> Option<Option<&'s Value>> {
        self.locals?.find(no_php, name, property)
    }
}

/// A variable of an application's own class is not read in place.
#[inline(always)]
fn content<'s>(view: &FrameView, no_php: NoPhp<'s>, variable: Option<&'s Obj>, property: u32) -> Option<&'s Value> {
    let value = no_php.slot(variable.filter(|variable| variable.class() == view.variable_class)?, property)?;
    (property == VALUE_SLOT || !value.is_null()).then_some(value)
}
