//! Smarty 2's instructions, which work on arrays in the Smarty object.

mod foreach;
mod section;

pub use foreach::Foreach;
pub use section::Section;

use smarty_compiler::bytecode::{Argument, CalleeId, Operand, Smarty2Op, Smarty2Property};
use zend::{Arguments, Arr, Key, NoPhp, Result, Slot, Str, Value};

use super::arguments::{Values, call_with_copies};
use super::interpreter::Running;
use super::loops::Destination;
use super::{Deferral, damaged};
use crate::debug::profiler;
use crate::model::smarty2::Smarty2;
use crate::model::{Property, properties};
use crate::vm::ResolvedCallee;

properties!(pub(super) Smarty2; sections = "_sections", loops = "_foreach");

impl Smarty2 {
    #[inline]
    fn property(&self, property: Smarty2Property) -> Option<Property<'_>> {
        Some(match property {
            Smarty2Property::This => return None,
            Smarty2Property::Variables => self.variables(),
            Smarty2Property::Sections => self.sections(),
            Smarty2Property::Loops => self.loops(),
            Smarty2Property::Config => self.config(),
            Smarty2Property::Specials => self.specials(),
            Smarty2Property::Objects => self.objects(),
        })
    }
}

fn as_name(key: &Key) -> Option<&Str> {
    if let Key::Str(name) = key { Some(name).filter(|name| !name.is_empty()) } else { None }
}

/// An element of one of the Smarty object's arrays, if nothing else holds that array.
#[inline(always)]
fn destination<'s>(no_php: &NoPhp<'s>, array: Property, name: &Key) -> Option<Destination<'s>> {
    Destination::element(no_php, array.writable(no_php)?, as_name(name)?)
}

/// The slot of a property that paths are read from.
pub fn slot_of(property: Smarty2Property) -> Option<Slot> {
    Smarty2::class().ok()?.slot_of(match property {
        Smarty2Property::Variables => "_tpl_vars",
        Smarty2Property::Sections => "_sections",
        Smarty2Property::Loops => "_foreach",
        Smarty2Property::Config => "_config",
        _ => return None,
    })
}

impl Running<'_> {
    #[inline]
    pub fn smarty2_root(&self, property: Smarty2Property) -> Result<Value> {
        let smarty = Smarty2::of_template(self.template)?;
        Ok(smarty.property(property).map_or_else(|| (&smarty).into(), Property::get))
    }

    /// The property lets go of its array meanwhile, so that changing it takes no copy.
    pub fn change_smarty2_root(
        &self,
        property: Smarty2Property,
        change: impl FnOnce(&mut Value) -> Result<()>,
    ) -> Result<()> {
        let smarty = Smarty2::of_template(self.template)?;
        let Some(property) = smarty.property(property) else { return change(&mut (&smarty).into()) };
        let mut value = property.replace(());
        let outcome = change(&mut value);
        property.replace(value);
        outcome
    }

    #[inline(always)]
    pub fn call_on_each(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        self.profiled(profiler::CallKind::Modifier, callee, move |it| it.run_on_each(callee, arguments))
    }

    #[inline(never)]
    fn run_on_each(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        let mut values = self.values(arguments)?;
        let callable = match &self.code.shared.resolved_callees[callee as usize] {
            ResolvedCallee::Modifier(modifier) => return on_each(&mut values, |values| modifier(Arguments(values))),
            ResolvedCallee::Registered { kind, name } => self.registered(callee, *kind, *name)?,
            _ => self.late(callee)?,
        };
        on_each(&mut values, |values| call_with_copies(&callable, values))
    }

    #[inline(never)]
    pub fn perform_smarty2(&mut self, op: Smarty2Op, operands: &[Operand]) -> Result<()> {
        let values = operands.iter().map(|operand| self.read(*operand)).collect::<Result<Values>>()?;
        let smarty = Smarty2::of_template(self.template)?;
        let begun = match (op, values.as_slice()) {
            (Smarty2Op::Assign, [name, value]) => {
                return match name.as_str() {
                    Some(name) => smarty.assign(name, value.clone()),
                    None => smarty.call("assign", &values).map(drop),
                };
            }
            (Smarty2Op::BeginForeach, [from, item, key, name @ ..]) => {
                Foreach::begin(&smarty, from, item, key, name.first())?
            }
            (Smarty2Op::BeginSection, [attributes]) => Section::begin(&smarty, &attributes.to_arr()?)?,
            (Smarty2Op::BeginLive, [program]) => {
                return self.defer(Deferral::BeginLive(&program.to_str()?));
            }
            (Smarty2Op::EndLive, []) => return self.defer(Deferral::EndLive),
            _ => return Err(damaged()),
        };
        self.stacks.loops.push(begun);
        Ok(())
    }
}

/// Calls a modifier on its first argument or, if that is an array, on each element.
#[inline]
pub fn on_each(arguments: &mut [Value], call: impl Fn(&mut [Value]) -> Result<Value>) -> Result<Value> {
    let Some(array) = arguments.first().and_then(Value::as_arr).cloned() else { return call(arguments) };
    let mut modified: Arr = array.clone();
    for (key, element) in array.iter() {
        let mut arguments: Values = arguments.iter().cloned().collect();
        arguments[0] = element;
        modified.insert(key, call(&mut arguments)?);
        zend::poll_interrupt()?;
    }
    Ok(modified.into())
}
