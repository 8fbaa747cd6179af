//! Writing below a variable, as `{$list[$key] = 1}` and `$count++` do.

use smarty_compiler::bytecode::{PathId, Root, Step};
use zend::error::{self, Level};
use zend::{Arr, Key, Obj, Reference, Result, Str, Value, ValueKind, text};

use super::calls::class_of;
use super::interpreter::Running;
use crate::model::Variable;

/// A step of a path, with its key or name evaluated.
pub enum Access {
    /// `None` appends.
    Element(Option<Value>),
    Property(Str),
}

/// Receives what a path leads to, which may be a reference, and changes it.
type Change<'a> = &'a mut dyn FnMut(&mut Value) -> Result<()>;

impl Running<'_> {
    /// `$place = $value`
    pub fn store(&self, place: PathId, value: Value) -> Result<()> {
        self.change(place, "assign", &mut |target| {
            target.assign(value.clone());
            error::check()
        })
    }

    /// `$place++` and its kin.
    pub fn increment(&self, place: PathId, down: bool, post: bool) -> Result<Value> {
        let mut result = Value::NULL;
        self.change(place, "increment/decrement", &mut |target| {
            let (old, new) = (target.dereferenced(), target.stepped(down)?);
            target.assign(new.clone());
            result = if post { old } else { new };
            error::check()
        })?;
        Ok(result)
    }

    /// `&$place`
    pub fn reference_to(&self, place: PathId) -> Result<Value> {
        let mut reference = Value::NULL;
        self.change(place, "modify", &mut |target| {
            *target = Reference::new(std::mem::take(target)).into();
            reference = target.clone();
            Ok(())
        })?;
        Ok(reference)
    }

    /// `verb` says what is being done, in PHP's messages.
    fn change(&self, place: PathId, verb: &str, change: Change) -> Result<()> {
        let path = self.path(place);
        let steps = path.steps.iter().map(|step| match *step {
            Step::Key(key) => Ok(Access::Element(Some(self.code.constant(key).clone()))),
            Step::Index(key) => Ok(Access::Element(Some(self.read(key)?))),
            Step::Append => Ok(Access::Element(None)),
            Step::Property(name, _) => Ok(Access::Property(self.code.text(name).clone())),
            Step::PropertyNamed(name) => Ok(Access::Property(self.read_text(name)?)),
        });
        let steps = steps.collect::<Result<Vec<_>>>()?;
        let (name, property) = match &path.root {
            Root::Variable(name) => (self.code.text(*name).clone(), text!("value")),
            Root::VariableNamed(name) => (self.read_text(*name)?, text!("value")),
            Root::VariableProperty { variable, property } => (self.read_text(*variable)?, self.code.text(*property)),
            Root::StaticProperty { class, name } => {
                let (class, name) = (class_of(&self.read(*class)?)?, self.code.text(*name));
                let mut value = class.static_property(name, false)?;
                descend(&mut value, &steps, verb, change)?;
                return class.set_static_property(name, value);
            }
            Root::Smarty2(property) => {
                return self.change_smarty2_root(*property, |value| descend(value, &steps, verb, change));
            }
            temporary => return descend(&mut self.root(temporary, false)?, &steps, verb, change),
        };
        match self.template.visible_variable(&name) {
            Some(variable) => change_variable(&variable, property, &mut |value| descend(value, &steps, verb, change)),
            None if self.rules.warns_of_missing_variables => {
                if verb.starts_with("increment") && steps.is_empty() {
                    Arr::new().as_value().element(name.as_value(), false)?;
                }
                Err(not_an_object(if steps.is_empty() { verb } else { "modify" }, property, &Value::NULL))
            }
            None => descend(&mut self.undefined(&name, property, false)?, &steps, verb, change),
        }
    }
}

fn change_variable(variable: &Variable, property: &Str, change: Change) -> Result<()> {
    if property != "value" {
        let mut value = variable.read(property, true, None)?;
        return change(&mut value).and_then(|()| variable.set(property, value.dereferenced()));
    }
    variable.change(change)
}

#[cold]
fn not_an_object(verb: &str, property: &Str, value: &Value) -> error::Thrown {
    error::throw("Error", format!("Attempt to {verb} property \"{property}\" on {}", value.type_name()))
}

