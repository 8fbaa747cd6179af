//! Frames whose objects are made on demand.
//!
//! Template and variable objects are there for PHP code to see. A modifier, a method or an error handler is not handed the
//! template, so it cannot see them unless a plugin has kept the template earlier. A plain `{include}` or a call of a
//! `{function}` therefore starts as a *lazy* frame: it has no object of its own, and its variables are [`Locals`].
//!
//! A lazy frame runs the ordinary instructions. Before the first one that needs objects, all lazy frames are
//! *materialised*: they get the objects that they would have had by then, and from there on the objects are the truth.
//! Nothing is ever undone or run twice.
//!
//! Lazy frames are always the topmost ones. Their [`Frame::template`] is that of the first frame below them, and they use
//! it only for what they would have inherited: its variables, its config variables and its Smarty object.

mod calls;
mod locals;

pub use locals::{Local, Locals};

use smarty_compiler::bytecode::{Argument, Assign, Callee, CalleeId, Entry, MethodCall, Op, Operand, Scope, Special};
use zend::{AsKey, Method, Result, Str, Value, without_php};

use super::frame::Frame;
use super::interpreter::Running;
use super::loops::Loop;
use super::shortcuts::Reader;
use super::{Host, RequestProgram, ResolvedCallee};
use crate::builtins::tags;
use crate::fast_paths::Work;
use crate::model::{Field, Variable};

/// What a frame has in the place of its objects.
pub struct Lazy {
    /// For an `{include}`, what its template will be made from. A `{function}` shares its caller's.
    prototype: Option<Value>,
    /// Where its own variables start among the [`Locals`].
    pub first_local: usize,
    /// Where those of its template start, if that has no object either.
    first_of_template: Option<usize>,
}

/// How a lazy frame deals with an instruction.
pub enum Handling {
    /// It runs as in any frame.
    Ordinary,
    /// It has been carried out on the locals.
    Done,
    NeedsObjects,
}

impl Running<'_> {
    #[inline(always)]
    pub fn handle_lazily(&mut self, op: &Op, lazy: &Lazy) -> Result<Handling> {
        let is_done = match op {
            Op::Assign(tag) => self.assign_lazily(tag, lazy)?,
            Op::BeginForeach(tag) => self.begin_foreach_lazily(tag, lazy)?,
            Op::EndLoop => self.end_loop_lazily(lazy)?,
            Op::Include(tag) => self.include_plainly(tag)?,
            Op::CallFunction { name, attributes, .. } => self.call_function_lazily(*name, attributes)?,
            _ if self.needs_no_objects(op) => return Ok(Handling::Ordinary),
            Op::Call { callee, .. } if self.finds_plain_function(*callee)? => return Ok(Handling::Ordinary),
            _ => false,
        };
        Ok(if is_done { Handling::Done } else { Handling::NeedsObjects })
    }

    /// Whether an instruction neither hands the template to PHP code, nor changes it or any of its variables.
    #[inline(always)]
    fn needs_no_objects(&self, op: &Op) -> bool {
        use Special::{Capture, ClassConstant, Config, Constant, ConstantOrNull, Now, Template, Version};
        match op {
            Op::Text(_) | Op::Print(_) | Op::PrintEscaped(_) | Op::PrintAutoEscaped { .. } => true,
            Op::BeginBuffer | Op::EndBuffer { .. } | Op::Silence { .. } | Op::Unsilence { .. } => true,
            Op::Move { .. } | Op::Unary { .. } | Op::Binary { .. } | Op::Concat { .. } | Op::Array { .. } => true,
            Op::IsSet { .. } | Op::IsEmpty { .. } | Op::InstanceOf { .. } | Op::Coalesce { .. } => true,
            Op::Jump(_) | Op::JumpIf { .. } | Op::JumpIfBinary { .. } | Op::JumpIfLooped(_) | Op::Return => true,
            Op::Special { special, .. } => matches!(
                special,
                Now | Version
                    | Template
                    | Config(_)
                    | Capture(_)
                    | Constant(_)
                    | ConstantOrNull(_)
                    | ClassConstant { .. }
            ),
            Op::Call { callee, .. } => match self.code.shared.resolved_callees[*callee as usize] {
                ResolvedCallee::Modifier(_) | ResolvedCallee::Registered { .. } | ResolvedCallee::AutoEscape => true,
                _ => self.code.plain_function(*callee as usize).is_some(),
            },
            Op::CallTag { .. } => self.code.is_tag_without_template(op),
            Op::CallMethod(call) => binds_nothing(&call.arguments) || self.is_known_to_take_values(call),
            Op::CallStatic(call) => binds_nothing(&call.arguments),
            _ => false,
        }
    }

    /// Looks a PHP function up, as its first call would begin by doing.
    #[inline(never)]
    fn finds_plain_function(&self, callee: CalleeId) -> Result<bool> {
        let is_function = matches!(self.code.program().callees[callee as usize], Callee::Function { .. });
        Ok(is_function && !self.late(callee)?.takes_references())
    }

    /// A variable that is passed by reference needs its object.
    #[inline(never)]
    fn is_known_to_take_values(&self, call: &MethodCall) -> bool {
        let Operand::Const(name) = call.name else { return false };
        let (name, cache) = (self.code.text(name), &self.code.caches[call.site as usize]);
        self.peek(call.target, |target| Some(Method::known(target.as_obj()?, name, cache)?.takes_references()))
            == Some(false)
    }

    /// What the running template will be made from, if it has no object yet.
    pub fn prototype(&self) -> Option<&Value> {
        self.frames.iter().rev().map_while(|frame| frame.lazy.as_ref()).find_map(|lazy| lazy.prototype.as_ref())
    }

    /// Looks at an operand without using it up, unless reading it takes PHP.
    #[inline(always)]
    pub fn peek<T>(&self, operand: Operand, look: impl FnOnce(&Value) -> Option<T>) -> Option<T> {
        without_php(|no_php| look(Reader::new(no_php, &self.view, &self.stacks.locals).operand(operand)?))
    }

    /// A plain `{assign}`. Returns whether it could be done.
    #[inline(never)]
    fn assign_lazily(&mut self, tag: &Assign, lazy: &Lazy) -> Result<bool> {
        let is_plain = tag.keys.is_empty() && tag.scope == Scope::Inherited && !tag.nocache;
        let (Operand::Const(name), true) = (tag.name, is_plain) else { return Ok(false) };
        let Some(name) = self.code.constant(name).as_str().and_then(AsKey::as_name) else { return Ok(false) };
        let Some(local) = self.local_to_assign(name, lazy) else { return Ok(false) };
        let value = self.read(tag.value)?;
        self.stacks.locals.assign(lazy.first_local, local, value);
        Ok(true)
    }

    /// What an assignment writes to: it keeps all of a variable but the value, also of one that the scope has inherited.
    /// `None` if only an object can do that, or if a loop is filling the variable.
    #[inline(always)]
    pub fn local_to_assign(&self, name: &Str, lazy: &Lazy) -> Option<Local> {
        let locals = &self.stacks.locals;
        locals.may_bind(lazy.first_local, name).then_some(())?;
        let first_of_template = lazy.first_of_template.filter(|_| !self.rules.copies_variables);
        if let Some(inherited) = locals.find(first_of_template.unwrap_or(0), name) {
            return Some(inherited.emptied());
        }
        let is_plain = |variable: Variable| variable.is_reusable() && variable.holds_own_value();
        let inherited = if first_of_template.is_some() { None } else { self.template.local_variable(name) };
        inherited.is_none_or(is_plain).then(|| self.new_local(name))?
    }

    /// A variable that hides any other of its name, if it [can](Running::can_hide).
    #[inline(always)]
    pub fn new_local(&self, name: &Str) -> Option<Local> {
        self.can_hide(name).then(|| Local::new(name))
    }

    /// False if binding the name would write through a reference.
    #[inline(always)]
    fn can_hide(&self, name: &Str) -> bool {
        let is_reference = |all: &Value| all.as_arr()?.peek_named(name)?.as_reference().map(drop);
        !self.rules.copies_variables || self.template.tpl_vars().look(is_reference).is_none()
    }
}

