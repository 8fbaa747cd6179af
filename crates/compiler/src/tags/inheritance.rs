//! `{extends}` and `{block}`.

use super::attributes::{self, AttributeRules};
use super::output::assign_result;
use super::templates;
use crate::Options;
use crate::bytecode::{Block, IncludeCaching, Scope};
use crate::error::Result;
use crate::ir::{Expr, Include, Line, Name, Stmt, Unit};
use crate::lower::state::{OpenBlock, Opened};
use crate::lower::{Attribute, Lowerer};

/// The resource `extends:a|b|c` includes its components from the last to the first, which alone renders.
pub fn extends_resource(components: &[Vec<u8>], options: &Options) -> Unit {
    let caching = if options.caching { IncludeCaching::WithPage } else { IncludeCaching::Off };
    let mut main = vec![Stmt::BeginInheritance { child: true }];
    for (position, component) in components.iter().enumerate().rev() {
        if position == 0 {
            main.push(Stmt::EndChild(None));
        }
        let (file, settings, variables) = (Expr::text(component.as_slice()), [None, None, None], Vec::new());
        main.push(Stmt::Include(Box::new(Include {
            outer_variables: None,
            file,
            settings,
            variables,
            caching,
            scope: Scope::Parent,
            is_merged: options.merges_includes == Some(true),
        })));
    }
    Unit { main: main.into_iter().map(|statement| Line(1, statement)).collect(), ..Unit::default() }
}

pub fn extends<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { required: &["file"], positional: &["file"], ..AttributeRules::NONE },
    )?;
    if attributes.flag("nocache") {
        return Err(lowerer.tag_error("nocache option not allowed"));
    }
    let (parent, line) = (lowerer.resolve(attributes.require("file"))?, lowerer.line());
    lowerer.state.is_child = Some(true);
    lowerer.state.tag.is_never_deferred = true;
    lowerer.state.epilogue.push(Line(line, Stmt::EndChild(Some(parent))));
    Ok(())
}

fn innermost_block<'l>(lowerer: &'l mut Lowerer) -> Option<&'l mut OpenBlock> {
    lowerer.state.open.iter_mut().rev().find_map(|tag| match &mut tag.opened {
        Opened::Block(block) => Some(&mut **block),
        _ => None,
    })
}

pub fn block<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    let flags = &["hide", "nocache", "append", "prepend"][..if innermost_block(lowerer).is_some() { 2 } else { 4 }];
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { required: &["name"], positional: &["name"], optional: Some(&["assign"]), flags },
    )?;
    let [hide, append, prepend] = ["hide", "append", "prepend"].map(|flag| attributes.flag(flag));
    let block = Block { body: 0, hide, append, prepend, calls_child: false };
    let (name, assign) =
        (lowerer.resolve(attributes.require("name"))?, attributes::take(lowerer, &mut attributes, "assign")?);
    lowerer.state.is_child.get_or_insert(false);
    if lowerer.state.tag.nesting == 0 {
        // Tags within the attributes run where the block stands.
        let nocache = std::mem::take(&mut lowerer.state.tag.nocache) && lowerer.dialect.nocache_applies_everywhere;
        lowerer.state.tag.is_never_deferred = true;
        lowerer.finish_tag();
        lowerer.state.tag.nocache = nocache;
    }
    let outer = lowerer.begin_body();
    lowerer.open(b"block", Opened::Block(Box::new(OpenBlock { name, assign, block, outer })));
    Ok(())
}

pub fn end_block(lowerer: &mut Lowerer) -> Result<()> {
    let Opened::Block(opened) = lowerer.close(&[b"block"])?.opened else { return Ok(()) };
    let OpenBlock { name, assign, block, outer } = *opened;
    let mut body = lowerer.end_body(outer);
    if let Some(variable) = assign {
        let (text, line) = (lowerer.new_temporary(), lowerer.line());
        body.insert(0, Line(line, Stmt::BeginBuffer));
        body.extend(
            [Stmt::EndBuffer(text), assign_result(variable, Expr::Temporary(text))]
                .map(|statement| Line(line, statement)),
        );
    }
    let (index, nested) = (lowerer.state.unit.blocks.len() as u32, innermost_block(lowerer).is_some());
    lowerer.state.unit.blocks.push((block, body));
    lowerer.state.tag.is_never_deferred |= lowerer.state.tag.nesting == 0;
    lowerer.emit(Stmt::Block { name, index, nested });
    Ok(())
}

/// `{$smarty.block.child}` or `{$smarty.block.parent}`, `spelled` as in the template and in quotes.
pub fn block_relative<'s>(
    lowerer: &mut Lowerer<'s>,
    child: bool,
    spelled: Name,
    attributes: Vec<Attribute<'s>>,
) -> Result<()> {
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { optional: Some(&["assign"]), ..AttributeRules::NONE },
    )?;
    let Some(OpenBlock { block, .. }) = innermost_block(lowerer) else {
        return Err(lowerer.tag_error([spelled.as_slice(), b" used outside {block} tags "].concat()));
    };
    block.calls_child |= child;
    lowerer.state.tag.is_never_deferred = true;
    let statement = if child { Stmt::BlockChild } else { Stmt::BlockParent(spelled[1..spelled.len() - 1].into()) };
    attributes::take(lowerer, &mut attributes, "assign")
        .map(|assign| templates::emit_assignable(lowerer, statement, assign))
}
