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
use crate::parser::{Attribute, Modifier, Parser};
use attributes::Rules;

/// A tag that starts with its name.
pub struct Invocation<'s> {
    pub name: &'s [u8],
    pub closing: bool,
    /// In `{object->member}`.
    pub member: Option<&'s [u8]>,
    pub modifiers: Vec<Modifier>,
    pub attributes: Vec<Attribute<'s>>,
}

impl<'s> Invocation<'s> {
    pub fn new(name: &'s [u8]) -> Self {
        Self { name, closing: false, member: None, modifiers: Vec::new(), attributes: Vec::new() }
    }
}

type Handler<'s> = fn(&mut Parser<'s>, Vec<Attribute<'s>>) -> Result<()>;

impl<'s> Parser<'s> {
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
                b"if" => |parser, _| parser.end_if(),
                b"while" => |parser, _| parser.end_while(),
                b"for" => |parser, _| parser.end_for(),
                b"foreach" => |parser, _| parser.end_loop(LoopKind::Foreach),
                b"section" => |parser, _| parser.end_loop(LoopKind::Section),
                b"capture" => |parser, _| {
                    parser.end_capture();
                    Ok(())
                },
                b"block" => |parser, _| parser.end_block(),
                b"function" => |parser, _| parser.end_function(),
                b"nocache" => |parser, _| parser.close(&[b"nocache"]).map(drop),
                b"setfilter" => |parser, _| {
                    parser.state.filters.pop();
                    Ok(())
                },
                _ => return None,
            });
        }
        let older = self.dialect.has_older_tags;
        Some(match name {
            b"assign" => |parser, attributes| parser.assign_tag(attributes, false),
            b"append" => |parser, attributes| parser.assign_tag(attributes, true),
            b"capture" => Self::capture,
            b"config_load" => Self::config_load,
            b"if" => |parser, _| Err(parser.tag_fault("missing if condition")),
            b"elseif" => |parser, _| {
                parser.close(&[b"if", b"elseif"]).and_then(|_| Err(parser.tag_fault("missing elseif condition")))
            },
            b"while" => |parser, _| Err(parser.tag_fault("missing while condition")),
            b"for" => |parser, _| Err(parser.fault_about("missing ", b"start", " attribute")),
            b"else" => |parser, _| parser.otherwise(),
            b"forelse" => Self::for_else,
            b"foreach" => Self::foreach,
            b"foreachelse" => |parser, attributes| parser.loop_else(LoopKind::Foreach, attributes),
            b"section" => Self::section,
            b"sectionelse" => |parser, attributes| parser.loop_else(LoopKind::Section, attributes),
            b"break" => |parser, attributes| parser.leave_loop(attributes, false),
            b"continue" => |parser, attributes| parser.leave_loop(attributes, true),
            b"include" => Self::include,
            b"eval" => Self::eval,
            b"function" => Self::function,
            b"call" => |parser, attributes| parser.call(None, attributes),
            b"extends" => Self::extends,
            b"block" => Self::block,
            b"child" if older => |parser, attributes| parser.block_relative(true, "'{child}'".into(), attributes),
            b"parent" if older => |parser, attributes| parser.block_relative(false, "'{parent}'".into(), attributes),
            b"block_child" if older => {
                |parser, attributes| parser.block_relative(true, "'{block_child}'".into(), attributes)
            }
            b"block_parent" if older => {
                |parser, attributes| parser.block_relative(false, "'{block_parent}'".into(), attributes)
            }
            b"include_php" if self.dialect.has_php_tags => Self::include_php,
            b"insert" if older => Self::insert,
            b"ldelim" => |parser, attributes| parser.delimiter(parser.options.left_delimiter, attributes),
            b"rdelim" => |parser, attributes| parser.delimiter(parser.options.right_delimiter, attributes),
            b"nocache" => |parser, attributes| {
                parser.check_strictly(attributes, &Rules { flags: &[], ..Rules::NONE })?;
                parser.state.tag.nocache = true;
                parser.open(b"nocache", state::Opened::Plain);
                Ok(())
            },
            b"debug" => |parser, attributes| {
                parser.check(attributes, &Rules::NONE)?;
                parser.state.tag.nocache = true;
                parser.emit_swallowing(Stmt::Debug);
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
