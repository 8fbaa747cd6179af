//! The tags that plugins and registered objects supply.

use super::attributes::{self, AttributeRules};
use super::output::assign_result;
use super::{Invocation, emitted, templates, variables};
use crate::bytecode::{Callee, Scope};
use crate::error::Result;
use crate::host::{ObjectMember, Signature, Tag};
use crate::ir::{BlockCall, Entries, Expr, Name, Stmt};
use crate::lower::state::{ExplicitEscape, Opened};
use crate::lower::{Attribute, Lowerer, ModifierCall, modifiers};
use crate::tags;

pub fn plugin_tag<'s>(lowerer: &mut Lowerer<'s>, tag: Invocation<'s>) -> Result<()> {
    if !tag.closing && (lowerer.state.function_names.contains(tag.name) || lowerer.host.is_template_function(tag.name))
    {
        return tags::refuse_modifiers(lowerer, &tag)
            .and_then(|()| templates::call(lowerer, Some(tag.name), tag.attributes));
    }
    if let Some(member) = tag.member
        && let Some(usage) = lowerer.ask(|host| host.object_member(tag.name, member))?
    {
        return object_tag(lowerer, tag, member, usage);
    }
    match lowerer.ask(|host| host.tag(tag.name, tag.closing)).inspect_err(|_| lowerer.log.blame(tag.name))? {
        Tag::Function { callee, cacheable, signature, cached_attributes } => {
            lowerer.state.tag.nocache |= !cacheable;
            lowerer.state.note_callee(&callee);
            let attributes = plugin_attributes(lowerer, tag.attributes, &signature, &cached_attributes)?;
            print_modified(lowerer, Expr::CallTag(Box::new(callee), attributes), tag.modifiers)?;
            lowerer.state.tag.is_raw = false;
            Ok(())
        }
        Tag::Block { .. } if tag.closing => end_block_plugin(lowerer, tag),
        Tag::Block { callee, cacheable, cached_attributes } => {
            lowerer.state.tag.nocache |= !cacheable;
            block_plugin(lowerer, tag, callee, &cached_attributes)
        }
        Tag::Compiler { cacheable } => {
            lowerer.state.tag.nocache |= !cacheable;
            tags::refuse_modifiers(lowerer, &tag).and_then(|()| emitted::compiler_plugin(lowerer, tag))
        }
        Tag::Unknown if !tag.closing && is_merged_function(lowerer, tag.name)? => {
            templates::call(lowerer, Some(tag.name), tag.attributes)
        }
        Tag::Unknown => {
            lowerer.log.blame(tag.name);
            Err(lowerer
                .tag_error([&b"unknown tag '"[..], tag.name, if tag.closing { b"close'" } else { b"'" }].concat()))
        }
    }
}

fn is_merged_function(lowerer: &mut Lowerer, name: &[u8]) -> Result<bool> {
    for template in std::mem::take(&mut lowerer.state.merged) {
        let names = lowerer.ask(|host| host.functions_of(&template))?;
        lowerer.state.function_names.extend(names);
    }
    Ok(lowerer.state.function_names.contains(name))
}

fn with_modifiers(lowerer: &mut Lowerer, value: Expr, modifiers: Vec<ModifierCall>) -> Result<Expr> {
    modifiers::apply_all(lowerer, value.into(), modifiers).and_then(|value| lowerer.resolve(value))
}

/// Prints a plugin's result, which nothing escapes automatically.
fn print_modified(lowerer: &mut Lowerer, value: Expr, modifiers: Vec<ModifierCall>) -> Result<()> {
    let before = std::mem::replace(&mut lowerer.state.tag.explicit_escape, ExplicitEscape::Kept);
    let value = with_modifiers(lowerer, value, modifiers)?;
    lowerer.state.tag.explicit_escape = before;
    lowerer.emit(Stmt::Print(value));
    Ok(())
}

fn plugin_attributes(
    lowerer: &mut Lowerer,
    attributes: Vec<Attribute>,
    signature: &Signature,
    cached: &[Name],
) -> Result<Entries> {
    fn words(list: &[Name]) -> Vec<&str> {
        list.iter().filter_map(|name| str::from_utf8(name).ok()).collect()
    }
    let (required, positional) = (words(&signature.required), words(&signature.positional));
    let (optional, flags) = (signature.optional.as_deref().map(words), signature.flags.as_deref().map(words));
    let flags = flags.as_deref().unwrap_or(AttributeRules::NONE.flags);
    let attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { required: &required, optional: optional.as_deref(), positional: &positional, flags },
    )?;
    let flags = attributes.flag_entries(flags);
    let mut entries = attributes::entries(lowerer, attributes)?;
    entries.extend(flags);
    if lowerer.options.caching && lowerer.state.is_nocache() {
        for (_, value) in entries
            .iter_mut()
            .filter(|(name, _)| cached.iter().any(|cached| name.as_ref().and_then(Expr::as_text) == Some(cached)))
        {
            *value = frozen(lowerer, std::mem::replace(value, Expr::NULL));
        }
    }
    Ok(entries)
}

/// A value that the cached page keeps as it is now, in a variable of its own.
fn frozen(lowerer: &mut Lowerer, value: Expr) -> Expr {
    let name = format!("__smarty_cached_attribute_{}", lowerer.new_temporary());
    let assign = crate::ir::Assign {
        name: Expr::text(name.as_str()),
        keys: Vec::new(),
        value,
        scope: Scope::None,
        nocache: false,
    };
    lowerer.emit_undeferred(Stmt::Assign(Box::new(assign)));
    lowerer.emit_undeferred(Stmt::MakeNocache(name.as_str().into()));
    Expr::variable(name.as_bytes())
}

