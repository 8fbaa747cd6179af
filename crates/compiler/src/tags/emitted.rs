//! The tags that are PHP: those of compiler plugins, and Smarty 3.1's own.

use std::sync::LazyLock;

use memchr::memmem;
use regex::bytes::Regex;
use smarty_syntax::{Kind, Node};

use super::Invocation;
use super::attributes::{self, AttributeRules};
use crate::error::Result;
use crate::host::SourceAttribute;
use crate::ir::{Expr, Name};
use crate::lower::state::Opened;
use crate::lower::{Attribute, Lowerer, ModifierCall};
use crate::php::tag_call::TagCall;
use crate::php::{self, Emission, Printer};
use crate::smarty2::PhpHandling;
use crate::tags;

pub fn compiler_plugin(lowerer: &mut Lowerer, tag: Invocation) -> Result<()> {
    let (mut given, mut sources) = (Vec::new(), Vec::new());
    for Attribute { name, value } in tag.attributes {
        let value = lowerer.resolve(value)?;
        sources.push(SourceAttribute { name: name.map(Name::from), code: source_of(lowerer, &value) });
        given.push(value);
    }
    let mut modifiers = Vec::new();
    for ModifierCall { name, arguments } in tag.modifiers.into_iter().filter(|_| tag.closing) {
        // The look-up lets the security policy refuse what the plugin may go on to apply.
        lowerer.ask(|host| host.modifier(name))?;
        let arguments = lowerer.resolve_all(arguments)?;
        modifiers.push([name.to_vec()].into_iter().chain(arguments.iter().map(|it| source_of(lowerer, it))).collect());
    }
    let in_section = lowerer.state.nocache_depth > 0 || lowerer.state.is_plugin_nocache;
    lowerer.host.note_nocache(in_section, lowerer.state.tag.nocache);
    let open = lowerer.state.open.iter().filter(|tag| !matches!(tag.opened, Opened::Emitted));
    lowerer.host.note_open_tags(&open.map(|tag| tag.name).collect::<Vec<_>>());
    let emitted = lowerer.ask(|host| host.compile_tag(tag.name, &sources, &modifiers))?;
    // The tag that ends a nocache section belongs to it.
    lowerer.state.tag.nocache |= emitted.nocache || lowerer.state.is_plugin_nocache;
    lowerer.state.is_plugin_nocache = emitted.section_nocache.unwrap_or(lowerer.state.is_plugin_nocache);
    lowerer.state.needs_plugin_files |= emitted.needs_plugin_files;
    follow_plugins_tags(lowerer);
    let mut rest = emitted.code.as_slice();
    // As a text of the template's, a leading newline is dropped after a tag that ends in `?>`.
    if rest.starts_with(b"\n") && lowerer.state.tag.lines.is_empty() && lowerer.state.tag.nesting == 0 {
        lowerer.state.text(&rest[..1], false);
        rest = &rest[1..];
    }
    while let Some((before, call, after)) = TagCall::find(rest) {
        emit_php(lowerer, before);
        call_tag(lowerer, call, sources.iter().map(|source| &source.code).zip(&given))?;
        rest = after;
    }
    emit_php(lowerer, rest);
    Ok(())
}

pub fn source_of(lowerer: &mut Lowerer, value: &Expr) -> Vec<u8> {
    let mut printer = Printer::new(lowerer.dialect);
    printer.spellings = std::mem::take(&mut lowerer.state.tag.spellings);
    printer.arguments = std::mem::take(&mut lowerer.state.php_values);
    let source = printer.source(value);
    (lowerer.state.tag.spellings, lowerer.state.php_values) = (printer.spellings, printer.arguments);
    source
}

/// Text with PHP tags in it.
pub fn emit_php(lowerer: &mut Lowerer, code: &[u8]) {
    let emission = php::statements(code, &lowerer.state.php_values, lowerer.dialect);
    match if lowerer.options.has_post_filters { emission } else { emission.folded() } {
        Emission { statement: Some(statement), swallows_newline: true } => lowerer.emit_swallowing(statement),
        Emission { statement: Some(statement), .. } => lowerer.emit(statement),
        Emission { statement: None, .. } => {}
    }
}

/// A plugin may open an `if` for the language's own `{else}` and `{/if}` to go on with.
fn follow_plugins_tags(lowerer: &mut Lowerer) {
    let theirs = lowerer.host.plugins_tags().iter().filter(|name| *name == b"if").count();
    let ours = lowerer.state.open.iter().filter(|tag| matches!(tag.opened, Opened::Emitted)).count();
    if theirs > ours {
        lowerer.open(b"if", Opened::Emitted);
    } else if theirs < ours && is_in_emitted_if(lowerer) {
        _ = lowerer.close(&[b"if", b"elseif", b"else"]);
    }
}

pub fn is_in_emitted_if(lowerer: &Lowerer) -> bool {
    lowerer.state.open.last().is_some_and(|tag| matches!(tag.opened, Opened::Emitted))
}

