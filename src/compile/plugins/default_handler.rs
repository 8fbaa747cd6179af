//! Plugins that the application's default plugin handler supplies.

use smarty_compiler::bytecode::{Callee, PluginKind};
use smarty_compiler::host::{Modifier, Tag};
use zend::{Callable, Result, fs};

use super::{Emitter, full_name, tag};
use crate::compile::host::CompilerHost;
use crate::dialect::dialect;
use crate::plugins::default_handler::{self, Supplied};

impl CompilerHost<'_> {
    fn ask_default_handler(&self, name: &[u8], kind: &str) -> Result<Option<Supplied>> {
        let Some(supplied) = default_handler::ask(self.template, name, kind)? else { return Ok(None) };
        if let Some(script) = &supplied.script {
            if fs::stat_file(script)?.is_none() {
                let parts: [&[u8]; 5] =
                    [b"Default plugin handler: Returned script file '", script, b"' for '", name, b"' not found"];
                return Err(self.refuse(parts.concat()));
            }
            zend::include_once(script)?;
        }
        if Callable::new(&supplied.callback)?.is_none() {
            return Err(
                self.refuse([b"Default plugin handler: Returned callback for '", name, b"' not callable"].concat())
            );
        }
        Ok(Some(supplied))
    }

    pub(super) fn tag_of_default_handler(&mut self, name: &[u8], closing: bool) -> Result<Tag> {
        if let Some(block) = self.default_blocks.get(name) {
            return Ok(block.clone());
        }
        let has_extensions = dialect().rendering.has_extensions;
        let order = if has_extensions { ["compiler", "function", "block"] } else { ["function", "block", "compiler"] };
        for kind in order {
            let asked = if kind == "compiler" { full_name(name, closing) } else { name.to_vec() };
            let Some(supplied) = self.ask_default_handler(&asked, kind)? else { continue };
            let kind = match kind {
                "function" => PluginKind::Function,
                "block" => PluginKind::Block,
                _ if has_extensions => {
                    return Ok(self.emitted_tag(Emitter::WithSmarty(supplied.callback), supplied.cacheable));
                }
                _ => return Ok(self.emitted_tag(Emitter::WithCompiler(supplied.callback), supplied.cacheable)),
            };
            let found = tag(kind, callee(&supplied, kind, name), supplied.cacheable, Vec::new());
            if kind == PluginKind::Block {
                self.default_blocks.insert(name.to_vec(), found.clone());
            }
            return Ok(found);
        }
        Ok(Tag::Unknown)
    }

    pub(super) fn modifier_of_default_handler(&mut self, name: &[u8]) -> Result<Modifier> {
        if !dialect().rendering.has_extensions {
            self.ask_policy("isTrustedModifier", name, None)?;
        } else if let Some(supplied) = self.ask_default_handler(name, "modifiercompiler")? {
            return Ok(self.emitted_modifier(name, Emitter::WithCompiler(supplied.callback)));
        }
        let supplied = self.ask_default_handler(name, "modifier")?;
        Ok(supplied.map_or(Modifier::Unknown, |supplied| Modifier::Call(callee(&supplied, PluginKind::Modifier, name))))
    }
}

/// A program can store the name of a function or static method. For any other callback, the handler is asked again at run time.
fn callee(supplied: &Supplied, kind: PluginKind, name: &[u8]) -> Callee {
    let pair = |position: i64| supplied.callback.as_arr()?.get(position)?.into_str();
    let function = match (supplied.callback.as_str(), pair(0), pair(1)) {
        (Some(function), ..) => function.to_vec(),
        (_, Some(class), Some(method)) => [&class, b"::".as_slice(), &method].concat(),
        _ => return Callee::DefaultHandler { kind, name: name.to_vec() },
    };
    Callee::Function { name: function, file: supplied.script.as_ref().map(|script| script.to_vec()) }
}
