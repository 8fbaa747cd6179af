//! The tags that plugins and registered objects supply.

use super::Invocation;
use super::attributes::Rules;
use super::output::assign_result;
use super::state::{ExplicitEscape, Opened};
use crate::bytecode::{Callee, Scope};
use crate::error::Result;
use crate::host::{ObjectMember, Signature, Tag};
use crate::ir::{BlockCall, Entries, Expr, Name, Stmt};
use crate::lower::{Attribute, Lowerer, Modifier};

impl<'s> Lowerer<'s> {
    pub fn plugin_tag(&mut self, tag: Invocation<'s>) -> Result<()> {
        if !tag.closing && (self.state.function_names.contains(tag.name) || self.host.is_template_function(tag.name)) {
            return self.refuse_modifiers(&tag).and_then(|()| self.call(Some(tag.name), tag.attributes));
        }
        if let Some(member) = tag.member
            && let Some(usage) = self.ask(|host| host.object_member(tag.name, member))?
        {
            return self.object_tag(tag, member, usage);
        }
        match self.ask(|host| host.tag(tag.name, tag.closing)).inspect_err(|_| self.log.blame(tag.name))? {
            Tag::Function { callee, cacheable, signature, cached_attributes } => {
                self.state.tag.nocache |= !cacheable;
                self.state.note_callee(&callee);
                let attributes = self.plugin_attributes(tag.attributes, &signature, &cached_attributes)?;
                self.print_modified(Expr::CallTag(Box::new(callee), attributes), tag.modifiers)?;
                self.state.tag.is_raw = false;
                Ok(())
            }
            Tag::Block { .. } if tag.closing => self.end_block_plugin(tag),
            Tag::Block { callee, cacheable, cached_attributes } => {
                self.state.tag.nocache |= !cacheable;
                self.block_plugin(tag, callee, &cached_attributes)
            }
            Tag::Compiler { cacheable } => {
                self.state.tag.nocache |= !cacheable;
                self.refuse_modifiers(&tag).and_then(|()| self.compiler_plugin(tag))
            }
            Tag::Unknown if !tag.closing && self.is_merged_function(tag.name)? => {
                self.call(Some(tag.name), tag.attributes)
            }
            Tag::Unknown => {
                self.log.blame(tag.name);
                Err(self
                    .tag_fault([&b"unknown tag '"[..], tag.name, if tag.closing { b"close'" } else { b"'" }].concat()))
            }
        }
    }

    fn is_merged_function(&mut self, name: &[u8]) -> Result<bool> {
        for template in std::mem::take(&mut self.state.merged) {
            let names = self.ask(|host| host.functions_of(&template))?;
            self.state.function_names.extend(names);
        }
        Ok(self.state.function_names.contains(name))
    }

    fn with_modifiers(&mut self, value: Expr, modifiers: Vec<Modifier>) -> Result<Expr> {
        self.apply_all(value.into(), modifiers).and_then(|value| self.resolve(value))
    }

    /// Prints a plugin's result, which nothing escapes automatically.
    fn print_modified(&mut self, value: Expr, modifiers: Vec<Modifier>) -> Result<()> {
        let before = std::mem::replace(&mut self.state.tag.explicit_escape, ExplicitEscape::Kept);
        let value = self.with_modifiers(value, modifiers)?;
        self.state.tag.explicit_escape = before;
        self.emit(Stmt::Print(value));
        Ok(())
    }

    fn plugin_attributes(
        &mut self,
        attributes: Vec<Attribute>,
        signature: &Signature,
        cached: &[Name],
    ) -> Result<Entries> {
        fn words(list: &[Name]) -> Vec<&str> {
            list.iter().filter_map(|name| str::from_utf8(name).ok()).collect()
        }
        let (required, positional) = (words(&signature.required), words(&signature.positional));
        let (optional, flags) = (signature.optional.as_deref().map(words), signature.flags.as_deref().map(words));
        let flags = flags.as_deref().unwrap_or(Rules::NONE.flags);
        let attributes = self.check(
            attributes,
            &Rules { required: &required, optional: optional.as_deref(), positional: &positional, flags },
        )?;
        let flags = attributes.flag_entries(flags);
        let mut entries = self.entries(attributes)?;
        entries.extend(flags);
        if self.options.caching && self.state.is_nocache() {
            for (_, value) in entries
                .iter_mut()
                .filter(|(name, _)| cached.iter().any(|cached| name.as_ref().and_then(Expr::as_text) == Some(cached)))
            {
                *value = self.frozen(std::mem::replace(value, Expr::NULL));
            }
        }
        Ok(entries)
    }

    /// A value that the cached page keeps as it is now, in a variable of its own.
    fn frozen(&mut self, value: Expr) -> Expr {
        let name = format!("__smarty_cached_attribute_{}", self.new_temporary());
        let assign = crate::ir::Assign {
            name: Expr::text(name.as_str()),
            keys: Vec::new(),
            value,
            scope: Scope::None,
            nocache: false,
        };
        self.emit_undeferred(Stmt::Assign(Box::new(assign)));
        self.emit_undeferred(Stmt::MakeNocache(name.as_str().into()));
        Expr::variable(name.as_bytes())
    }

