//! `{extends}` and `{block}`.

use super::attributes::Rules;
use super::output::assign_result;
use super::state::{OpenBlock, Opened};
use crate::Options;
use crate::bytecode::{Block, IncludeCaching, Scope};
use crate::error::Result;
use crate::ir::{Expr, Include, Line, Name, Stmt, Unit};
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

impl<'s> Lowerer<'s> {
    pub fn extends(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let mut attributes =
            self.check(attributes, &Rules { required: &["file"], positional: &["file"], ..Rules::NONE })?;
        if attributes.flag("nocache") {
            return Err(self.tag_fault("nocache option not allowed"));
        }
        let (parent, line) = (self.resolve(attributes.require("file"))?, self.line());
        self.state.is_child = Some(true);
        self.state.tag.is_never_deferred = true;
        self.state.epilogue.push(Line(line, Stmt::EndChild(Some(parent))));
        Ok(())
    }

    fn innermost_block(&mut self) -> Option<&mut OpenBlock> {
        self.state.open.iter_mut().rev().find_map(|tag| match &mut tag.opened {
            Opened::Block(block) => Some(&mut **block),
            _ => None,
        })
    }

    pub fn block(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let flags = &["hide", "nocache", "append", "prepend"][..if self.innermost_block().is_some() { 2 } else { 4 }];
        let mut attributes = self.check(
            attributes,
            &Rules { required: &["name"], positional: &["name"], optional: Some(&["assign"]), flags },
        )?;
        let [hide, append, prepend] = ["hide", "append", "prepend"].map(|flag| attributes.flag(flag));
        let block = Block { body: 0, hide, append, prepend, calls_child: false };
        let (name, assign) = (self.resolve(attributes.require("name"))?, self.take(&mut attributes, "assign")?);
        self.state.is_child.get_or_insert(false);
        if self.state.tag.nesting == 0 {
            // Tags within the attributes run where the block stands.
            let nocache = std::mem::take(&mut self.state.tag.nocache) && self.dialect.nocache_applies_everywhere;
            self.state.tag.is_never_deferred = true;
            self.finish_tag();
            self.state.tag.nocache = nocache;
        }
        let outer = self.begin_body();
        self.open(b"block", Opened::Block(Box::new(OpenBlock { name, assign, block, outer })));
        Ok(())
    }

    pub fn end_block(&mut self) -> Result<()> {
        let Opened::Block(opened) = self.close(&[b"block"])?.opened else { return Ok(()) };
        let OpenBlock { name, assign, block, outer } = *opened;
        let mut body = self.end_body(outer);
        if let Some(variable) = assign {
            let (text, line) = (self.new_temporary(), self.line());
            body.insert(0, Line(line, Stmt::BeginBuffer));
            body.extend(
                [Stmt::EndBuffer(text), assign_result(variable, Expr::Temporary(text))]
                    .map(|statement| Line(line, statement)),
            );
        }
        let (index, nested) = (self.state.unit.blocks.len() as u32, self.innermost_block().is_some());
        self.state.unit.blocks.push((block, body));
        self.state.tag.is_never_deferred |= self.state.tag.nesting == 0;
        self.emit(Stmt::Block { name, index, nested });
        Ok(())
    }

    /// `{$smarty.block.child}` or `{$smarty.block.parent}`, `spelled` as in the template and in quotes.
    pub fn block_relative(&mut self, child: bool, spelled: Name, attributes: Vec<Attribute<'s>>) -> Result<()> {
        let mut attributes = self.check(attributes, &Rules { optional: Some(&["assign"]), ..Rules::NONE })?;
        let Some(OpenBlock { block, .. }) = self.innermost_block() else {
            return Err(self.tag_fault([spelled.as_slice(), b" used outside {block} tags "].concat()));
        };
        block.calls_child |= child;
        self.state.tag.is_never_deferred = true;
        let statement = if child { Stmt::BlockChild } else { Stmt::BlockParent(spelled[1..spelled.len() - 1].into()) };
        self.take(&mut attributes, "assign").map(|assign| self.emit_assignable(statement, assign))
    }
}
