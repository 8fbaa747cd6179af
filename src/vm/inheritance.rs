//! `{extends}` and `{block}`.
//!
//! Children run first, with their output dropped, and only define their blocks. The topmost parent then renders,
//! and each of its blocks gives way to the definitions below it.

use std::cell::RefCell;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};
use smarty_compiler::bytecode::Block;
use zend::output::OutputCapture;
use zend::{Arr, Obj, Result, Str, Value};

use super::frame::{Frame, Role};
use crate::dialect::dialect;
use crate::limits::Nesting;
use crate::model::{self, Template, object};
use crate::resource::{Source, WithSource};
use crate::vm::Code;

object! {
    /// A template's `inheritance`. Plugins read `sourceStack` to learn whose block they stand in.
    Inheritance(Obj) = |dialect| dialect.rendering.inheritance_class;
    sources, source_stack = "sourceStack", chain,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Plain,
    Children,
    AwaitingParent,
    Parent,
}

/// What the templates that extend one another have defined.
#[derive(Default)]
struct Chain {
    phase: Phase,
    open_children: usize,
    dropped_output: Option<OutputCapture>,
    definitions: Vec<Definition>,
    /// By name, the definition nearest to the topmost parent.
    nearest: Arr,
}

/// One `{block}` of one template.
#[derive(Clone)]
struct Definition {
    name: Str,
    code: Code,
    block: Block,
    /// The template's position in [`Inheritance::sources`].
    template: usize,
    /// Its place in [`Chain::definitions`], if it is a child's.
    position: Option<usize>,
    /// The definition that overrides this one.
    child: Option<usize>,
}

/// A definition of a `{block}` that is being rendered. `parent` is the one that it overrides, for `{$smarty.block.parent}`.
pub struct ActiveBlock {
    inheritance: Inheritance,
    definition: Definition,
    parent: Option<Rc<ActiveBlock>>,
    /// The length of the chain of parents, with this one.
    depth: usize,
}

/// A long chain must not be freed by recursion.
impl Drop for ActiveBlock {
    fn drop(&mut self) {
        while let Some(mut parent) = self.parent.take().and_then(Rc::into_inner) {
            self.parent = parent.parent.take();
        }
    }
}

impl Inheritance {
    fn of_template(template: &Template) -> Result<Self> {
        template.inheritance().look(Self::of).map_or_else(|| Self::start(template), Ok)
    }

    fn start(template: &Template) -> Result<Self> {
        let inheritance = Self::instantiate()?;
        template.inheritance().set(&inheritance);
        Ok(inheritance)
    }

    fn state(&self) -> Rc<RefCell<Chain>> {
        self.chain().look(Value::as_handle).unwrap_or_else(|| {
            let chain = Rc::<RefCell<Chain>>::default();
            self.chain().set(Value::handle(chain.clone()));
            chain
        })
    }
}

/// Adds a template to its includer's chain. A child that a finished chain includes starts a chain of its own.
pub fn join(template: &Template, is_child: bool) -> Result<()> {
    let mut inheritance = Inheritance::of_template(template)?;
    let stays = || Ok(memchr::memmem::find(&template.template_resource().to_str()?, b"extendsall").is_some());
    if is_child && inheritance.state().borrow().phase == Phase::Parent && !stays()? {
        inheritance = Inheritance::start(template)?;
    }
    let source = template.source()?;
    inheritance.sources().update(|sources| sources.push(source))?;
    let state = inheritance.state();
    let dropped_output = (is_child && state.borrow().open_children == 0).then(OutputCapture::begin).transpose()?;
    let mut chain = state.borrow_mut();
    if is_child {
        chain.phase = Phase::Children;
        chain.open_children += 1;
        chain.dropped_output = chain.dropped_output.take().or(dropped_output);
    } else if chain.phase == Phase::AwaitingParent {
        chain.phase = Phase::Parent;
    }
    Ok(())
}

pub fn end_child(template: &Template) -> Result<()> {
    let state = Inheritance::of_template(template)?.state();
    let mut chain = state.borrow_mut();
    chain.open_children = chain.open_children.saturating_sub(1);
    if chain.open_children == 0 {
        chain.phase = Phase::AwaitingParent;
        let dropped_output = chain.dropped_output.take();
        drop(chain);
        dropped_output.map(OutputCapture::end);
    }
    Ok(())
}

/// Adds the frames that a `{block}` tag leads to, last first. `outer` is the block that it is written in.
pub fn block(
    frame: &Frame,
    name: Str,
    index: u32,
    outer: Option<&Rc<ActiveBlock>>,
    frames: &mut Vec<Frame>,
) -> Result<()> {
    let inheritance = Inheritance::of_template(&frame.template)?;
    let template =
        outer.map_or_else(|| inheritance.sources().length().saturating_sub(1), |outer| outer.definition.template);
    let state = inheritance.state();
    let mut chain = state.borrow_mut();
    let block = frame.code.program().blocks[index as usize];
    let child = chain.nearest.peek(&name).and_then(Value::as_int).map(|position| position as usize);
    let mut definition = Definition { name, code: frame.code.clone(), block, template, position: None, child };
    if chain.phase == Phase::Children {
        let position = chain.definitions.len();
        chain.nearest.insert(&definition.name, position);
        chain.definitions.push(Definition { position: Some(position), ..definition });
        return Ok(());
    }
    // A block inside a child's block is overridden only by templates further down.
    while let Some(child) = definition.child.map(|child| &chain.definitions[child])
        && child.child.is_some()
        && definition.template <= child.template
    {
        definition.child = child.child;
    }
    drop(chain);
    let mut plan = Plan { inheritance: &inheritance, state: &state, template: &frame.template, frames };
    match definition.child {
        None if block.hide => Ok(()),
        None => plan.activate(definition, None).map(|active| plan.frames.push(active.frame(plan.template))),
        Some(_) => plan.add(definition, None),
    }
}