    fn block_plugin(&mut self, tag: Invocation<'s>, callee: Callee, cached: &[Name]) -> Result<()> {
        self.state.note_callee(&callee);
        let attributes = self.plugin_attributes(tag.attributes, &Signature::default(), cached)?;
        if self.dialect.keeps_tag_stack {
            self.emit(Stmt::PushTagStack(tag.name.into(), attributes.clone()));
        }
        let call = Box::new(BlockCall { callee, attributes, content: None, repeat: self.new_temporary() });
        self.emit(Stmt::Print(Expr::CallBlock(call.clone())));
        self.emit(Stmt::Repeat(call.repeat));
        self.emit_swallowing(Stmt::BeginBuffer);
        self.open(tag.name, Opened::Plugin(call));
        Ok(())
    }

    fn end_block_plugin(&mut self, tag: Invocation) -> Result<()> {
        let Opened::Plugin(mut call) = self.close(&[tag.name])?.opened else {
            return Err(self.tag_fault("unexpected closing tag"));
        };
        call.content = Some(self.end_buffer());
        let mut output = Expr::CallBlock(call);
        // Modifiers apply to what the plugin echoes too.
        if !tag.modifiers.is_empty() {
            self.emit(Stmt::BeginBuffer);
            self.emit(Stmt::Print(output));
            output = self.end_buffer();
        }
        self.print_modified(output, tag.modifiers)?;
        self.emit_swallowing(Stmt::EndLoop);
        if self.dialect.keeps_tag_stack {
            self.emit_swallowing(Stmt::PopTagStack);
        }
        Ok(())
    }

    fn object_tag(&mut self, tag: Invocation<'s>, member: &[u8], usage: ObjectMember) -> Result<()> {
        let callee = Callee::ObjectMethod { object: tag.name.into(), method: member.into() };
        let refusal = |what: &str| {
            [b"not allowed ", what.as_bytes(), b" \"", member, b"\" in registered object \"", tag.name, b"\""].concat()
        };
        match usage {
            ObjectMember::Block if tag.closing => return self.end_block_plugin(tag),
            ObjectMember::Block => return self.block_plugin(tag, callee, &[]),
            _ if tag.closing => return Err(self.tag_fault(refusal("closing tag method"))),
            ObjectMember::NotAllowed => return Err(self.tag_fault(refusal("method"))),
            _ => {}
        }
        let mut attributes = self.check(tag.attributes, &Rules::ANY)?;
        let (assign, entries) = (self.take(&mut attributes, "assign")?, self.entries(attributes)?);
        let value = match usage {
            ObjectMember::Tag => Expr::CallTag(Box::new(callee), entries),
            ObjectMember::Method => Expr::Call(Box::new(callee), entries.into_iter().map(|(_, value)| value).collect()),
            _ => Expr::Call(Box::new(callee), Vec::new()),
        };
        let Some(name) = assign else { return self.print_modified(value, tag.modifiers) };
        self.with_modifiers(value, tag.modifiers).map(|value| self.emit(assign_result(name, value)))
    }

    pub fn insert(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let mut attributes =
            self.check(attributes, &Rules { required: &["name"], positional: &["name"], ..Rules::ANY })?;
        let mut known = |attribute: &str| {
            let Some(value) = self.take(&mut attributes, attribute)? else { return Ok(None) };
            let text = value.as_text().map(|text| Some(text.to_vec()));
            let current = || value.as_variable().map(|variable| self.ask(|host| host.variable_text(variable)));
            text.map(Ok).or_else(current).unwrap_or_else(|| {
                Err(self.fault_about("{insert} needs a word or a variable as its ", attribute.as_bytes(), ""))
            })
        };
        let (name, script) = (known("name")?.unwrap_or_default(), known("script")?);
        let callee = self.ask(|host| host.insert(&name, script.as_deref()))?;
        let (assign, attributes) = (self.take(&mut attributes, "assign")?, self.entries(attributes)?);
        assign.iter().try_for_each(|name| self.mark_nocache(name))?;
        if self.options.caching && !self.state.is_nocache() {
            self.emit_swallowing(Stmt::DeferInsert { callee, attributes, assign });
            return Ok(());
        }
        self.emit_swallowing(insert_statement(callee, attributes, assign));
        Ok(())
    }
}

/// An `{insert}` that runs on the spot.
pub fn insert_statement(callee: Callee, attributes: Entries, assign: Option<Expr>) -> Stmt {
    let value = Expr::CallTag(Box::new(callee), attributes);
    match assign {
        Some(name) => Stmt::AssignResult { name, value, scope: Scope::Inherited, nocache: true },
        None => Stmt::Print(value),
    }
}