/// One of the language's own tags, for a plugin. An attribute that it has passed on unchanged is the template's.
fn call_tag<'g>(
    lowerer: &mut Lowerer,
    call: TagCall,
    given: impl Iterator<Item = (&'g Vec<u8>, &'g Expr)> + Clone,
) -> Result<()> {
    let (arena, values) = (lowerer.arena, &lowerer.state.php_values);
    let attribute = |SourceAttribute { name, code }| {
        let known = given.clone().find(|(source, _)| **source == code).map(|(_, value)| value.clone());
        let arguments = if memmem::find(&code, b"$_args[").is_some() { values.clone() } else { Vec::new() };
        let value = known.unwrap_or_else(|| php::expression(code, &[], Vec::new(), arguments));
        Attribute { name: name.map(|name| &*arena.alloc_slice_copy(&name)), value: value.into() }
    };
    let attributes = call.attributes.into_iter().map(attribute).collect();
    let full_name = &*arena.alloc_slice_copy(&call.name);
    let name = full_name.strip_suffix(b"close").unwrap_or(full_name);
    let Some(handler) = tags::built_in_tag(lowerer, name, name != full_name) else {
        let reason = [b"a plugin has the compiler compile '", full_name, b"', which smarty_native does not offer."];
        return Err(lowerer.unsupported(reason.concat()));
    };
    handler(lowerer, attributes)
}

/// `{php}…{/php}`
pub fn php_block(lowerer: &mut Lowerer, block: Node) -> Result<()> {
    permit_php(lowerer, "{php}{/php} tags not allowed. Use SmartyBC to enable them")?;
    let parts = &mut block.parts();
    lowerer.state.tag.nocache = lowerer.part(parts)?.part(Kind::Attribute).is_some();
    let code = Some(lowerer.part(parts)?).filter(|code| code.kind() == Kind::Code).map_or(&[][..], Node::text);
    emit_php(lowerer, &[b"<?php ", code, b"?>"].concat());
    Ok(())
}

/// Text of Smarty 3.1, where PHP's own tags may be printed or quoted.
pub fn text_with_php_marks(lowerer: &mut Lowerer, text: &[u8]) {
    static TAGS: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"<\?(?:php\s+|=|xml)?|\?>|<%|%>").expect("it is valid"));
    let mut start = 0;
    if matches!(lowerer.options.php_handling, PhpHandling::Print | PhpHandling::Quote) {
        // `{strip}` takes each for a tag, and leaves it alone.
        for tag in TAGS.find_iter(text) {
            lowerer.state.text(&text[start..tag.start()], true);
            let is_quoted = lowerer.options.php_handling == PhpHandling::Quote && tag.as_bytes() != b"<?xml";
            let quoted = String::from_utf8_lossy(tag.as_bytes()).replace('<', "&lt;").replace('>', "&gt;");
            lowerer.state.text(if is_quoted { quoted.as_bytes() } else { tag.as_bytes() }, false);
            start = tag.end();
        }
    }
    lowerer.state.text(&text[start..], true);
}

/// `<?php … ?>` in Smarty 3.1, which is run or removed.
pub fn php_in_text(lowerer: &mut Lowerer, code: Node) -> Result<()> {
    if lowerer.options.php_handling == PhpHandling::Run {
        permit_php(lowerer, "$smarty->php_handling PHP_ALLOW not allowed. Use SmartyBC to enable it")?;
        emit_php(lowerer, code.text());
        lowerer.finish_tag();
    }
    Ok(())
}

pub fn include_php<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    if !lowerer.options.allows_php {
        return Err(lowerer.tag_error("{include_php} is deprecated, use SmartyBC class to enable"));
    }
    let rules = AttributeRules {
        required: &["file"],
        positional: &["file"],
        optional: Some(&["once", "assign"]),
        ..AttributeRules::NONE
    };
    let mut attributes = attributes::check(lowerer, attributes, &rules)?;
    let file = lowerer.resolve(attributes.require("file")).map(|file| source_of(lowerer, &file))?;
    let is_once =
        attributes::take(lowerer, &mut attributes, "once")?.is_none_or(|once| source_of(lowerer, &once) != b"false");
    let include = [
        if is_once { &b"include_once "[..] } else { b"include " },
        br"\SmartyNative\php_file($_smarty_tpl,",
        &file,
        b");",
    ]
    .concat();
    let code = match attributes::take(lowerer, &mut attributes, "assign")?.map(|name| source_of(lowerer, &name)) {
        Some(name) => {
            [b"<?php ob_start(); ", &include[..], b" $_smarty_tpl->assign(", &name, b", ob_get_clean()); ?>"].concat()
        }
        None => [b"<?php ", &include[..], b" ?>\n"].concat(),
    };
    emit_php(lowerer, &code);
    Ok(())
}

/// Under a policy no template has PHP of its own.
fn permit_php(lowerer: &mut Lowerer, refusal: &str) -> Result<()> {
    match (lowerer.options.allows_php, &lowerer.options.policy) {
        (false, _) => Err(lowerer.tag_error(refusal)),
        (true, Some(_)) => Err(lowerer.tag_error("PHP code not allowed by security setting")),
        (true, None) => Ok(()),
    }
}