/// Works out which definitions render, and in which order.
struct Plan<'a> {
    inheritance: &'a Inheritance,
    state: &'a RefCell<Chain>,
    template: &'a Template,
    /// Last first.
    frames: &'a mut Vec<Frame>,
}

impl Plan<'_> {
    #[inline(always)]
    fn activate(&self, definition: Definition, parent: Option<Rc<ActiveBlock>>) -> Result<Rc<ActiveBlock>> {
        let depth = parent.as_ref().map_or(1, |parent| parent.depth + 1);
        Nesting::Overrides.check(depth, self.template)?;
        Nesting::Calls.check(self.frames.len(), self.template)?;
        Ok(Rc::new(ActiveBlock { inheritance: self.inheritance.clone(), definition, parent, depth }))
    }

    fn add(&mut self, definition: Definition, parent: Option<Rc<ActiveBlock>>) -> Result<()> {
        enum Step {
            Render(Rc<ActiveBlock>),
            Resolve(Definition, Option<Rc<ActiveBlock>>),
        }

        let state = self.state;
        let mut pending: SmallVec<[Step; 4]> = smallvec![Step::Resolve(definition, parent)];
        while let Some(step) = pending.pop() {
            let (mut definition, parent) = match step {
                Step::Render(active) => {
                    self.frames.push(active.frame(self.template));
                    continue;
                }
                Step::Resolve(definition, _) if definition.block.hide && definition.child.is_none() => continue,
                Step::Resolve(definition, parent) => (definition, parent),
            };
            let child = definition.child.and_then(|child| state.borrow().definitions.get(child).cloned());
            let child = child.filter(|child| !child.block.hide || child.child.is_some());
            if child.is_none() {
                // Upstream forgets a hidden child for good, which changes what a later use of this block renders.
                definition.child = None;
                if let Some(position) = definition.position {
                    state.borrow_mut().definitions[position].child = None;
                }
            }
            let Block { append, prepend, calls_child, .. } = definition.block;
            let active = self.activate(definition, parent.clone())?;
            let own = || match &child {
                Some(child) if !calls_child => Step::Resolve(child.clone(), Some(active.clone())),
                _ => Step::Render(active.clone()),
            };
            match parent {
                Some(parent) if append && prepend => pending.extend([own(), Step::Render(parent), own()]),
                Some(parent) if append => pending.extend([Step::Render(parent), own()]),
                Some(parent) if prepend => pending.extend([own(), Step::Render(parent)]),
                _ => pending.push(own()),
            }
        }
        Ok(())
    }
}

impl ActiveBlock {
    pub fn name(&self) -> &Str {
        &self.definition.name
    }

    fn frame(self: Rc<Self>, template: &Template) -> Frame {
        let (code, body) = (self.definition.code.clone(), self.definition.block.body);
        Frame::new(code, body, template.clone(), Role::Block { active: self, outer_source: Value::NULL })
    }

    /// `{$smarty.block.child}`
    pub fn child(self: &Rc<Self>, template: &Template, frames: &mut Vec<Frame>) -> Result<()> {
        let state = self.inheritance.state();
        let child = self.definition.child.and_then(|child| state.borrow().definitions.get(child).cloned());
        let mut plan = Plan { inheritance: &self.inheritance, state: &state, template, frames };
        child.map_or(Ok(()), |child| plan.add(child, Some(self.clone())))
    }

    /// `{$smarty.block.parent}`, spelled as `tag`.
    pub fn parent(&self, template: &Template, tag: &Str) -> Result<Frame> {
        if let Some(parent) = &self.parent {
            return Ok(parent.clone().frame(template));
        }
        let source = Source::require(&self.source())?;
        let file = if dialect().rendering.names_by_path {
            source.path()?.unwrap_or_default()
        } else {
            source.name().to_str()?
        };
        let block = &self.definition.name;
        Err(model::fail(format!("inheritance: illegal '{tag}' used in child template '{file}' block '{block}'")))
    }

    fn source(&self) -> Value {
        self.inheritance.sources().look(|sources| sources.as_arr()?.get(self.definition.template as i64)).into()
    }

    /// Makes the block's own template the source while it renders, and returns the one from before.
    pub fn enter(&self, template: &Template) -> Value {
        let outer = template.source_property().get();
        self.inheritance.source_stack().push(&outer);
        template.source_property().set(self.source().if_set().unwrap_or_else(|| outer.clone()));
        outer
    }

    pub fn leave(&self, template: &Template, outer: Value) {
        self.inheritance.source_stack().pop();
        template.source_property().set(outer);
    }
}
