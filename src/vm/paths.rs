//! Reading variables and what lies below them.

use smarty_compiler::bytecode::{Path, PathId, Root, Step};
use zend::error::{self, Level};
use zend::{InlineCache, Result, Str, Value, ValueKind, text, without_php};

use super::calls::class_of;
use super::interpreter::Running;
use super::shortcuts::Reader;
use crate::fast_paths;
use crate::model::{Field, Variable, View};

impl<'a> Running<'a> {
    #[inline]
    pub fn path(&self, id: PathId) -> &'a Path {
        &self.code.program().paths[id as usize]
    }

    #[inline(never)]
    pub fn read_path(&self, id: PathId) -> Result<Value> {
        let Some(input) = fast_paths::are_on().then(|| self.code.input(id)).flatten() else {
            return self.walk_path(id);
        };
        let found = without_php(|no_php| {
            let reader = Reader::new(no_php, &self.view, &self.stacks.locals);
            input.read(&reader).cloned().ok_or_else(|| input.owner_and_property(&reader))
        });
        match found {
            Ok(value) => Ok(value),
            Err(Some((owner, name, site))) => {
                owner.read(self.code.text(name), self.path(id).quiet, Some(&self.code.caches[site as usize]))
            }
            Err(None) => self.walk_path(id),
        }
    }

    #[inline(never)]
    fn walk_path(&self, id: PathId) -> Result<Value> {
        let path = self.path(id);
        self.walk(&self.root(&path.root, path.quiet)?, &path.steps, path.quiet)
    }

    pub fn walk(&self, start: &Value, steps: &[Step], quiet: bool) -> Result<Value> {
        let mut value = start.clone();
        for step in steps {
            value = match *step {
                Step::Key(key) => element(&value, self.code.constant(key), quiet)?,
                Step::Index(key) => element(&value, &self.read(key)?, quiet)?,
                Step::Property(name, site) => {
                    property(&value, self.code.text(name), quiet, Some(&self.code.caches[site as usize]))?
                }
                Step::PropertyNamed(name) => property(&value, &self.read_text(name)?, quiet, None)?,
                Step::Append => return Err(error::throw("Error", "Cannot use [] for reading")),
            };
        }
        Ok(value)
    }

    /// `isset()` of a path or, with `not_empty`, `!empty()`. Objects answer for the last step themselves.
    pub fn probe(&self, id: PathId, not_empty: bool) -> Result<bool> {
        let path = self.path(id);
        let holds = |value: Value| if not_empty { value.is_true() } else { !value.is_null() };
        if let (Root::Variable(name), []) = (&path.root, &*path.steps) {
            let variable = self.variable_to_read(self.code.text(*name))?;
            return variable.map_or(Ok(false), |variable| variable.value(true).map(holds));
        }
        let root = self.root(&path.root, true)?;
        let Some((last, leading)) = path.steps.split_last() else { return Ok(holds(root)) };
        let container = self.walk(&root, leading, true)?;
        match (container.as_obj(), *last) {
            (Some(object), Step::Key(key)) => object.has_element(self.code.constant(key), not_empty),
            (Some(object), Step::Index(key)) => object.has_element(&self.read(key)?, not_empty),
            (Some(object), Step::Property(name, _)) => object.has(self.code.text(name), not_empty),
            (Some(object), Step::PropertyNamed(name)) => object.has(&self.read_text(name)?, not_empty),
            _ => self.walk(&container, &[*last], true).map(holds),
        }
    }

    pub fn root(&self, root: &Root, quiet: bool) -> Result<Value> {
        match root {
            Root::Variable(name) => self.variable(self.code.text(*name), quiet),
            Root::VariableNamed(name) => self.variable(&Value::from(self.read(*name)?.to_key()?).to_str()?, quiet),
            Root::VariableProperty { variable, property } => {
                self.variable_property(&self.read_text(*variable)?, self.code.text(*property), quiet)
            }
            Root::Smarty2(property) => self.smarty2_root(*property),
            Root::Value(value) => self.read(*value),
            Root::Superglobal(name) => match zend::superglobal(self.code.text(*name))? {
                None if !quiet => warn(&[b"Undefined global variable $", self.code.text(*name)]),
                value => Ok(value.unwrap_or_default()),
            },
            Root::StaticProperty { class, name } => {
                class_of(&self.read(*class)?)?.static_property(self.code.text(*name), quiet)
            }
        }
    }

    /// The variable that `$name` means. A local is copied into an object.
    #[inline]
    fn variable_to_read(&self, name: &Str) -> Result<Option<Variable>> {
        match self.stacks.locals.find(0, name) {
            Some(local) => local.to_variable().map(Some),
            None => Ok(self.template.visible_variable(name)),
        }
    }

    pub fn variable(&self, name: &Str, quiet: bool) -> Result<Value> {
        match self.variable_to_read(name)? {
            Some(variable) => variable.value(quiet),
            None => self.undefined(name, text!("value"), quiet),
        }
    }

    fn variable_property(&self, name: &Str, property: &Str, quiet: bool) -> Result<Value> {
        let Some(variable) = self.variable_to_read(name)? else { return self.undefined(name, property, quiet) };
        let Some(field) = Field::of_loop(property).filter(|_| Variable::includes(&variable)) else {
            return variable.read(property, quiet, None);
        };
        if quiet { variable.field(field) } else { variable.loop_field(field) }
    }

    /// Reads a property of a variable that does not exist, with the warnings of upstream's compiled code.
    #[cold]
    pub fn undefined(&self, name: &Str, wanted: &Str, quiet: bool) -> Result<Value> {
        if self.rules.warns_of_missing_variables {
            return property(&zend::Arr::new().as_value().element(name.as_value(), quiet)?, wanted, quiet, None);
        }
        if self.template.smarty()?.error_unassigned().is_true() {
            warn(&[b"Undefined variable $", name])?;
        }
        if wanted == "value" || quiet {
            return Ok(Value::NULL);
        }
        zend::Class::require(text!(r"Smarty\UndefinedVariable"))?.instantiate()?.get(wanted)
    }
}

#[cold]
fn warn(message: &[&[u8]]) -> Result<Value> {
    error::raise(Level::Warning, message.concat()).map(Value::from)
}

/// `$container[$key]`
#[inline]
fn element(container: &Value, key: &Value, quiet: bool) -> Result<Value> {
    let found = match (container.kind(), key.kind()) {
        (ValueKind::Arr(array), ValueKind::Int(index)) => array.peek_at(index),
        (ValueKind::Arr(array), ValueKind::Str(name)) => array.peek(name),
        _ => None,
    };
    found.map_or_else(|| container.element(key, quiet), |found| Ok(found.dereferenced()))
}

/// `$container->name`
#[inline]
fn property(container: &Value, name: &Str, quiet: bool, cache: Option<&InlineCache>) -> Result<Value> {
    match container.as_obj() {
        Some(object) => object.read(name, quiet, cache),
        None if quiet => Ok(Value::NULL),
        None => warn(&[b"Attempt to read property \"", name, b"\" on ", container.type_name().as_bytes()]),
    }
}
