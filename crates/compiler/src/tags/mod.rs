//! What each tag means, a file for each family.

pub mod attributes;
pub mod conditions;
pub mod emitted;
pub mod inheritance;
pub mod loops;
pub mod mentions;
pub mod output;
pub mod plugins;
pub mod templates;
pub mod variables;

use crate::error::Result;
use crate::host::Permission;
use crate::ir::{Expr, Stmt};
use crate::lower::state::Opened;
use crate::lower::{Attribute, Lowerer, ModifierCall};
use attributes::AttributeRules;
use loops::LoopKind;

/// A tag that starts with its name.
pub struct Invocation<'s> {
    pub name: &'s [u8],
    pub closing: bool,
    /// In `{object->member}`.
    pub member: Option<&'s [u8]>,
    pub modifiers: Vec<ModifierCall<'s>>,
    pub attributes: Vec<Attribute<'s>>,
}

impl<'s> Invocation<'s> {
    pub fn new(name: &'s [u8]) -> Self {
        Self { name, closing: false, member: None, modifiers: Vec::new(), attributes: Vec::new() }
    }
}

/// Lowers one kind of tag, given its attributes.
type Handler = for<'s> fn(&mut Lowerer<'s>, Vec<Attribute<'s>>) -> Result<()>;

/// Lowers one of the language's own tags, or else a plugin's.
pub fn invoke<'s>(lowerer: &mut Lowerer<'s>, tag: Invocation<'s>) -> Result<()> {
    attributes::note_nocache_flag(lowerer, &tag.attributes);
    let mut lower_case = [0; 16];
    let name = lower_case.get_mut(..tag.name.len()).map(|name| {
        name.copy_from_slice(tag.name);
        name.make_ascii_lowercase();
        &*name
    });
    let Some(handler) = name.and_then(|name| built_in_tag(lowerer, name, tag.closing)) else {
        return plugins::plugin_tag(lowerer, tag);
    };
    if lowerer.options.policy.is_some() {
        lowerer
            .permit(Permission::Tag(&[name.unwrap_or_default(), if tag.closing { b"close" } else { b"" }].concat()))?;
    }
    refuse_modifiers(lowerer, &tag)?;
    handler(lowerer, tag.attributes)
}

fn refuse_modifiers(lowerer: &mut Lowerer, tag: &Invocation) -> Result<()> {
    if tag.modifiers.is_empty() || tag.closing || lowerer.dialect.checks_every_tag {
        return Ok(());
    }
    Err(lowerer.tag_error([b"No modifiers allowed on ", tag.name].concat()))
}

/// The language's own tags.
fn built_in_tag(lowerer: &Lowerer, name: &[u8], closing: bool) -> Option<Handler> {
    if closing {
        return Some(match name {
            b"if" => |lowerer, _| conditions::end_if(lowerer),
            b"while" => |lowerer, _| conditions::end_while(lowerer),
            b"for" => |lowerer, _| loops::end_for(lowerer),
            b"foreach" => |lowerer, _| loops::end_loop(lowerer, LoopKind::Foreach),
            b"section" => |lowerer, _| loops::end_loop(lowerer, LoopKind::Section),
            b"capture" => |lowerer, _| {
                variables::end_capture(lowerer);
                Ok(())
            },
            b"block" => |lowerer, _| inheritance::end_block(lowerer),
            b"function" => |lowerer, _| templates::end_function(lowerer),
            b"nocache" => |lowerer, _| lowerer.close(&[b"nocache"]).map(drop),
            b"setfilter" => |lowerer, _| {
                lowerer.state.filters.pop();
                Ok(())
            },
            _ => return None,
        });
    }
    let older = lowerer.dialect.has_older_tags;
    Some(match name {
        b"assign" => |lowerer, attributes| variables::assign_tag(lowerer, attributes, false),
        b"append" => |lowerer, attributes| variables::assign_tag(lowerer, attributes, true),
        b"capture" => variables::capture,
        b"config_load" => variables::config_load,
        b"if" => |lowerer, _| Err(lowerer.tag_error("missing if condition")),
        b"elseif" => |lowerer, _| {
            lowerer.close(&[b"if", b"elseif"]).and_then(|_| Err(lowerer.tag_error("missing elseif condition")))
        },
        b"while" => |lowerer, _| Err(lowerer.tag_error("missing while condition")),
        b"for" => |lowerer, _| Err(lowerer.error_about("missing ", b"start", " attribute")),
        b"else" => |lowerer, _| conditions::otherwise(lowerer),
        b"forelse" => loops::for_else,
        b"foreach" => loops::foreach,
        b"foreachelse" => |lowerer, attributes| loops::loop_else(lowerer, LoopKind::Foreach, attributes),
        b"section" => loops::section,
        b"sectionelse" => |lowerer, attributes| loops::loop_else(lowerer, LoopKind::Section, attributes),
        b"break" => |lowerer, attributes| loops::leave_loop(lowerer, attributes, false),
        b"continue" => |lowerer, attributes| loops::leave_loop(lowerer, attributes, true),
        b"include" => templates::include,
        b"eval" => templates::eval,
        b"function" => templates::function,
        b"call" => |lowerer, attributes| templates::call(lowerer, None, attributes),
        b"extends" => inheritance::extends,
        b"block" => inheritance::block,
        b"child" if older => {
            |lowerer, attributes| inheritance::block_relative(lowerer, true, "'{child}'".into(), attributes)
        }
        b"parent" if older => {
            |lowerer, attributes| inheritance::block_relative(lowerer, false, "'{parent}'".into(), attributes)
        }
        b"block_child" if older => {
            |lowerer, attributes| inheritance::block_relative(lowerer, true, "'{block_child}'".into(), attributes)
        }
        b"block_parent" if older => {
            |lowerer, attributes| inheritance::block_relative(lowerer, false, "'{block_parent}'".into(), attributes)
        }
        b"include_php" if lowerer.dialect.has_php_tags => emitted::include_php,
        b"insert" if older => plugins::insert,
        b"ldelim" => |lowerer, attributes| delimiter(lowerer, lowerer.options.left_delimiter, attributes),
        b"rdelim" => |lowerer, attributes| delimiter(lowerer, lowerer.options.right_delimiter, attributes),
        b"nocache" => |lowerer, attributes| {
            attributes::check_strictly(lowerer, attributes, &AttributeRules { flags: &[], ..AttributeRules::NONE })?;
            lowerer.state.tag.nocache = true;
            lowerer.open(b"nocache", Opened::Plain);
            Ok(())
        },
        b"debug" => |lowerer, attributes| {
            attributes::check(lowerer, attributes, &AttributeRules::NONE)?;
            lowerer.state.tag.nocache = true;
            lowerer.emit_swallowing(Stmt::Debug);
            Ok(())
        },
        _ => return None,
    })
}

fn delimiter<'s>(lowerer: &mut Lowerer<'s>, text: &[u8], attributes: Vec<Attribute<'s>>) -> Result<()> {
    if attributes::check(lowerer, attributes, &AttributeRules::NONE)?.flag("nocache") {
        return Err(lowerer.tag_error("nocache option not allowed"));
    }
    lowerer.emit(Stmt::Print(Expr::text(text)));
    Ok(())
}
