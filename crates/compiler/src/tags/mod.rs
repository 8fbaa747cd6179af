//! What each tag means, a file for each family.

mod attributes;
mod conditions;
mod emitted;
mod inheritance;
mod loops;
mod mentions;
mod output;
mod plugins;
mod state;
mod templates;
mod variables;

pub use inheritance::extends_resource;
pub use loops::{LoopKind, Update, record_name};
pub use plugins::insert_statement;
pub use state::{ExplicitEscape, State};

use crate::error::Result;
use crate::host::Permission;
use crate::ir::{Expr, Stmt};
use crate::lower::{Attribute, Lowerer, Modifier};
use attributes::Rules;

/// A tag that starts with its name.
pub struct Invocation<'s> {
    pub name: &'s [u8],
    pub closing: bool,
    /// In `{object->member}`.
    pub member: Option<&'s [u8]>,
    pub modifiers: Vec<Modifier<'s>>,
    pub attributes: Vec<Attribute<'s>>,
}

impl<'s> Invocation<'s> {
    pub fn new(name: &'s [u8]) -> Self {
        Self { name, closing: false, member: None, modifiers: Vec::new(), attributes: Vec::new() }
    }
}

type Handler<'s> = fn(&mut Lowerer<'s>, Vec<Attribute<'s>>) -> Result<()>;

impl<'s> Lowerer<'s> {
    pub fn invoke(&mut self, tag: Invocation<'s>) -> Result<()> {
        self.note_nocache_flag(&tag.attributes);
        let mut lower_case = [0; 16];
        let name = lower_case.get_mut(..tag.name.len()).map(|name| {
            name.copy_from_slice(tag.name);
            name.make_ascii_lowercase();
            &*name
        });
        let Some(handler) = name.and_then(|name| self.handler(name, tag.closing)) else { return self.plugin_tag(tag) };
        if self.options.policy.is_some() {
            self.permit(Permission::Tag(
                &[name.unwrap_or_default(), if tag.closing { b"close" } else { b"" }].concat(),
            ))?;
        }
        self.refuse_modifiers(&tag)?;
        handler(self, tag.attributes)
    }

    fn refuse_modifiers(&mut self, tag: &Invocation) -> Result<()> {
        if tag.modifiers.is_empty() || tag.closing || self.dialect.checks_every_tag {
            return Ok(());
        }
        Err(self.tag_fault([b"No modifiers allowed on ", tag.name].concat()))
    }

    /// The language's own tags.
    fn handler(&self, name: &[u8], closing: bool) -> Option<Handler<'s>> {
        if closing {
            return Some(match name {
                b"if" => |lowerer, _| lowerer.end_if(),
                b"while" => |lowerer, _| lowerer.end_while(),
                b"for" => |lowerer, _| lowerer.end_for(),
                b"foreach" => |lowerer, _| lowerer.end_loop(LoopKind::Foreach),
                b"section" => |lowerer, _| lowerer.end_loop(LoopKind::Section),
                b"capture" => |lowerer, _| {
                    lowerer.end_capture();
                    Ok(())
                },
                b"block" => |lowerer, _| lowerer.end_block(),
                b"function" => |lowerer, _| lowerer.end_function(),
                b"nocache" => |lowerer, _| lowerer.close(&[b"nocache"]).map(drop),
                b"setfilter" => |lowerer, _| {
                    lowerer.state.filters.pop();
                    Ok(())
                },
                _ => return None,
            });
        }
        let older = self.dialect.has_older_tags;
        Some(match name {
            b"assign" => |lowerer, attributes| lowerer.assign_tag(attributes, false),
            b"append" => |lowerer, attributes| lowerer.assign_tag(attributes, true),
            b"capture" => Self::capture,
            b"config_load" => Self::config_load,
            b"if" => |lowerer, _| Err(lowerer.tag_fault("missing if condition")),
            b"elseif" => |lowerer, _| {
                lowerer.close(&[b"if", b"elseif"]).and_then(|_| Err(lowerer.tag_fault("missing elseif condition")))
            },
            b"while" => |lowerer, _| Err(lowerer.tag_fault("missing while condition")),
            b"for" => |lowerer, _| Err(lowerer.fault_about("missing ", b"start", " attribute")),
            b"else" => |lowerer, _| lowerer.otherwise(),
            b"forelse" => Self::for_else,
            b"foreach" => Self::foreach,
            b"foreachelse" => |lowerer, attributes| lowerer.loop_else(LoopKind::Foreach, attributes),
            b"section" => Self::section,
            b"sectionelse" => |lowerer, attributes| lowerer.loop_else(LoopKind::Section, attributes),
            b"break" => |lowerer, attributes| lowerer.leave_loop(attributes, false),
            b"continue" => |lowerer, attributes| lowerer.leave_loop(attributes, true),
            b"include" => Self::include,
            b"eval" => Self::eval,
            b"function" => Self::function,
            b"call" => |lowerer, attributes| lowerer.call(None, attributes),
            b"extends" => Self::extends,
            b"block" => Self::block,
            b"child" if older => |lowerer, attributes| lowerer.block_relative(true, "'{child}'".into(), attributes),
            b"parent" if older => |lowerer, attributes| lowerer.block_relative(false, "'{parent}'".into(), attributes),
            b"block_child" if older => {
                |lowerer, attributes| lowerer.block_relative(true, "'{block_child}'".into(), attributes)
            }
            b"block_parent" if older => {
                |lowerer, attributes| lowerer.block_relative(false, "'{block_parent}'".into(), attributes)
            }
            b"include_php" if self.dialect.has_php_tags => Self::include_php,
            b"insert" if older => Self::insert,
            b"ldelim" => |lowerer, attributes| lowerer.delimiter(lowerer.options.left_delimiter, attributes),
            b"rdelim" => |lowerer, attributes| lowerer.delimiter(lowerer.options.right_delimiter, attributes),
            b"nocache" => |lowerer, attributes| {
                lowerer.check_strictly(attributes, &Rules { flags: &[], ..Rules::NONE })?;
                lowerer.state.tag.nocache = true;
                lowerer.open(b"nocache", state::Opened::Plain);
                Ok(())
            },
            b"debug" => |lowerer, attributes| {
                lowerer.check(attributes, &Rules::NONE)?;
                lowerer.state.tag.nocache = true;
                lowerer.emit_swallowing(Stmt::Debug);
                Ok(())
            },
            _ => return None,
        })
    }

    fn delimiter(&mut self, text: &[u8], attributes: Vec<Attribute<'s>>) -> Result<()> {
        if self.check(attributes, &Rules::NONE)?.flag("nocache") {
            return Err(self.tag_fault("nocache option not allowed"));
        }
        self.emit(Stmt::Print(Expr::text(text)));
        Ok(())
    }
}
