//! The tags that are PHP: those of compiler plugins, and Smarty 3.1's own.

use std::sync::LazyLock;

use memchr::memmem;
use regex::bytes::Regex;
use smarty_syntax::{Kind, Node};

use super::Invocation;
use super::attributes::Rules;
use super::state::Opened;
use crate::error::Result;
use crate::host::SourceAttribute;
use crate::ir::{Expr, Name};
use crate::lower::{Attribute, Lowerer, Modifier};
use crate::php::tag_call::TagCall;
use crate::php::{self, Emission, Printer};
use crate::smarty2::PhpHandling;

impl<'s> Lowerer<'s> {
    pub fn compiler_plugin(&mut self, tag: Invocation) -> Result<()> {
        let (mut given, mut sources) = (Vec::new(), Vec::new());
        for Attribute { name, value } in tag.attributes {
            let value = self.resolve(value)?;
            sources.push(SourceAttribute { name: name.map(Name::from), code: self.source_of(&value) });
            given.push(value);
        }
        let mut modifiers = Vec::new();
        for Modifier { name, arguments } in tag.modifiers.into_iter().filter(|_| tag.closing) {
            // The look-up lets the security policy refuse what the plugin may go on to apply.
            self.ask(|host| host.modifier(name))?;
            let arguments = self.resolve_all(arguments)?;
            modifiers.push([name.to_vec()].into_iter().chain(arguments.iter().map(|it| self.source_of(it))).collect());
        }
        let in_section = self.state.nocache_depth > 0 || self.state.is_plugin_nocache;
        self.host.note_nocache(in_section, self.state.tag.nocache);
        let open = self.state.open.iter().filter(|tag| !matches!(tag.opened, Opened::Emitted));
        self.host.note_open_tags(&open.map(|tag| tag.name).collect::<Vec<_>>());
        let emitted = self.ask(|host| host.compile_tag(tag.name, &sources, &modifiers))?;
        // The tag that ends a nocache section belongs to it.
        self.state.tag.nocache |= emitted.nocache || self.state.is_plugin_nocache;
        self.state.is_plugin_nocache = emitted.section_nocache.unwrap_or(self.state.is_plugin_nocache);
        self.state.needs_plugin_files |= emitted.needs_plugin_files;
        self.follow_plugins_tags();
        let mut rest = emitted.code.as_slice();
        // As a text of the template's, a leading newline is dropped after a tag that ends in `?>`.
        if rest.starts_with(b"\n") && self.state.tag.lines.is_empty() && self.state.tag.nesting == 0 {
            self.state.text(&rest[..1], false);
            rest = &rest[1..];
        }
        while let Some((before, call, after)) = TagCall::find(rest) {
            self.emit_php(before);
            self.call_tag(call, sources.iter().map(|source| &source.code).zip(&given))?;
            rest = after;
        }
        self.emit_php(rest);
        Ok(())
    }

    pub fn source_of(&mut self, value: &Expr) -> Vec<u8> {
        let mut printer = Printer::new(self.dialect);
        printer.spellings = std::mem::take(&mut self.state.tag.spellings);
        printer.arguments = std::mem::take(&mut self.state.php_values);
        let source = printer.source(value);
        (self.state.tag.spellings, self.state.php_values) = (printer.spellings, printer.arguments);
        source
    }

    /// Text with PHP tags in it.
    pub fn emit_php(&mut self, code: &[u8]) {
        let emission = php::statements(code, &self.state.php_values, self.dialect);
        match if self.options.has_post_filters { emission } else { emission.folded() } {
            Emission { statement: Some(statement), swallows_newline: true } => self.emit_swallowing(statement),
            Emission { statement: Some(statement), .. } => self.emit(statement),
            Emission { statement: None, .. } => {}
        }
    }

    /// A plugin may open an `if` for the language's own `{else}` and `{/if}` to go on with.
    fn follow_plugins_tags(&mut self) {
        let theirs = self.host.plugins_tags().iter().filter(|name| *name == b"if").count();
        let ours = self.state.open.iter().filter(|tag| matches!(tag.opened, Opened::Emitted)).count();
        if theirs > ours {
            self.open(b"if", Opened::Emitted);
        } else if theirs < ours && self.is_in_emitted_if() {
            _ = self.close(&[b"if", b"elseif", b"else"]);
        }
    }

    pub fn is_in_emitted_if(&self) -> bool {
        self.state.open.last().is_some_and(|tag| matches!(tag.opened, Opened::Emitted))
    }

