//! The instructions that start other frames: includes, parents, blocks and functions.

use std::cell::Cell;

use smarty_compiler::bytecode::{Entry, Include, IncludeCaching, Op, Operand};
use zend::{Arr, Key, Result, Str, Value, error, output};

use super::frame::{Frame, Role};
use super::interpreter::Running;
use super::{Deferral, Host, IncludeRequest, NamedValues, inheritance};
use crate::dialect::dialect;
use crate::fast_paths::Work;
use crate::model::{Property, Template, caching, scope, scope_number};
use crate::resource::WithSource;

impl Running<'_> {
    /// Runs an instruction that starts other frames, and puts those into the machine's `callees`.
    #[inline(always)]
    pub fn transfer(&mut self, op: &Op) -> Result<()> {
        match op {
            Op::Include(include) if self.include_plainly(include)? => Ok(()),
            Op::Include(include) => self.include(include),
            Op::EndChild { parent } => self.end_child(*parent),
            Op::CallFunction { name, attributes, .. } if self.call_function_lazily(*name, attributes)? => Ok(()),
            Op::CallFunction { name, attributes, live } => self.call_function(*name, attributes, *live),
            _ => self.enter_block(op),
        }
    }

    #[inline(never)]
    fn enter_block(&mut self, op: &Op) -> Result<()> {
        match (op, self.frame.role.active_block()) {
            (Op::Block { name, index, nested }, active) => {
                let name = self.read(*name)?;
                let name = if name.as_str().is_some() { name.to_str()? } else { name.to_key()?.into_str() };
                inheritance::block(self.frame, name, *index, active.filter(|_| *nested), &mut self.stacks.callees)
            }
            (Op::BlockChild, Some(active)) => active.child(self.template, &mut self.stacks.callees),
            (Op::BlockParent { tag }, Some(active)) => {
                active.parent(self.template, self.code.text(*tag)).map(|frame| self.stacks.callees.push(frame))
            }
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn include(&mut self, tag: &Include) -> Result<()> {
        if let Some(outer_variables) = tag.outer_variables {
            let outer_variables = self.read(outer_variables)?;
            let request = IncludeRequest { outer_variables, name: self.read(tag.file)?, ..IncludeRequest::default() };
            return self.enter_template(request, self.named_values(&tag.variables)?, false);
        }
        Work::FullInclude.count();
        let setting =
            |given: Option<Operand>, own: Property| given.map_or_else(|| Ok(own.get()), |given| self.read(given));
        let request = IncludeRequest {
            name: self.included_name(tag.file)?,
            cache_id: setting(tag.cache_id, self.template.cache_id())?,
            compile_id: setting(tag.compile_id, self.template.compile_id())?,
            cache_lifetime: setting(tag.cache_lifetime, self.template.cache_lifetime())?,
            caching: match tag.caching {
                IncludeCaching::Off => caching::OFF,
                IncludeCaching::WithPage => self.page_caching(),
                IncludeCaching::Separate => caching::LIFETIME_CURRENT,
            },
            scope: scope_number(tag.scope),
            is_literal: matches!(tag.file, Operand::Const(_)),
            outer_variables: Value::NULL,
        };
        self.enter_template(request, self.named_values(&tag.variables)?, tag.is_merged)
    }

    #[inline]
    fn included_name(&self, file: Operand) -> Result<Value> {
        let name = self.read(file)?;
        if name.is_null() && self.rules.types_included_name {
            return Err(error::throw(
                "TypeError",
                "The name of an included template must be of type string, null given",
            ));
        }
        Ok(name)
    }

    #[inline]
    fn named_values(&self, entries: &[Entry]) -> Result<NamedValues> {
        let mut values = NamedValues::new();
        for Entry { key, value } in entries {
            let name = key.map_or_else(|| Value::from(values.len()).to_str(), |key| self.read_text(key))?;
            values.push((name, self.read(*value)?));
        }
        Ok(values)
    }

    /// The caching mode of a template whose output is part of this one's.
    fn page_caching(&self) -> i64 {
        if self.host.is_recording(self.template) { caching::WITH_PAGE } else { caching::OFF }
    }

    fn enter_template(&mut self, request: IncludeRequest, variables: NamedValues, is_merged: bool) -> Result<()> {
        let begun = self.host.begin_include(self.template, request, variables, &|| self.frame.folder())?;
        let Some((template, code)) = begun else { return Ok(()) };
        if is_merged && code.program().has_lost_newline && !template.source()?.is_recompiled() {
            output::write(b"\n");
        }
        self.stacks.callees.push(Frame::new(code, 0, template, Role::Included));
        Ok(())
    }

    #[inline(never)]
    fn end_child(&mut self, parent: Option<Operand>) -> Result<()> {
        let template = self.template;
        let name = parent.map(|parent| self.read(parent)).transpose()?;
        inheritance::end_child(template)?;
        self.view.tracker.inspect(|tracker| tracker.end_child());
        let Some(name) = name.and_then(Value::if_set) else { return Ok(()) };
        if template.smarty()?.extends_recursion().get().as_bool() == Some(false) {
            let includer = template.parent_template().map(|includer| includer.source()?.kind().to_str()).transpose()?;
            if includer.is_none_or(|kind| kind == "extends") {
                return Ok(());
            }
        }
        let request = IncludeRequest {
            name: name.to_str()?.into(),
            cache_id: template.cache_id().get(),
            compile_id: template.compile_id().get(),
            cache_lifetime: template.cache_lifetime().get(),
            caching: if template.caching().is_true() { self.page_caching() } else { caching::OFF },
            scope: if self.rules.copies_variables { scope::PARENT } else { scope::INHERITED },
            ..IncludeRequest::default()
        };
        let merges = dialect().resources.names_merging && template.smarty()?.merge_compiled_includes().is_true();
        self.enter_template(request, NamedValues::new(), merges && matches!(parent, Some(Operand::Const(_))))
    }

    #[inline(never)]
    fn call_function(&mut self, name: Operand, attributes: &[Entry], live: bool) -> Result<()> {
        let (name, attributes) = (self.read_text(name)?, self.array(attributes)?);
        function_frame(self.host, self.template, &name, attributes, live).map(|frame| self.stacks.callees.push(frame))
    }

    pub fn enter_function(&self, defaults: &[Entry], defers: bool) -> Result<()> {
        let Role::Function { attributes, deferring } = &self.frame.role else { return Ok(()) };
        let pass = |name: Key, value| self.template.pass_variable(self.template, &name.into_str(), value);
        let mut parameters = self.array(defaults)?;
        for (name, default) in parameters.iter() {
            let value = attributes.get(&name).unwrap_or(default);
            pass(name, value)?;
        }
        for (name, value) in attributes.iter().filter(|(name, _)| parameters.peek(name).is_none()) {
            pass(name, value)?;
        }
        if defers {
            attributes.iter().for_each(|(name, value)| drop(parameters.insert(name, value)));
            self.defer(Deferral::PushScope(&parameters))?;
            deferring.set(true);
        }
        Ok(())
    }
}

/// A call of a `{function}`. With `live`, its nocache tags run on the spot.
#[inline]
pub fn function_frame(host: &dyn Host, caller: &Template, name: &Str, attributes: Arr, live: bool) -> Result<Frame> {
    let (code, function) = host.find_function(caller, name)?;
    let defers = || !live && caller.caching().is_true() && host.is_recording(caller);
    let body = function.caching_body.filter(|_| defers()).unwrap_or(function.body);
    Ok(Frame::new(code, body, caller.clone(), Role::Function { attributes, deferring: Cell::new(false) }))
}