/// Follows a path for writing, making arrays on the way as PHP does. The compiler limits its length.
pub fn descend(container: &mut Value, steps: &[Access], verb: &str, change: Change) -> Result<()> {
    let Some((step, rest)) = steps.split_first() else { return change(container) };
    if let Some(reference) = container.as_reference() {
        let mut value = reference.get();
        descend(&mut value, steps, verb, change)?;
        reference.set(value);
        return error::check();
    }
    let below = &mut |value: &mut Value| descend(value, rest, verb, change);
    match (step, container.kind()) {
        (Access::Property(name), ValueKind::Obj(object)) => change_property(object, name, below),
        (Access::Property(name), _) => {
            Err(not_an_object(if rest.is_empty() { verb } else { "modify" }, name, container))
        }
        (Access::Element(key), ValueKind::Obj(object)) if rest.is_empty() && verb == "assign" => {
            let mut value = Value::NULL;
            below(&mut value).and_then(|()| object.set_element(key.as_ref(), &value))
        }
        (Access::Element(key), ValueKind::Obj(object)) => {
            let mut element = object.element_for_write(key.as_ref())?;
            if element.as_reference().is_none() && element.as_obj().is_none() {
                let class = object.class().name();
                error::raise(
                    Level::Notice,
                    format!("Indirect modification of overloaded element of {class} has no effect"),
                )?;
            }
            below(&mut element)
        }
        (Access::Element(key), ValueKind::Arr(_) | ValueKind::Null | ValueKind::Bool(false)) => {
            if container.as_bool().is_some() {
                error::raise(Level::Deprecated, "Automatic conversion of false to array is deprecated")?;
            }
            let key = key.as_ref().map(Value::to_key).transpose()?;
            let mut array = std::mem::take(container).into_arr().unwrap_or_default();
            let outcome = change_element(&mut array, key, verb.starts_with("increment"), below);
            *container = array.into();
            outcome
        }
        (Access::Element(None), ValueKind::Str(_)) => {
            Err(error::throw("Error", "[] operator not supported for strings"))
        }
        (Access::Element(Some(key)), ValueKind::Str(_)) if key.as_int().is_none() && key.as_number().is_none() => {
            Err(error::throw("TypeError", format!("Cannot access offset of type {} on string", key.type_name())))
        }
        (Access::Element(_), ValueKind::Str(_)) if !rest.is_empty() => {
            Err(error::throw("Error", "Cannot use string offset as an array"))
        }
        (Access::Element(Some(offset)), ValueKind::Str(text)) => {
            let mut value = Value::NULL;
            below(&mut value)?;
            *container = with_byte(text, offset.to_int()?, &value.to_str()?)?.into();
            Ok(())
        }
        (Access::Element(_), _) => Err(error::throw("Error", "Cannot use a scalar value as an array")),
    }
}

fn change_element(array: &mut Arr, key: Option<Key>, reads: bool, change: Change) -> Result<()> {
    let Some(key) = key else {
        let mut value = Value::NULL;
        return change(&mut value).and_then(|()| array.push(value));
    };
    if reads && array.peek(&key).is_none() {
        array.as_value().element(&key.clone().into(), false)?;
    }
    let mut value = array.insert(&key, ());
    let outcome = change(&mut value);
    array.insert(key, value);
    outcome
}

fn change_property(object: &Obj, name: &Str, change: Change) -> Result<()> {
    if let Some(reference) = object.reference_to(name)? {
        return change(&mut reference.into());
    }
    let old = object.get(name)?;
    let mut value = old.clone();
    change(&mut value)?;
    if value.is_same(&old) || value.as_reference().is_some() { Ok(()) } else { object.set(name, value) }
}

/// `$text[$offset] = $byte`
fn with_byte(text: &Str, offset: i64, byte: &Str) -> Result<Str> {
    let position = if offset < 0 { text.len() as i64 + offset } else { offset };
    if position < 0 {
        return error::raise(Level::Warning, format!("Illegal string offset {offset}")).map(|()| text.clone());
    }
    match byte.len() {
        0 => return Err(error::throw("Error", "Cannot assign an empty string to a string offset")),
        1 => {}
        _ => error::raise(Level::Warning, "Only the first byte will be assigned to the string offset")?,
    }
    let padded = zend::call_function("str_pad", &[text.into(), position.saturating_add(1).into()])?.to_str()?;
    let (before, after) = padded.split_at(position as usize);
    Ok(Str::concat(&[before, &byte[..1], &after[1..]]))
}