    /// One of the language's own tags, for a plugin. An attribute that it has passed on unchanged is the template's.
    fn call_tag<'g>(
        &mut self,
        call: TagCall,
        given: impl Iterator<Item = (&'g Vec<u8>, &'g Expr)> + Clone,
    ) -> Result<()> {
        let (arena, values) = (self.arena, &self.state.php_values);
        let attribute = |SourceAttribute { name, code }| {
            let known = given.clone().find(|(source, _)| **source == code).map(|(_, value)| value.clone());
            let arguments = if memmem::find(&code, b"$_args[").is_some() { values.clone() } else { Vec::new() };
            let value = known.unwrap_or_else(|| php::expression(code, &[], Vec::new(), arguments));
            Attribute { name: name.map(|name| &*arena.alloc_slice_copy(&name)), value: value.into() }
        };
        let attributes = call.attributes.into_iter().map(attribute).collect();
        let full_name = &*arena.alloc_slice_copy(&call.name);
        let name = full_name.strip_suffix(b"close").unwrap_or(full_name);
        let Some(handler) = self.handler(name, name != full_name) else {
            let reason = [b"a plugin has the compiler compile '", full_name, b"', which smarty_native does not offer."];
            return Err(self.unsupported(reason.concat()));
        };
        handler(self, attributes)
    }

    /// `{php}…{/php}`
    pub fn php_block(&mut self, block: Node) -> Result<()> {
        self.permit_php("{php}{/php} tags not allowed. Use SmartyBC to enable them")?;
        let parts = &mut block.parts();
        self.state.tag.nocache = self.part(parts)?.part(Kind::Attribute).is_some();
        let code = Some(self.part(parts)?).filter(|code| code.kind() == Kind::Code).map_or(&[][..], Node::text);
        self.emit_php(&[b"<?php ", code, b"?>"].concat());
        Ok(())
    }

    /// Text of Smarty 3.1, where PHP's own tags may be printed or quoted.
    pub fn text_with_php_marks(&mut self, text: &[u8]) {
        static TAGS: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"<\?(?:php\s+|=|xml)?|\?>|<%|%>").expect("it is valid"));
        let mut start = 0;
        if matches!(self.options.php_handling, PhpHandling::Print | PhpHandling::Quote) {
            // `{strip}` takes each for a tag, and leaves it alone.
            for tag in TAGS.find_iter(text) {
                self.state.text(&text[start..tag.start()], true);
                let is_quoted = self.options.php_handling == PhpHandling::Quote && tag.as_bytes() != b"<?xml";
                let quoted = String::from_utf8_lossy(tag.as_bytes()).replace('<', "&lt;").replace('>', "&gt;");
                self.state.text(if is_quoted { quoted.as_bytes() } else { tag.as_bytes() }, false);
                start = tag.end();
            }
        }
        self.state.text(&text[start..], true);
    }

    /// `<?php … ?>` in Smarty 3.1, which is run or removed.
    pub fn php_in_text(&mut self, code: Node) -> Result<()> {
        if self.options.php_handling == PhpHandling::Run {
            self.permit_php("$smarty->php_handling PHP_ALLOW not allowed. Use SmartyBC to enable it")?;
            self.emit_php(code.text());
            self.finish_tag();
        }
        Ok(())
    }

    pub fn include_php(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        if !self.options.allows_php {
            return Err(self.tag_fault("{include_php} is deprecated, use SmartyBC class to enable"));
        }
        let rules =
            Rules { required: &["file"], positional: &["file"], optional: Some(&["once", "assign"]), ..Rules::NONE };
        let mut attributes = self.check(attributes, &rules)?;
        let file = self.resolve(attributes.require("file")).map(|file| self.source_of(&file))?;
        let is_once = self.take(&mut attributes, "once")?.is_none_or(|once| self.source_of(&once) != b"false");
        let include = [
            if is_once { &b"include_once "[..] } else { b"include " },
            br"\SmartyNative\php_file($_smarty_tpl,",
            &file,
            b");",
        ]
        .concat();
        let code = match self.take(&mut attributes, "assign")?.map(|name| self.source_of(&name)) {
            Some(name) => {
                [b"<?php ob_start(); ", &include[..], b" $_smarty_tpl->assign(", &name, b", ob_get_clean()); ?>"]
                    .concat()
            }
            None => [b"<?php ", &include[..], b" ?>\n"].concat(),
        };
        self.emit_php(&code);
        Ok(())
    }

    /// Under a policy no template has PHP of its own.
    fn permit_php(&mut self, refusal: &str) -> Result<()> {
        match (self.options.allows_php, &self.options.policy) {
            (false, _) => Err(self.tag_fault(refusal)),
            (true, Some(_)) => Err(self.tag_fault("PHP code not allowed by security setting")),
            (true, None) => Ok(()),
        }
    }
}
