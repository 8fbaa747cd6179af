//! Calling modifiers, tags, functions and methods.

use std::rc::Rc;

use smarty_compiler::bytecode::{Argument, BlockCall, Callee, CalleeId, Const, Entry, MethodCall, Operand, PluginKind};

use super::arguments::call_with_copies;
use super::interpreter::Running;
use crate::classic::Engine;
use crate::compile::Target;
use crate::debug::profiler;
use crate::model::{self, TemplateBase};
use crate::zend::{Arguments, Arr, Class, Kind, Method, Reference, Result, Str, Thrown, Value, error};
use crate::{properties, text};

properties!(TemplateBase; notes = "_cache");

impl Running<'_> {
    #[inline(always)]
    pub fn call(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        self.profiled(profiler::Kind::Modifier, callee, move |it| it.run_call(callee, arguments))
    }

    #[inline(never)]
    fn run_call(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        match &self.code.linked.targets[callee as usize] {
            Target::Modifier(modifier) => match arguments {
                [value] => modifier(Arguments(&[self.read(value.value)?])),
                [value, option] => modifier(Arguments(&[self.read(value.value)?, self.read(option.value)?])),
                _ => modifier(Arguments(&self.values(arguments)?)),
            },
            Target::Registered { kind, name } if self.rules.is_classic => {
                let callable = self.registered(*kind, name)?;
                callable.call(&self.values_or_references(arguments, |position| callable.takes_reference(position))?)
            }
            Target::Registered { kind, name } => self.call_registered(*kind, name, arguments),
            _ => self.call_late(callee, arguments),
        }
    }

    #[inline(never)]
    fn call_registered(&mut self, kind: PluginKind, name: &Str, arguments: &[Argument]) -> Result<Value> {
        let (callable, mut values) = (self.registered(kind, name)?, self.values(arguments)?);
        if !self.rules.has_extensions {
            return callable.call(&values);
        }
        call_with_copies(&callable, &mut values).map_err(|thrown| reword_argument_count(thrown, name))
    }

    #[inline(never)]
    fn call_late(&self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        match &self.code.program().callees[callee as usize] {
            Callee::PhpExpression(_) | Callee::PhpStatements(_) => {
                let values: Arr = self.values(arguments)?.into_iter().collect();
                if self.rules.is_classic {
                    return Engine::of_template(self.template)?
                        .run_closure(self.late(callee)?.as_value(), &[values.into()]);
                }
                return self.late(callee)?.call(&[self.template.into(), values.into()]);
            }
            Callee::ObjectMethod { object, method } if arguments.is_empty() => {
                let (object, member) = (self.registered_object(object)?, Str::new(method));
                let pair: Arr = [Value::from(&object), (&member).into()].into_iter().collect();
                if crate::zend::Callable::new(pair.as_value())?.is_none() {
                    return object.get(&member);
                }
            }
            _ => {}
        }
        let callable = self.late(callee)?;
        callable.call(&self.values_or_references(arguments, |position| callable.takes_reference(position))?)
    }

    #[inline(always)]
    pub fn call_tag(&mut self, callee: CalleeId, attributes: &[Entry]) -> Result<Value> {
        self.profiled(profiler::Kind::Tag, callee, move |it| it.run_tag(callee, attributes))
    }

    #[inline(never)]
    fn run_tag(&mut self, callee: CalleeId, attributes: &[Entry]) -> Result<Value> {
        let attributes = self.array(attributes)?;
        match &self.code.linked.targets[callee as usize] {
            Target::Function(function) => function(&attributes, self.template),
            Target::Registered { kind, name } => {
                let (callable, mut arguments) = (self.registered(*kind, name)?, [attributes.into(), self.context()]);
                if self.rules.has_extensions || self.rules.is_classic {
                    call_with_copies(&callable, &mut arguments)
                } else {
                    callable.call(&arguments)
                }
            }
            _ => call_with_copies(&self.late(callee)?, &mut [attributes.into(), self.context()]),
        }
    }

    /// What a plugin gets after its attributes.
    #[inline]
    fn context(&self) -> Value {
        if self.rules.is_classic { self.template.smarty_property().get() } else { self.template.into() }
    }

    #[inline(always)]
    pub fn call_block(&mut self, call: &BlockCall) -> Result<Value> {
        self.profiled(profiler::Kind::BlockTag, call.callee, move |it| it.run_block(call))
    }

    #[inline(never)]
    fn run_block(&mut self, call: &BlockCall) -> Result<Value> {
        let engine = self.rules.is_classic.then(|| Engine::of_template(self.template)).transpose()?;
        let attributes = engine.as_ref().map_or_else(|| self.array(&call.attributes), Engine::block_attributes)?;
        let content = call.content.map(|content| self.read(content)).transpose()?;
        let mut repeat = Value::from(content.is_none());
        let callable = match &self.code.linked.targets[call.callee as usize] {
            Target::Block(block) => {
                self.set(call.repeat, repeat);
                return block(&attributes, content.as_ref(), self.template);
            }
            Target::Registered { kind, name } => self.registered(*kind, name)?,
            _ => Rc::new(self.late_block(call.callee)?),
        };
        if callable.takes_reference(3) {
            repeat = Reference::new(repeat).into();
        }
        let attributes = match engine {
            Some(engine) if callable.takes_reference(0) => engine.bind_block_attributes().into(),
            _ => attributes.into(),
        };
        let result = call_with_copies(&callable, &mut [attributes, content.into(), self.context(), repeat.clone()]);
        self.set(call.repeat, repeat.dereferenced());
        result
    }

    #[inline(never)]
    pub fn call_method(&self, call: &MethodCall) -> Result<Value> {
        let (target, name) = (self.read(call.target)?, self.method_name(call.name)?);
        let Some(object) = target.as_obj() else {
            return Err(error::throw("Error", format!("Call to a member function {name}() on {}", target.type_name())));
        };
        let cache = matches!(call.name, Operand::Const(_)).then(|| &self.code.caches[call.site as usize]);
        self.invoke(Method::of_object(object, &name, cache)?, &call.arguments)
    }

    pub fn call_static(&self, call: &MethodCall) -> Result<Value> {
        let (class, name) = (class_of(&self.read(call.target)?)?, self.method_name(call.name)?);
        self.invoke(Method::of_class(class, &name)?, &call.arguments)
    }

    #[inline]
    fn method_name(&self, name: Operand) -> Result<Str> {
        self.read(name)?.into_str().ok_or_else(|| error::throw("Error", "Method name must be a string"))
    }

    #[inline(always)]
    fn invoke(&self, method: Method, arguments: &[Argument]) -> Result<Value> {
        if arguments.is_empty() {
            return method.call(&[]);
        }
        let values = self.values_or_references(arguments, |position| method.takes_reference(position))?;
        method.call(&values)
    }

    pub fn push_tag(&self, name: Const, attributes: &[Entry]) -> Result<()> {
        let mut entry = Arr::with_capacity(2);
        entry.push(self.code.constant(name))?;
        entry.push(self.array(attributes)?)?;
        self.update_tag_stack(|stack| Some(stack.insert(stack.len() as i64, entry)))
    }

    pub fn pop_tag(&self) -> Result<()> {
        self.update_tag_stack(|stack| stack.remove(stack.len() as i64 - 1))
    }

    #[inline]
    fn update_tag_stack(&self, change: impl FnOnce(&mut Arr) -> Option<Value>) -> Result<()> {
        if self.rules.is_classic {
            return Engine::of_template(self.template).map(|engine| drop(engine.tag_stack().update(change)));
        }
        self.template.smarty()?.notes().update(|notes| {
            let mut entry = notes.entry(text!("_tag_stack"));
            let mut stack = entry.replace(Value::NULL).into_arr().unwrap_or_default();
            let removed = change(&mut stack);
            entry.replace(stack.into());
            removed
        });
        Ok(())
    }
}

/// The class that `$value::` means.
pub fn class_of(value: &Value) -> Result<Class> {
    match value.kind() {
        Kind::Obj(object) => Ok(object.class()),
        Kind::Str(name) => Class::require(name),
        _ => Err(error::throw("Error", "Class name must be a valid object or a string")),
    }
}

/// Upstream reports a wrong number of arguments to a modifier as an exception of its own.
#[cold]
fn reword_argument_count(thrown: Thrown, modifier: &Str) -> Thrown {
    match thrown.catch() {
        Ok(error) if error.is_a(text!("ArgumentCountError")) => {
            model::fail(format!("Invalid number of arguments to modifier {modifier}"))
        }
        Ok(other) => error::throw_object(other),
        Err(thrown) => thrown,
    }
}