fn block_plugin<'s>(lowerer: &mut Lowerer<'s>, tag: Invocation<'s>, callee: Callee, cached: &[Name]) -> Result<()> {
    lowerer.state.note_callee(&callee);
    let attributes = plugin_attributes(lowerer, tag.attributes, &Signature::default(), cached)?;
    if lowerer.dialect.keeps_tag_stack {
        lowerer.emit(Stmt::PushTagStack(tag.name.into(), attributes.clone()));
    }
    let call = Box::new(BlockCall { callee, attributes, content: None, repeat: lowerer.new_temporary() });
    lowerer.emit(Stmt::Print(Expr::CallBlock(call.clone())));
    lowerer.emit(Stmt::Repeat(call.repeat));
    lowerer.emit_swallowing(Stmt::BeginBuffer);
    lowerer.open(tag.name, Opened::Plugin(call));
    Ok(())
}

fn end_block_plugin(lowerer: &mut Lowerer, tag: Invocation) -> Result<()> {
    let Opened::Plugin(mut call) = lowerer.close(&[tag.name])?.opened else {
        return Err(lowerer.tag_error("unexpected closing tag"));
    };
    call.content = Some(lowerer.end_buffer());
    let mut output = Expr::CallBlock(call);
    // Modifiers apply to what the plugin echoes too.
    if !tag.modifiers.is_empty() {
        lowerer.emit(Stmt::BeginBuffer);
        lowerer.emit(Stmt::Print(output));
        output = lowerer.end_buffer();
    }
    print_modified(lowerer, output, tag.modifiers)?;
    lowerer.emit_swallowing(Stmt::EndLoop);
    if lowerer.dialect.keeps_tag_stack {
        lowerer.emit_swallowing(Stmt::PopTagStack);
    }
    Ok(())
}

fn object_tag<'s>(lowerer: &mut Lowerer<'s>, tag: Invocation<'s>, member: &[u8], usage: ObjectMember) -> Result<()> {
    let callee = Callee::ObjectMethod { object: tag.name.into(), method: member.into() };
    let refusal = |what: &str| {
        [b"not allowed ", what.as_bytes(), b" \"", member, b"\" in registered object \"", tag.name, b"\""].concat()
    };
    match usage {
        ObjectMember::Block if tag.closing => return end_block_plugin(lowerer, tag),
        ObjectMember::Block => return block_plugin(lowerer, tag, callee, &[]),
        _ if tag.closing => return Err(lowerer.tag_error(refusal("closing tag method"))),
        ObjectMember::NotAllowed => return Err(lowerer.tag_error(refusal("method"))),
        _ => {}
    }
    let mut attributes = attributes::check(lowerer, tag.attributes, &AttributeRules::ANY)?;
    let (assign, entries) =
        (attributes::take(lowerer, &mut attributes, "assign")?, attributes::entries(lowerer, attributes)?);
    let value = match usage {
        ObjectMember::Tag => Expr::CallTag(Box::new(callee), entries),
        ObjectMember::Method => Expr::Call(Box::new(callee), entries.into_iter().map(|(_, value)| value).collect()),
        _ => Expr::Call(Box::new(callee), Vec::new()),
    };
    let Some(name) = assign else { return print_modified(lowerer, value, tag.modifiers) };
    with_modifiers(lowerer, value, tag.modifiers).map(|value| lowerer.emit(assign_result(name, value)))
}

pub fn insert<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { required: &["name"], positional: &["name"], ..AttributeRules::ANY },
    )?;
    let mut known = |attribute: &str| {
        let Some(value) = attributes::take(lowerer, &mut attributes, attribute)? else { return Ok(None) };
        let text = value.as_text().map(|text| Some(text.to_vec()));
        let current = || value.as_variable().map(|variable| lowerer.ask(|host| host.variable_text(variable)));
        text.map(Ok).or_else(current).unwrap_or_else(|| {
            Err(lowerer.error_about("{insert} needs a word or a variable as its ", attribute.as_bytes(), ""))
        })
    };
    let (name, script) = (known("name")?.unwrap_or_default(), known("script")?);
    let callee = lowerer.ask(|host| host.insert(&name, script.as_deref()))?;
    let (assign, attributes) =
        (attributes::take(lowerer, &mut attributes, "assign")?, attributes::entries(lowerer, attributes)?);
    assign.iter().try_for_each(|name| variables::mark_nocache(lowerer, name))?;
    if lowerer.options.caching && !lowerer.state.is_nocache() {
        lowerer.emit_swallowing(Stmt::DeferInsert { callee, attributes, assign });
        return Ok(());
    }
    lowerer.emit_swallowing(insert_statement(callee, attributes, assign));
    Ok(())
}

/// An `{insert}` that runs on the spot.
pub fn insert_statement(callee: Callee, attributes: Entries, assign: Option<Expr>) -> Stmt {
    let value = Expr::CallTag(Box::new(callee), attributes);
    match assign {
        Some(name) => Stmt::AssignResult { name, value, scope: Scope::Inherited, nocache: true },
        None => Stmt::Print(value),
    }
}
