//! The tags that plugins and registered objects supply, and PHP code.

use super::tags::Invocation;
use super::text::Newline;
use super::values::single;
use super::variables::smarty2_path;
use super::{Compiler, Opened};
use crate::bytecode::{BinaryOp, Callee, Smarty2Op, Smarty2Property};
use crate::codegen;
use crate::error::Result;
use crate::host::{ObjectMember, Tag};
use crate::ir::{BlockCall, Entries, Expr, Line, Name, Step, Stmt, Unit};

const RECALL_ATTRIBUTES: &str = r"SmartyNative\Classic\recall_attributes";
const KEEP_ATTRIBUTES: &str = r"SmartyNative\Classic\keep_attributes";

/// Where the statements of a tag that is not cacheable begin, unless it stands in another such tag.
pub type Live = Option<usize>;

/// The statement that starts a tag which is not cacheable, with the program that a cached page runs for it.
fn begin_live(lines: &[Line]) -> Result<Stmt> {
    let program = codegen::generate(&Unit { main: lines.to_vec(), ..Unit::default() })?;
    Ok(Stmt::Smarty2(Smarty2Op::BeginLive, vec![Expr::text(program.encode())]))
}

/// Makes those programs anew, after a post-filter has edited the statements.
pub fn renew_live_programs(lines: &mut [Line]) -> Result<()> {
    let mut start = None;
    for position in 0..lines.len() {
        match lines[position].1 {
            Stmt::Smarty2(Smarty2Op::BeginLive, _) => start = Some(position),
            Stmt::Smarty2(Smarty2Op::EndLive, _) if let Some(start) = start.take() => {
                lines[start].1 = begin_live(&lines[start + 1..position])?;
            }
            _ => {}
        }
    }
    Ok(())
}

