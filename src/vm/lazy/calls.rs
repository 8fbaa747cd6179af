//! Starting lazy frames: the fast paths of `{include}` and of calling a `{function}`.

use std::cell::Cell;

use smallvec::SmallVec;
use smarty_compiler::bytecode::{BodyId, Entry, Include, IncludeCaching, Op, Operand, Scope};
use zend::{Arr, Result, Str, Value, output, without_php};

use super::{Lazy, Local, name_of};
use crate::model::Variable;
use crate::vm::Code;
use crate::vm::arguments::Values;
use crate::vm::frame::{Frame, Role};
use crate::vm::interpreter::Running;
use crate::{fast_paths, limits};

/// Only so many frames are searched for references to a template. If more share it, PHP code is taken to hold it.
const MOST_SHARING_FRAMES: usize = 16;

/// Locals that are yet to be bound, with their values.
type Bindings = SmallVec<[(Local, Value); 4]>;

impl Running<'_> {
    /// An `{include}` with no options, of a template that needs no more than its code run. Returns whether it is one.
    #[inline(never)]
    pub fn include_plainly(&mut self, tag: &Include) -> Result<bool> {
        let Some((prototype, code)) = self.plain_template(tag)? else { return Ok(false) };
        let can_bind = |entry| name_of(self.code, entry).is_some_and(|name| self.can_hide(name));
        if !tag.variables.iter().all(can_bind) {
            return Ok(false);
        }
        let is_lazy = self.may_call_lazily(tag.variables.len());
        if !is_lazy && self.frame.lazy.is_some() {
            return Ok(false);
        }
        if let Operand::Take(name) = tag.file {
            self.set(name, Value::NULL);
        }
        // PHP code may run, so there is no declining from here on.
        let mut values = Values::new();
        for entry in &tag.variables {
            values.push(self.read(entry.value)?);
        }
        let includer = self.code;
        let variables = tag.variables.iter().filter_map(|entry| name_of(includer, entry)).zip(values.iter_mut());
        if tag.is_merged && code.program().has_lost_newline {
            output::write(b"\n");
        }
        if is_lazy {
            let first_local = self.stacks.locals.len();
            let lazy = Lazy { prototype: Some(prototype), first_local, first_of_template: Some(first_local) };
            for (name, value) in variables {
                self.stacks.locals.assign(first_local, Local::new(name), std::mem::take(value));
            }
            self.call_lazily(code, 0, Role::Included, lazy);
            return Ok(true);
        }
        let template = self.host.make_included(self.template, &prototype)?;
        for (name, value) in variables {
            template.set_variable(name, Variable::new(std::mem::take(value), false)?);
        }
        self.stacks.callees.push(Frame::new(code, 0, template, Role::Included));
        Ok(true)
    }

    #[inline(always)]
    fn plain_template(&self, tag: &Include) -> Result<Option<(Value, Code)>> {
        let has_no_options = matches!(tag, Include { cache_id: None, compile_id: None, cache_lifetime: None, .. })
            && tag.scope == Scope::Inherited
            && tag.caching != IncludeCaching::Separate;
        if !fast_paths::are_on() || !has_no_options || self.rules.is_smarty2 {
            return Ok(None);
        }
        let Some(name) = self.peek(tag.file, |name| absolute_name(name).cloned()) else { return Ok(None) };
        self.host.plain_include(self.template, &name, matches!(tag.file, Operand::Const(_)))
    }

    /// A call of a `{function}` that has been loaded, and whose defaults are constants. Returns whether it is one.
    #[inline(never)]
    pub fn call_function_lazily(&mut self, name: Operand, attributes: &[Entry]) -> Result<bool> {
        let Operand::Const(name) = name else { return Ok(false) };
        let Some((code, body)) = self.host.plain_function(self.template, self.code.text(name)) else {
            return Ok(false);
        };
        let first_of_template = self.frame.lazy.as_ref().and_then(|lazy| lazy.first_of_template);
        let lazy = Lazy { prototype: None, first_local: self.stacks.locals.len(), first_of_template };
        let Some(mut bindings) = self.parameters(&code, body, attributes, &lazy) else { return Ok(false) };
        self.read_attributes(attributes, &mut bindings)?;
        let role = Role::Function { attributes: Arr::new(), deferring: Cell::new(false) };
        for (local, value) in bindings {
            self.stacks.locals.assign(lazy.first_local, local, value);
        }
        self.call_lazily(code, body, role, lazy);
        Ok(true)
    }

    /// Gives the last bindings their values. PHP code may run, so there is no declining after it.
    #[inline(always)]
    fn read_attributes(&self, attributes: &[Entry], bindings: &mut Bindings) -> Result<()> {
        let first = bindings.len() - attributes.len();
        for ((_, value), entry) in bindings[first..].iter_mut().zip(attributes) {
            *value = self.read(entry.value)?;
        }
        Ok(())
    }

    /// The defaults with their values, and then the attributes, which are yet to be read.
    #[inline(always)]
    fn parameters(&self, code: &Code, body: BodyId, attributes: &[Entry], lazy: &Lazy) -> Option<Bindings> {
        let Op::EnterFunction { defaults, deferring: false } = &code.program().bodies[body as usize].code.first()?.op
        else {
            return None;
        };
        let has_own_scope = lazy.first_of_template.is_some() || self.frame.lazy.is_some() || self.can_lend_scope();
        (has_own_scope && self.may_call_lazily(defaults.len() + attributes.len())).then_some(())?;
        let local =
            |name| if self.rules.copies_variables { self.new_local(name) } else { self.local_to_assign(name, lazy) };
        let mut bindings = Bindings::new();
        for entry in defaults {
            let Operand::Const(value) = entry.value else { return None };
            bindings.push((local(name_of(code, entry)?)?, code.constant(value).clone()));
        }
        for entry in attributes {
            bindings.push((local(name_of(self.code, entry)?)?, Value::NULL));
        }
        Some(bindings)
    }

    /// Whether a function can read the variables of this frame's template, and need not save them.
    #[inline(always)]
    fn can_lend_scope(&self) -> bool {
        // Smarty 5 gives a function clones of the variables. The originals will do only if no PHP code can change them meanwhile.
        let is_private = |variable: &Value| {
            variable.is_unshared() && variable.as_obj().is_some_and(|it| it.class() == self.view.variable_class)
        };
        let are_private = |all: &Value| {
            all.reference_count() <= 1 && all.as_arr().is_some_and(|it| it.borrowed_values().all(is_private))
        };
        self.template.assigns_locally()
            && (!self.rules.calls_variable_methods || self.template.tpl_vars().look(are_private))
    }

    #[inline(always)]
    fn may_call_lazily(&self, variables: usize) -> bool {
        self.stacks.locals.has_room_for(variables)
            && limits::allow_another_frame(self.frames.len())
            && (self.frame.lazy.is_some() || self.is_template_private())
    }

    /// Whether no PHP code can reach the template, or change its tables, until it is handed the template.
    #[inline(always)]
    fn is_template_private(&self) -> bool {
        let template = self.template;
        let sharing =
            self.frames.iter().rev().take(MOST_SHARING_FRAMES).take_while(|frame| frame.template.is(template));
        // The caller of the machine holds a reference to the first frame's template too.
        let references: u32 = sharing.map(|frame| if matches!(frame.role, Role::Entry) { 2 } else { 1 }).sum();
        let is_own_array =
            |slot| without_php(|no_php| no_php.slot_itself(template, slot).is_some_and(|it| it.as_arr().is_some()));
        template.as_value().reference_count() == references
            && !template.is_weakly_referenced()
            && is_own_array(template.tpl_vars().slot)
            && is_own_array(template.config_vars().slot)
    }

    #[inline(always)]
    fn call_lazily(&mut self, code: Code, body: BodyId, role: Role, lazy: Lazy) {
        // A function's first instruction would bind its parameters.
        let next = Cell::new(u32::from(lazy.prototype.is_none()));
        self.stacks.callees.push(Frame {
            next,
            lazy: Some(lazy),
            ..Frame::new(code, body, self.template.clone(), role)
        });
    }
}

/// The name of a template, unless it is relative to its includer.
#[inline(always)]
fn absolute_name(name: &Value) -> Option<&Str> {
    name.as_str().filter(|name| crate::resource::relative_name(name).is_none())
}
