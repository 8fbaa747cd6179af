//! Calling modifiers, tags, functions and methods.

use smarty_compiler::bytecode::{Argument, BlockCall, Callee, CalleeId, Const, Entry, MethodCall, Operand, PluginKind};
use zend::{Arguments, Arr, Callable, Class, Method, Reference, Result, Str, Thrown, Value, ValueKind, error, text};

use super::arguments::{call_giving, call_with_copies};
use super::interpreter::Running;
use crate::debug::profiler;
use crate::model;
use crate::model::smarty2::Smarty2;
use crate::vm::ResolvedCallee;

impl Running<'_> {
    #[inline(always)]
    pub fn call(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        self.profiled(profiler::CallKind::Modifier, callee, move |it| it.run_call(callee, arguments))
    }

    #[inline(never)]
    fn run_call(&mut self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        match &self.code.shared.resolved_callees[callee as usize] {
            ResolvedCallee::Modifier(modifier) => match arguments {
                [value] => modifier(Arguments(&[self.read(value.value)?])),
                [value, option] => modifier(Arguments(&[self.read(value.value)?, self.read(option.value)?])),
                _ => modifier(Arguments(&self.values(arguments)?)),
            },
            ResolvedCallee::Registered { kind, name } if self.rules.is_smarty2 => {
                let callable = self.registered(callee, *kind, *name)?;
                callable.call(&self.values_or_references(arguments, |position| callable.takes_reference(position))?)
            }
            ResolvedCallee::Registered { kind, name } => self.call_registered(callee, *kind, *name, arguments),
            ResolvedCallee::AutoEscape => self.escape_automatically(arguments),
            _ => self.call_late(callee, arguments),
        }
    }

    #[inline(never)]
    fn call_registered(
        &mut self,
        callee: CalleeId,
        kind: PluginKind,
        name: Const,
        arguments: &[Argument],
    ) -> Result<Value> {
        let callable = self.registered(callee, kind, name)?;
        if !self.rules.has_extensions && callable.takes_references() {
            return callable.call(&self.values(arguments)?);
        }
        // Only what the call throws is reworded, and not what reading its arguments does.
        let outcome = call_with_copies(&callable, &mut self.values(arguments)?);
        outcome.map_err(|thrown| self.modifier_error(thrown, name))
    }

    /// Smarty 5 reports a wrong number of arguments to a registered modifier as an exception of its own.
    #[cold]
    pub fn modifier_error(&self, thrown: Thrown, modifier: Const) -> Thrown {
        if !self.rules.has_extensions {
            return thrown;
        }
        match thrown.catch() {
            Ok(error) if error.is_a(text!("ArgumentCountError")) => {
                model::fail(format!("Invalid number of arguments to modifier {}", self.code.text(modifier)))
            }
            Ok(other) => error::throw_object(other),
            Err(thrown) => thrown,
        }
    }

    #[inline(never)]
    fn call_late(&self, callee: CalleeId, arguments: &[Argument]) -> Result<Value> {
        match &self.code.program().callees[callee as usize] {
            Callee::PhpExpression(_) | Callee::PhpStatements(_) => {
                return self.call_closure(callee, self.values(arguments)?.into_iter().collect::<Arr>().into());
            }
            Callee::ObjectMethod { object, method } if arguments.is_empty() => {
                let (object, member) = (self.registered_object(object)?, Str::new(method));
                let pair: Arr = [Value::from(&object), (&member).into()].into_iter().collect();
                if zend::Callable::new(pair.as_value())?.is_none() {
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
        self.profiled(profiler::CallKind::Tag, callee, move |it| it.run_tag(callee, attributes))
    }

    #[inline(never)]
    fn run_tag(&mut self, callee: CalleeId, attributes: &[Entry]) -> Result<Value> {
        self.invoke_tag(callee, self.array(attributes)?)
    }

    /// Calls a function tag whose attributes have been read.
    #[inline(always)]
    pub fn invoke_tag(&mut self, callee: CalleeId, attributes: Arr) -> Result<Value> {
        match &self.code.shared.resolved_callees[callee as usize] {
            ResolvedCallee::Function(function) => function(&attributes, self.template),
            ResolvedCallee::Registered { kind, name } => {
                let (callable, arguments) =
                    (self.registered(callee, *kind, *name)?, [attributes.into(), self.context()]);
                if self.rules.has_extensions || self.rules.is_smarty2 || !callable.takes_references() {
                    call_giving(&callable, arguments)
                } else {
                    callable.call(&arguments)
                }
            }
            _ => call_giving(&*self.late(callee)?, [attributes.into(), self.context()]),
        }
    }

    /// What a plugin gets after its attributes.
    #[inline(always)]
    fn context(&self) -> Value {
        if self.rules.is_smarty2 { self.template.smarty_property().get() } else { self.template.into() }
    }

    #[inline(always)]
    pub fn call_block(&mut self, call: &BlockCall) -> Result<Value> {
        self.profiled(profiler::CallKind::BlockTag, call.callee, move |it| it.run_block(call))
    }

    #[inline(never)]
    fn run_block(&mut self, call: &BlockCall) -> Result<Value> {
        let attributes = match self.rules.is_smarty2 {
            true => Smarty2::of_template(self.template)?.block_attributes()?,
            false => self.array(&call.attributes)?,
        };
        let content = call.content.map(|content| self.read(content)).transpose()?;
        let (result, repeats) = self.invoke_block(call, attributes, content)?;
        self.set(call.repeat, repeats);
        Ok(result)
    }

    /// Calls a block tag whose operands have been read. Returns its result and its `$repeat` flag.
    #[inline(always)]
    pub fn invoke_block(
        &mut self,
        call: &BlockCall,
        attributes: Arr,
        content: Option<Value>,
    ) -> Result<(Value, Value)> {
        let is_opening = content.is_none();
        let callable = match &self.code.shared.resolved_callees[call.callee as usize] {
            ResolvedCallee::Block(block) => {
                return Ok((block(&attributes, content.as_ref(), self.template)?, is_opening.into()));
            }
            ResolvedCallee::Registered { kind, name } => self.registered(call.callee, *kind, *name)?,
            _ => self.late_block(call.callee)?,
        };
        if callable.takes_references() {
            return self.invoke_block_with_references(&callable, attributes, content);
        }
        let result = call_giving(&callable, [attributes.into(), content.into(), self.context(), is_opening.into()])?;
        Ok((result, is_opening.into()))
    }

    #[inline(never)]
    fn invoke_block_with_references(
        &self,
        callable: &Callable,
        attributes: Arr,
        content: Option<Value>,
    ) -> Result<(Value, Value)> {
        let attributes = match self.rules.is_smarty2 && callable.takes_reference(0) {
            true => Smarty2::of_template(self.template)?.bind_block_attributes().into(),
            false => attributes.into(),
        };
        let repeat = Reference::new(content.is_none());
        let result = call_with_copies(callable, &mut [attributes, content.into(), self.context(), (&repeat).into()])?;
        Ok((result, repeat.get()))
    }

    #[inline(never)]
    pub fn call_method(&self, call: &MethodCall) -> Result<Value> {
        let target = self.read(call.target)?;
        let name = self.method_name(call.name)?;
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
        let values = self.values_or_references(arguments, |position| method.takes_reference(position))?;
        method.call(&values)
    }
}

/// The class that `$value::` means.
pub fn class_of(value: &Value) -> Result<Class> {
    match value.kind() {
        ValueKind::Obj(object) => Ok(object.class()),
        ValueKind::Str(name) => Class::require(name),
        _ => Err(error::throw("Error", "Class name must be a valid object or a string")),
    }
}
