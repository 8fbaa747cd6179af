//! Smarty 2's instructions, which work on arrays in the Smarty object.

mod foreach;
mod section;

use smarty_compiler::bytecode::{Argument, CalleeId, ClassicOp, EngineProperty, Operand};
use zend::{Arguments, Arr, Result, Value};

use super::arguments::{Values, call_with_copies};
use super::interpreter::Running;
use super::{Deferral, damaged, machine};
use crate::debug::profiler;
use crate::model::smarty2::Engine;
use crate::model::{Property, Template, properties};
use crate::vm::Target;
use foreach::Foreach;
use section::Section;

properties!(pub(super) Engine; sections = "_sections", loops = "_foreach");

pub enum Loop {
    Foreach(Foreach),
    Section(Section),
}

impl Loop {
    pub fn advance(&mut self, template: &Template) -> Result<bool> {
        let engine = Engine::of_template(template)?;
        match self {
            Self::Foreach(foreach) => foreach.advance(&engine),
            Self::Section(section) => section.advance(&engine),
        }
    }

    /// Whether the else part is skipped.
    pub fn is_shown(&self) -> bool {
        match self {
            Self::Foreach(foreach) => foreach.is_shown(),
            Self::Section(section) => section.is_shown,
        }
    }
}

impl Engine {
    #[inline]
    fn property(&self, property: EngineProperty) -> Option<Property<'_>> {
        Some(match property {
            EngineProperty::This => return None,
            EngineProperty::Variables => self.variables(),
            EngineProperty::Sections => self.sections(),
            EngineProperty::Loops => self.loops(),
            EngineProperty::Config => self.config(),
            EngineProperty::Specials => self.specials(),
            EngineProperty::Objects => self.objects(),
        })
    }
}

/// The slot of a property that paths are read from.
pub fn slot_of(property: EngineProperty) -> Option<u32> {
    Engine::class().ok()?.slot_of(match property {
        EngineProperty::Variables => "_tpl_vars",
        EngineProperty::Sections => "_sections",
        EngineProperty::Loops => "_foreach",
        EngineProperty::Config => "_config",
        _ => return None,
    })
}

impl Running<'_> {
    #[inline]
    pub fn engine_root(&self, property: EngineProperty) -> Result<Value> {
        let engine = Engine::of_template(self.template)?;
        Ok(engine.property(property).map_or_else(|| (&engine).into(), Property::get))
    }

    /// The property lets go of its array meanwhile, so that it changes in place.
    pub fn change_engine_root(
        &self,
        property: EngineProperty,
        change: impl FnOnce(&mut Value) -> Result<()>,
    ) -> Result<()> {
        let engine = Engine::of_template(self.template)?;
        let Some(property) = engine.property(property) else { return change(&mut (&engine).into()) };
        let mut value = property.replace(());
        let outcome = change(&mut value);
        property.replace(value);
        outcome
    }

    #[inline(always)]
    pub fn call_on_each(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        self.profiled(profiler::Kind::Modifier, callee, move |it| it.run_on_each(callee, arguments))
    }

    #[inline(never)]
    fn run_on_each(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        let mut values = self.values(arguments)?;
        let callable = match &self.code.linked.targets[callee as usize] {
            Target::Modifier(modifier) => return on_each(&mut values, |values| modifier(Arguments(values))),
            Target::Registered { kind, name } => self.registered(callee, *kind, name)?,
            _ => self.late(callee)?,
        };
        on_each(&mut values, |values| call_with_copies(&callable, values))
    }

    #[inline(never)]
    pub fn perform_classic(&mut self, op: ClassicOp, operands: &[Operand]) -> Result<()> {
        let values = operands.iter().map(|operand| self.read(*operand)).collect::<Result<Values>>()?;
        let engine = Engine::of_template(self.template)?;
        let begun = match (op, values.as_slice()) {
            (ClassicOp::Assign, [name, value]) => {
                return match name.as_str() {
                    Some(name) => engine.assign(name, value.clone()),
                    None => engine.call("assign", &values).map(drop),
                };
            }
            (ClassicOp::BeginForeach, [from, item, key, name @ ..]) => {
                Loop::Foreach(Foreach::begin(&engine, from, item, key, name.first())?)
            }
            (ClassicOp::BeginSection, [attributes]) => Loop::Section(Section::begin(&engine, &attributes.to_arr()?)?),
            (ClassicOp::BeginLive, [program]) => {
                return self.defer(Deferral::BeginLive(&program.to_str()?));
            }
            (ClassicOp::EndLive, []) => return self.defer(Deferral::EndLive),
            _ => return Err(damaged()),
        };
        self.stacks.loops.push(machine::Loop::Classic(Box::new(begun)));
        Ok(())
    }
}

/// Calls a modifier on its first argument or, if that is an array, on each element.
#[inline]
fn on_each(arguments: &mut Values, call: impl Fn(&mut [Value]) -> Result<Value>) -> Result<Value> {
    let Some(array) = arguments.first().and_then(Value::as_arr).cloned() else { return call(arguments) };
    let mut modified: Arr = array.clone();
    for (key, element) in array.iter() {
        let mut arguments = arguments.clone();
        arguments[0] = element;
        modified.insert(key, call(&mut arguments)?);
        zend::poll_interrupt()?;
    }
    Ok(modified.into())
}