impl RequestProgram {
    /// Whether an instruction calls a built-in tag that, with these attributes, makes no use of its template.
    #[inline(never)]
    pub fn is_tag_without_template(&self, op: &Op) -> bool {
        let Op::CallTag { callee, attributes, .. } = op else { return false };
        let is_other = |entry: &Entry| name_of(self, entry).is_some_and(|name| name != "assign");
        matches!(&self.program().callees[*callee as usize], Callee::Builtin { name, .. } if tags::uses_template_only_to_assign(name))
            && attributes.iter().all(is_other)
    }
}

/// The name of an attribute, if it is a constant, and plainly no integer's text.
#[inline(always)]
fn name_of<'a>(code: &'a RequestProgram, entry: &Entry) -> Option<&'a Str> {
    let Some(Operand::Const(name)) = entry.key else { return None };
    code.constant(name).as_str()?.as_name()
}

/// Whether no argument is something that a callee could take by reference.
fn binds_nothing(arguments: &[Argument]) -> bool {
    arguments.iter().all(|argument| argument.place.is_none())
}

/// Gives all lazy frames their objects.
#[inline(never)]
pub fn materialise(host: &dyn Host, frames: &mut [Frame], locals: &mut Locals, loops: &mut [Loop]) -> Result<()> {
    let first = frames.iter().rposition(|frame| frame.lazy.is_none()).map_or(0, |position| position + 1);
    let (count, mut locals) = (locals.len(), locals.drain());
    for position in first..frames.len() {
        Work::LateObjects.count();
        let next = frames.get(position + 1);
        let end_of_locals = next.and_then(|next| next.lazy.as_ref()).map_or(count, |next| next.first_local);
        let end_of_loops = next.and_then(|next| next.base).map_or(loops.len(), |next| next.loops);
        let [.., caller, frame] = &mut frames[..=position] else { continue };
        let (Some(lazy), Some(base)) = (&frame.lazy, frame.base) else { continue };
        frame.template = match &lazy.prototype {
            Some(prototype) => host.make_included(&caller.template, prototype)?,
            None => caller.template.push_scope().map(|()| caller.template.clone())?,
        };
        let own_locals = locals.by_ref().take(end_of_locals - lazy.first_local);
        frame.lazy = None;
        let (template, own_loops) = (&frame.template, &mut loops[base.loops..end_of_loops]);
        own_loops.iter_mut().filter_map(Loop::as_foreach).for_each(|foreach| foreach.take_inherited(template));
        for local in own_locals {
            let (name, variable) = local.into_variable()?;
            template.set_variable(&name, variable);
        }
        own_loops.iter_mut().filter_map(Loop::as_foreach).try_for_each(|foreach| foreach.save_item(template))?;
    }
    Ok(())
}

impl Variable {
    /// Whether its value is no reference.
    #[inline(always)]
    pub(in crate::vm) fn holds_own_value(&self) -> bool {
        without_php(|no_php| self.writable(&no_php, Field::Value).is_some())
    }
}
