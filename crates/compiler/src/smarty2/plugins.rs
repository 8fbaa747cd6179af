//! The tags that plugins and registered objects supply, and PHP code.

use super::tags::{self, NamedTag};
use super::text::Newline;
use super::values::{self, single};
use super::variables::smarty2_path;
use super::{Opened, Smarty2Lowerer, attributes, conditions};
use crate::bytecode::{BinaryOp, Callee, Smarty2Op, Smarty2Property};
use crate::error::Result;
use crate::host::{ObjectMember, Tag};
use crate::ir::{BlockCall, Entries, Expr, Line, Name, Step, Stmt, Unit};
use crate::{Dialect, codegen, php};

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

pub fn plugin_tag(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<Newline> {
    if let Some(member) = tag.member {
        return object_tag(lowerer, tag, member);
    }
    match lowerer.ask(|host| host.tag(tag.name, tag.closing)).inspect_err(|_| lowerer.log.blame(tag.name))? {
        Tag::Compiler { cacheable } => {
            let code = lowerer.ask(|host| host.compile_tag(tag.written, tag.attribute_text()))?;
            follow_plugins_tags(lowerer);
            if code.is_empty() {
                return Ok(Newline::Vanishes);
            }
            let live = enter_live(lowerer, cacheable, &mut Entries::new(), &[]);
            bare_php(lowerer, &code);
            end_live(lowerer, live).map(|()| Newline::Swallowed)
        }
        Tag::Block { .. } if tag.closing => end_block(lowerer, tag, tag.name).map(|()| Newline::Swallowed),
        Tag::Block { callee, cacheable, cached_attributes } => {
            let mut attributes =
                attributes::attributes(lowerer, tag).and_then(|attributes| attributes::entries(lowerer, attributes))?;
            let live = enter_live(lowerer, cacheable, &mut attributes, &cached_attributes);
            block(lowerer, tag.name, callee, attributes, live);
            Ok(Newline::Swallowed)
        }
        Tag::Function { callee, cacheable, cached_attributes, .. } if !tag.closing => {
            let mut attributes =
                attributes::attributes(lowerer, tag).and_then(|attributes| attributes::entries(lowerer, attributes))?;
            let live = enter_live(lowerer, cacheable, &mut attributes, &cached_attributes);
            let output = with_modifiers(lowerer, Expr::CallTag(Box::new(callee), attributes), tag)?;
            lowerer.emit(Stmt::Print(output));
            end_live(lowerer, live).map(|()| Newline::Kept)
        }
        _ if tag.written == b"assign" => tags::assign_tag(lowerer, tag),
        _ => {
            lowerer.log.blame(tag.name);
            Err(lowerer.error([b"unrecognized tag '", tag.written, b"'"].concat()))
        }
    }
}

/// A compiler function may open an `if` or a `foreach` for the language's own tags to go on with.
fn follow_plugins_tags(lowerer: &mut Smarty2Lowerer) {
    let mut theirs = lowerer.host.plugins_tags();
    theirs.retain(|name| name == b"if" || name == b"foreach");
    let ours = lowerer.open.iter().filter(|tag| matches!(tag.opened, Opened::Emitted)).count();
    match theirs.last() {
        Some(name) if theirs.len() > ours => lowerer.open(name, Opened::Emitted),
        _ => drop(lowerer.open.pop_if(|tag| theirs.len() < ours && matches!(tag.opened, Opened::Emitted))),
    }
}

/// Writes a later tag of such a pair as PHP, in the form that the function expects. Returns false for any other tag.
pub fn continue_emitted(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<bool> {
    let Some(open) = lowerer.open.last_mut().filter(|tag| matches!(tag.opened, Opened::Emitted)) else {
        return Ok(false);
    };
    let code: Vec<u8> = match (&open.name[..], tag.written) {
        (b"if", b"else") => "else:".into(),
        (b"if", b"elseif") => {
            let (mut printer, condition) =
                (php::Printer::new(&Dialect::SMARTY_2), conditions::condition(lowerer, tag)?);
            let code = [b"<?php elseif (", &printer.source(&condition)[..], b"): ?>"].concat();
            php::statements(&code, &printer.arguments, &Dialect::SMARTY_2)
                .statement
                .into_iter()
                .for_each(|it| lowerer.emit(it));
            return Ok(true);
        }
        (b"foreach", b"foreachelse") => {
            open.part = tag.written.into();
            "endforeach; else:".into()
        }
        (b"foreach", b"/foreach") if open.part == b"foreach" => "endforeach; endif;".into(),
        (b"if", b"/if") | (b"foreach", b"/foreach") => "endif;".into(),
        _ => return Ok(false),
    };
    if tag.closing {
        lowerer.open.pop();
        lowerer.host.close_plugins_tag();
    }
    bare_php(lowerer, &code);
    Ok(true)
}

fn with_modifiers(lowerer: &mut Smarty2Lowerer, value: Expr, tag: &NamedTag) -> Result<Expr> {
    values::lower_modified(lowerer, single(value), tag.modifiers()).and_then(|pieces| lowerer.resolve(pieces))
}

fn block(lowerer: &mut Smarty2Lowerer, name: &[u8], callee: Callee, attributes: Entries, live: Live) {
    // Each call takes the attributes from the tag stack, where plugins may change them.
    lowerer.emit(Stmt::PushTagStack(name.into(), attributes));
    let call =
        Box::new(BlockCall { callee, attributes: Entries::new(), content: None, repeat: lowerer.new_temporary() });
    lowerer.emit(Stmt::Evaluate(Expr::CallBlock(call.clone())));
    lowerer.emit(Stmt::Repeat(call.repeat));
    lowerer.emit(Stmt::BeginBuffer);
    lowerer.open(name, Opened::Block(call, live));
}

fn end_block(lowerer: &mut Smarty2Lowerer, tag: &NamedTag, name: &[u8]) -> Result<()> {
    let Opened::Block(mut call, live) = lowerer.close(name)? else {
        return Err(lowerer.error([b"mismatched tag {/", name, b"}."].concat()));
    };
    call.content = Some(lowerer.end_buffer());
    let output = with_modifiers(lowerer, Expr::CallBlock(call), tag)?;
    lowerer.emit(Stmt::Print(output));
    lowerer.emit(Stmt::EndLoop);
    lowerer.emit(Stmt::PopTagStack);
    end_live(lowerer, live)
}

fn object_tag(lowerer: &mut Smarty2Lowerer, tag: &NamedTag, member: &[u8]) -> Result<Newline> {
    let mut attributes = attributes::attributes(lowerer, tag)?;
    let usage = lowerer.ask(|host| host.object_member(tag.name, member))?;
    let (assign, entries) =
        (attributes::take(lowerer, &mut attributes, "assign")?, attributes::entries(lowerer, attributes)?);
    let callee = Callee::ObjectMethod { object: tag.name.into(), method: member.into() };
    let value = match usage {
        ObjectMember::Block if tag.closing => return end_block(lowerer, tag, member).map(|()| Newline::Kept),
        ObjectMember::Block => {
            block(lowerer, member, callee, entries, None);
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
            return Err(lowerer.error(message.concat()));
        }
    };
    let value = with_modifiers(lowerer, value, tag)?;
    let Some(name) = assign else {
        lowerer.emit(Stmt::Print(value));
        return Ok(Newline::Kept);
    };
    tags::emit_assignment(lowerer, name, value);
    Ok(Newline::Swallowed)
}

fn enter_live(lowerer: &mut Smarty2Lowerer, is_cacheable: bool, attributes: &mut Entries, cached: &[Name]) -> Live {
    if is_cacheable {
        return None;
    }
    lowerer.flush();
    let live = (!std::mem::replace(&mut lowerer.is_live, true)).then_some(lowerer.lines.len());
    cache_attributes(lowerer, attributes, cached);
    live
}

/// The `cached` attributes are evaluated first and given to the page, which supplies them once it is cached.
fn cache_attributes(lowerer: &mut Smarty2Lowerer, attributes: &mut Entries, cached: &[Name]) {
    let (values, mut kept) = (lowerer.new_temporary(), Entries::new());
    for (name, value) in attributes {
        if let Some(name) = name.as_ref().filter(|name| cached.iter().any(|cached| name.as_text() == Some(cached))) {
            let stand_in = Expr::Temporary(values).followed_by(vec![Step::Index(name.clone())]);
            kept.push((Some(name.clone()), std::mem::replace(value, stand_in)));
        }
    }
    if kept.is_empty() {
        return;
    }
    let site = Expr::text([lowerer.options.name, format!("#{values}").as_bytes()].concat());
    let recall = Expr::php(RECALL_ATTRIBUTES, vec![smarty2_path(Smarty2Property::This, []), site.clone()]);
    let is_new = Expr::binary(BinaryOp::Identical, Expr::Keep(values, Box::new(recall)), Expr::NULL);
    let keep = Expr::php(KEEP_ATTRIBUTES, vec![site, Expr::Array(kept)]);
    lowerer.emit(Stmt::If(is_new));
    lowerer.emit(Stmt::Evaluate(Expr::Keep(values, Box::new(keep))));
    lowerer.emit(Stmt::EndIf);
}

/// The tag runs on the spot, and is also a program of its own for the cached page.
fn end_live(lowerer: &mut Smarty2Lowerer, live: Live) -> Result<()> {
    let Some(start) = live else { return Ok(()) };
    lowerer.is_live = false;
    lowerer.lines.insert(start, Line(lowerer.line, begin_live(&lowerer.lines[start..])?));
    lowerer.emit(Stmt::Smarty2(Smarty2Op::EndLive, Vec::new()));
    Ok(())
}

pub fn php_tag(lowerer: &mut Smarty2Lowerer, code: &[u8]) -> Result<Newline> {
    if lowerer.options.security.as_ref().is_some_and(|security| !security.allow_php_tags) {
        return lowerer.warn("(secure mode) php tags not permitted").map(|()| Newline::Vanishes);
    }
    bare_php(lowerer, code);
    Ok(Newline::Swallowed)
}

pub fn bare_php(lowerer: &mut Smarty2Lowerer, code: &[u8]) {
    php(lowerer, &[b"<?php ", code, b" ?>"].concat());
}

/// Text with PHP tags in it.
pub fn php(lowerer: &mut Smarty2Lowerer, code: &[u8]) {
    let emission = php::statements(code, &[], &Dialect::SMARTY_2);
    let emission = if lowerer.options.has_post_filters { emission } else { emission.folded_text() };
    emission.statement.into_iter().for_each(|statement| lowerer.emit(statement));
}