impl Compiler<'_> {
    pub fn plugin_tag(&mut self, tag: &Invocation) -> Result<Newline> {
        if let Some(member) = tag.member {
            return self.object_tag(tag, member);
        }
        match self.ask(|host| host.tag(tag.name, tag.closing)).inspect_err(|_| self.log.blame(tag.name))? {
            Tag::Compiler { cacheable } => {
                let code = self.ask(|host| host.compile_tag(tag.written, tag.attribute_text()))?;
                self.follow_plugins_tags();
                if code.is_empty() {
                    return Ok(Newline::Vanishes);
                }
                let live = self.begin_live(cacheable, &mut Entries::new(), &[]);
                self.bare_php(&code);
                self.end_live(live).map(|()| Newline::Swallowed)
            }
            Tag::Block { .. } if tag.closing => self.end_block(tag, tag.name).map(|()| Newline::Swallowed),
            Tag::Block { callee, cacheable, cached_attributes } => {
                let mut attributes = self.attributes(tag).and_then(|attributes| self.entries(attributes))?;
                let live = self.begin_live(cacheable, &mut attributes, &cached_attributes);
                self.block(tag.name, callee, attributes, live);
                Ok(Newline::Swallowed)
            }
            Tag::Function { callee, cacheable, cached_attributes, .. } if !tag.closing => {
                let mut attributes = self.attributes(tag).and_then(|attributes| self.entries(attributes))?;
                let live = self.begin_live(cacheable, &mut attributes, &cached_attributes);
                let output = self.with_modifiers(Expr::CallTag(Box::new(callee), attributes), tag)?;
                self.emit(Stmt::Print(output));
                self.end_live(live).map(|()| Newline::Kept)
            }
            _ if tag.written == b"assign" => self.assign_tag(tag),
            _ => {
                self.log.blame(tag.name);
                Err(self.fault([b"unrecognized tag '", tag.written, b"'"].concat()))
            }
        }
    }

    fn with_modifiers(&mut self, value: Expr, tag: &Invocation) -> Result<Expr> {
        self.modified(single(value), tag.modifiers()).and_then(|pieces| self.resolve(pieces))
    }

    fn block(&mut self, name: &[u8], callee: Callee, attributes: Entries, live: Live) {
        // Each call takes the attributes from the tag stack, where plugins may change them.
        self.emit(Stmt::PushTagStack(name.into(), attributes));
        let call =
            Box::new(BlockCall { callee, attributes: Entries::new(), content: None, repeat: self.new_temporary() });
        self.emit(Stmt::Evaluate(Expr::CallBlock(call.clone())));
        self.emit(Stmt::Repeat(call.repeat));
        self.emit(Stmt::BeginBuffer);
        self.open(name, Opened::Block(call, live));
    }

    fn end_block(&mut self, tag: &Invocation, name: &[u8]) -> Result<()> {
        let Opened::Block(mut call, live) = self.close(name)? else {
            return Err(self.fault([b"mismatched tag {/", name, b"}."].concat()));
        };
        call.content = Some(self.end_buffer());
        let output = self.with_modifiers(Expr::CallBlock(call), tag)?;
        self.emit(Stmt::Print(output));
        self.emit(Stmt::EndLoop);
        self.emit(Stmt::PopTagStack);
        self.end_live(live)
    }

    fn object_tag(&mut self, tag: &Invocation, member: &[u8]) -> Result<Newline> {
        let mut attributes = self.attributes(tag)?;
        let usage = self.ask(|host| host.object_member(tag.name, member))?;
        let (assign, entries) = (self.take(&mut attributes, "assign")?, self.entries(attributes)?);
        let callee = Callee::ObjectMethod { object: tag.name.into(), method: member.into() };
        let value = match usage {
            ObjectMember::Block if tag.closing => return self.end_block(tag, member).map(|()| Newline::Kept),
            ObjectMember::Block => {
                self.block(member, callee, entries, None);
                return Ok(Newline::Swallowed);
            }
            ObjectMember::Tag => Expr::CallTag(Box::new(callee), entries),
            ObjectMember::Method => Expr::Call(Box::new(callee), entries.into_iter().map(|(_, value)| value).collect()),
            ObjectMember::Property => {
                let steps = [Step::Index(Expr::text(tag.name)), Step::Index(Expr::int(0))];
                smarty2_path(Smarty2Property::Objects, steps).followed_by(vec![Step::Property(Expr::text(member))])
            }
            ObjectMember::NotAllowed => {
                let message = [b"'", member, b"' is not a registered component of object '", tag.name, b"'"];
                return Err(self.fault(message.concat()));
            }
        };
        let value = self.with_modifiers(value, tag)?;
        let Some(name) = assign else {
            self.emit(Stmt::Print(value));
            return Ok(Newline::Kept);
        };
        self.assign(name, value);
        Ok(Newline::Swallowed)
    }

    fn begin_live(&mut self, is_cacheable: bool, attributes: &mut Entries, cached: &[Name]) -> Live {
        if is_cacheable {
            return None;
        }
        self.flush();
        let live = (!std::mem::replace(&mut self.is_live, true)).then_some(self.lines.len());
        self.cache_attributes(attributes, cached);
        live
    }

    /// The `cached` attributes are evaluated first and given to the page, which supplies them once it is cached.
    fn cache_attributes(&mut self, attributes: &mut Entries, cached: &[Name]) {
        let (values, mut kept) = (self.new_temporary(), Entries::new());
        for (name, value) in attributes {
            if let Some(name) = name.as_ref().filter(|name| cached.iter().any(|cached| name.as_text() == Some(cached)))
            {
                let stand_in = Expr::Temporary(values).followed_by(vec![Step::Index(name.clone())]);
                kept.push((Some(name.clone()), std::mem::replace(value, stand_in)));
            }
        }
        if kept.is_empty() {
            return;
        }
        let site = Expr::text([self.options.name, format!("#{values}").as_bytes()].concat());
        let recall = Expr::php(RECALL_ATTRIBUTES, vec![smarty2_path(Smarty2Property::This, []), site.clone()]);
        let is_new = Expr::binary(BinaryOp::Identical, Expr::Keep(values, Box::new(recall)), Expr::NULL);
        let keep = Expr::php(KEEP_ATTRIBUTES, vec![site, Expr::Array(kept)]);
        self.emit(Stmt::If(is_new));
        self.emit(Stmt::Evaluate(Expr::Keep(values, Box::new(keep))));
        self.emit(Stmt::EndIf);
    }

    /// The tag runs on the spot, and is also a program of its own for the cached page.
    fn end_live(&mut self, live: Live) -> Result<()> {
        let Some(start) = live else { return Ok(()) };
        self.is_live = false;
        self.lines.insert(start, Line(self.line, begin_live(&self.lines[start..])?));
        self.emit(Stmt::Smarty2(Smarty2Op::EndLive, Vec::new()));
        Ok(())
    }

    pub fn php_tag(&mut self, code: &[u8]) -> Result<Newline> {
        if self.options.security.as_ref().is_some_and(|security| !security.allow_php_tags) {
            return self.warn("(secure mode) php tags not permitted").map(|()| Newline::Vanishes);
        }
        self.bare_php(code);
        Ok(Newline::Swallowed)
    }

    pub fn bare_php(&mut self, code: &[u8]) {
        self.php(&[b"<?php ", code, b" ?>"].concat());
    }

    /// Text with PHP tags in it.
    pub fn php(&mut self, code: &[u8]) {
        let emission = crate::php::statements(code, &[], &crate::Dialect::SMARTY_2);
        let emission = if self.options.has_post_filters { emission } else { emission.folded_text() };
        emission.statement.into_iter().for_each(|statement| self.emit(statement));
    }
}
