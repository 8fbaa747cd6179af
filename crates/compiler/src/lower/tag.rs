//! Takes a tag apart, by the form that it has.

use smarty_syntax::{Kind, Node, Operator, Parts, Symbol, TagForm};

use super::state::ExplicitEscape;
use super::{Lowerer, expression, modifiers, variable};
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::host::Permission;
use crate::ir::{Expr, Path, Root, Step};
use crate::tags::loops::{self, Update};
use crate::tags::{self, Invocation, conditions, inheritance, output, variables};

/// `name=value`, or a value or flag on its own.
#[derive(Clone)]
pub struct Attribute<'s> {
    pub name: Option<&'s [u8]>,
    pub value: FlatExpr,
}

/// A variable that is assigned to, with keys below it. No key appends.
#[derive(Clone)]
pub struct AssignmentTarget {
    pub name: Expr,
    pub keys: Vec<Option<Expr>>,
}

/// What `{if}` and `{while}` test, which may be an assignment.
pub struct Condition {
    pub target: Option<AssignmentTarget>,
    pub value: FlatExpr,
}

/// Builds the statements of a tag.
pub fn lower_tag(lowerer: &mut Lowerer, tag: Node) -> Result<()> {
    keeping_escapes(lowerer, tag, |lowerer, tag| tag_by_form(lowerer, tag).map(|()| None)).map(drop)
}

/// Lowers a tag, and once more if an `|escape` in it has been [lost](ExplicitEscape). A tag that is just a value,
/// which `lower` returns, shares the fate of the tag around it.
pub fn keeping_escapes<'s>(
    lowerer: &mut Lowerer<'s>,
    tag: Node,
    lower: fn(&mut Lowerer<'s>, Node) -> Result<Option<Expr>>,
) -> Result<Option<Expr>> {
    use ExplicitEscape::{Kept, Lost, Postponed};
    let (depth, lines) = (lowerer.depth, lowerer.state.tag.lines.len());
    let outer = std::mem::take(&mut lowerer.state.tag.explicit_escape);
    lowerer.state.tag.unfinished += 1;
    let mut value = lower(lowerer, tag)?;
    let own = lowerer.state.tag.explicit_escape;
    let is_shared = value.is_some() && own == Postponed;
    if own == Lost || is_shared && outer == Kept {
        (lowerer.depth, lowerer.state.tag.explicit_escape) = (depth, Kept);
        lowerer.state.tag.lines.truncate(lines);
        value = lower(lowerer, tag)?;
    }
    lowerer.state.tag.unfinished -= 1;
    lowerer.state.tag.explicit_escape = if is_shared && outer != Kept { Postponed } else { outer };
    Ok(value)
}

/// What stands between the delimiters of the tag that has just been taken apart, unless that is within another tag.
pub fn source_of_outermost_tag<'s>(lowerer: &Lowerer<'s>) -> Option<&'s [u8]> {
    let start = lowerer.location.outer_tag.filter(|_| lowerer.state.tag.unfinished == 1)?;
    let tag = lowerer.source.get(start..lowerer.location.offset)?;
    let inside = tag.strip_prefix(lowerer.options.left_delimiter).unwrap_or(tag);
    Some(inside.strip_suffix(lowerer.options.right_delimiter).unwrap_or(inside))
}

fn tag_by_form(lowerer: &mut Lowerer, tag: Node) -> Result<()> {
    let (Kind::Tag(form), parts) = (tag.kind(), &mut tag.parts()) else { return Ok(()) };
    let is_simple = matches!(form, TagForm::Simple | TagForm::SimpleClosing | TagForm::BlockRelative);
    (lowerer.location.tag_start, lowerer.location.is_after_simple_tag) = (tag.span().start, is_simple);
    lowerer.part(parts)?;
    parts.accept(Kind::Symbol(Symbol::Slash));
    if is_simple {
        lowerer.location.offset = tag.span().end;
    }
    match form {
        TagForm::Named => named_tag(lowerer, parts, false),
        TagForm::Closing => named_tag(lowerer, parts, true),
        TagForm::Simple => simple_tag(lowerer, parts, false),
        TagForm::SimpleClosing => simple_tag(lowerer, parts, true),
        TagForm::Value if let Some((name, is_nocache)) = name_with_white_space(lowerer, tag) => {
            lowerer.location.offset = tag.span().end;
            let value = variable::read_variable(lowerer, Expr::text(name), Vec::new())?;
            output::print_tag(lowerer, value.into(), Vec::from_iter(is_nocache.then(nocache_flag)))
        }
        TagForm::Value => value_or_assignment(lowerer, parts, false).and_then(|value| value_tag(lowerer, value, parts)),
        TagForm::BlockRelative => {
            let child =
                parts.next().is_some_and(|variable| variable.text().eq_ignore_ascii_case(b"$smarty.block.child"));
            inheritance::block_relative(lowerer, child, [b"'", tag.text(), b"'"].concat(), Vec::new())
        }
        TagForm::If => keyword(lowerer, parts, "if").and_then(|()| tag_with_condition(lowerer, "if", parts)),
        TagForm::ElseIf => {
            keyword(lowerer, parts, "elseif").and_then(|()| tag_with_condition(lowerer, "elseif", parts))
        }
        TagForm::While => keyword(lowerer, parts, "while").and_then(|()| tag_with_condition(lowerer, "while", parts)),
        TagForm::For => keyword(lowerer, parts, "for").and_then(|()| for_tag(lowerer, parts)),
        TagForm::Foreach => keyword(lowerer, parts, "foreach").and_then(|()| foreach_tag(lowerer, parts)),
        TagForm::SetFilter => keyword(lowerer, parts, "setfilter").and_then(|()| set_filter_tag(lowerer, parts)),
        TagForm::MakeNocache => keyword(lowerer, parts, "make_nocache").and_then(|()| make_nocache_tag(lowerer, parts)),
    }
}

/// Upstream reads `{$name}` and `{$name nocache}` as one token, and takes the name out of it by trimming spaces and dollar
/// signs. So a tab or a line break stays part of the name, as does a second space before `nocache`. For such a tag this returns
/// the name, and whether the flag is still recognised.
fn name_with_white_space<'s>(lowerer: &Lowerer<'s>, tag: Node) -> Option<(&'s [u8], bool)> {
    let is_space = |byte: &u8| matches!(byte, b'\t'..=b'\r' | b' ');
    let (left, right) = (lowerer.options.left_delimiter, lowerer.options.right_delimiter);
    let inside =
        lowerer.text(tag).strip_prefix(left)?.strip_suffix(right).filter(|_| lowerer.state.tag.unfinished == 1)?;
    let mut words = inside.split(is_space).filter(|word| !word.is_empty());
    let name = words.next()?.strip_prefix(b"$")?;
    let is_name =
        name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_') && !name.iter().all(u8::is_ascii_digit);
    (is_name && words.next().is_none_or(|flag| flag == b"nocache") && words.next().is_none()).then_some(())?;

    let trimmed = &inside
        [inside.iter().position(|byte| !b" $".contains(byte))?..=inside.iter().rposition(|&byte| byte != b' ')?];
    // The flag may have one line break after it. The name before it ends at a line break, or else at the last white space.
    let before_flag = trimmed.strip_suffix(b"\n").unwrap_or(trimmed).strip_suffix(b"nocache");
    let flagged = before_flag.filter(|before| before.last().is_some_and(is_space)).and_then(|before| {
        let end = before.iter().position(|&byte| byte == b'\n').unwrap_or(before.len() - 1);
        before[end..].iter().all(is_space).then(|| &before[..end])
    });
    Some((flagged.unwrap_or(trimmed), flagged.is_some())).filter(|(taken, _)| *taken != name)
}

fn nocache_flag<'s>() -> Attribute<'s> {
    Attribute { name: None, value: Expr::text("nocache").into() }
}

/// A tag within a tag.
pub fn inner_tag(lowerer: &mut Lowerer, tag: Node) -> Result<()> {
    lowerer.state.tag.nesting += 1;
    lower_tag(lowerer, tag)?;
    lowerer.state.tag.nesting -= 1;
    lowerer.location.is_after_simple_tag = false;
    Ok(())
}

/// `{name}`, `{name nocache}` or `{/name}`.
fn simple_tag(lowerer: &mut Lowerer, parts: &mut Parts, closing: bool) -> Result<()> {
    let name = parts.next().map_or(&[][..], |name| lowerer.text(name));
    let mut tag = Invocation { closing, ..Invocation::new(name) };
    if parts.is_next(Kind::Attribute) {
        tag.attributes.push(nocache_flag());
    } else if name == b"strip" {
        lowerer.state.set_stripping(!closing);
        return Ok(());
    } else if !closing && let Some(constant) = expression::constant(lowerer, name)? {
        return output::print_tag(lowerer, constant.into(), Vec::new());
    }
    tags::invoke(lowerer, tag)
}

fn named_tag(lowerer: &mut Lowerer, parts: &mut Parts, closing: bool) -> Result<()> {
    let mut tag = Invocation { closing, ..Invocation::new(lowerer.part_text(parts)?) };
    if parts.accept(Kind::Symbol(Symbol::Arrow)).is_some() {
        tag.member = Some(lowerer.part_text(parts)?);
    }
    tag.modifiers = modifiers::modifiers(lowerer, parts)?;
    tag.attributes = lower_attributes(lowerer, parts)?;
    match if tag.member.is_none() && !closing { expression::constant(lowerer, tag.name)? } else { None } {
        Some(constant) => modifiers::apply_all(lowerer, constant.into(), tag.modifiers)
            .and_then(|value| output::print_tag(lowerer, value, tag.attributes)),
        None => tags::invoke(lowerer, tag),
    }
}

/// The rest of a tag that starts with a value: it prints that, or assigns to it.
pub fn value_tag(lowerer: &mut Lowerer, Condition { target, value }: Condition, parts: &mut Parts) -> Result<()> {
    let attributes = lower_attributes(lowerer, parts)?;
    match target {
        Some(target) => variables::assignment_tag(lowerer, target, value, attributes),
        None => output::print_tag(lowerer, value, attributes),
    }
}

/// Lowers the next part, which is a value or an assignment. In a string, what comes first counts as nested.
pub fn value_or_assignment(lowerer: &mut Lowerer, parts: &mut Parts, is_in_string: bool) -> Result<Condition> {
    let Some(mut sides) = parts.accept(Kind::Assignment).map(Node::parts) else {
        let value = |lowerer: &mut Lowerer| expression::expression(lowerer, parts);
        return Ok(Condition { target: None, value: lowerer.nested_if(is_in_string, value)? });
    };
    let variable = lowerer.part(&mut sides)?;
    let (name, steps) =
        lowerer.nested_if(is_in_string, |lowerer| variable::name_and_keys(lowerer, &mut variable.parts()))?;
    let keys = steps.into_iter().map(|step| if let Step::Index(key) = step { Some(key) } else { None }).collect();
    lowerer.part(&mut sides)?;
    Ok(Condition { target: Some(AssignmentTarget { name, keys }), value: expression::expression(lowerer, &mut sides)? })
}

/// Lowers the attributes, and moves past the end of the tag.
fn lower_attributes<'s>(lowerer: &mut Lowerer<'s>, parts: &mut Parts) -> Result<Vec<Attribute<'s>>> {
    let mut attributes = Vec::new();
    if parts.is_next(Kind::Attribute) {
        lowerer.siblings(|lowerer| {
            Ok(lower_attribute(lowerer, parts)?.map(|attribute| attributes.push(attribute)).is_some())
        })?;
    }
    lowerer.part(parts).map(|_| attributes)
}

fn lower_attribute<'s>(lowerer: &mut Lowerer<'s>, parts: &mut Parts) -> Result<Option<Attribute<'s>>> {
    let Some(mut parts) = parts.accept(Kind::Attribute).map(Node::parts) else { return Ok(None) };
    let name = parts.accept(Kind::Name).map(|name| lowerer.text(name));
    if name.is_some() {
        lowerer.part(&mut parts)?;
    }
    Ok(Some(Attribute { name, value: expression::expression(lowerer, &mut parts)? }))
}

/// Moves past the name of a tag that has a grammar of its own, which the security policy is asked about at once.
fn keyword(lowerer: &mut Lowerer, parts: &mut Parts, keyword: &str) -> Result<()> {
    lowerer.part(parts)?;
    // The white space after `foreach` begins its first attribute. That after the others belongs to the keyword.
    if keyword != "foreach" {
        lowerer.location.offset += smarty_syntax::chars::space_length(&lowerer.source[lowerer.location.offset..]);
    }
    lowerer.permit(Permission::Tag(keyword.as_bytes()))
}

fn set_filter_tag(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<()> {
    let filters = modifiers::modifiers(lowerer, parts)?;
    lowerer.part(parts).map(|_| lowerer.state.filters.push(filters))
}

fn make_nocache_tag(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<()> {
    let variable = lowerer.part_text(parts)?;
    lowerer.part(parts).map(|_| variables::make_nocache(lowerer, &variable[1..]))
}

fn tag_with_condition<'s>(lowerer: &mut Lowerer<'s>, keyword: &'static str, parts: &mut Parts) -> Result<()> {
    // Tags within the condition must not run unless the branch is reached.
    if keyword == "elseif" {
        conditions::end_branch(lowerer);
    }
    let (condition, attributes) = (lower_condition(lowerer, parts)?, lower_attributes(lowerer, parts)?);
    conditions::conditional_tag(lowerer, keyword, condition, attributes)
}

/// A value, or an assignment in any number of parentheses.
fn lower_condition(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<Condition> {
    let parentheses = std::iter::from_fn(|| parts.accept(Kind::Symbol(Symbol::OpenParen))).count();
    let condition = value_or_assignment(lowerer, parts, false)?;
    (0..parentheses).try_for_each(|_| lowerer.part(parts).map(drop)).map(|()| condition)
}

/// An assignment in `{for}`. After any other value comes a syntax error.
fn assignment(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<(AssignmentTarget, FlatExpr)> {
    match lower_condition(lowerer, parts)? {
        Condition { target: Some(target), value } => Ok((target, value)),
        _ => lowerer.part(parts).and_then(|_| Err(lowerer.error_here("an assignment is missing"))),
    }
}

fn for_tag(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<()> {
    let first = assignment(lowerer, parts)?;
    if parts.accept(Kind::Symbol(Symbol::To)).is_some() {
        let last = expression::expression(lowerer, parts)?;
        let step =
            parts.accept(Kind::Symbol(Symbol::Step)).map(|_| expression::expression(lowerer, parts)).transpose()?;
        let mut attributes = lower_attributes(lowerer, parts)?;
        attributes.extend(step.map(|value| Attribute { name: Some(b"step"), value }));
        return loops::counting_for(lowerer, first, last, attributes);
    }
    let mut assignments = vec![first];
    while lowerer.part(parts)?.kind() == Kind::Symbol(Symbol::Comma) {
        assignments.push(assignment(lowerer, parts)?);
    }
    let condition = expression::expression(lowerer, parts)?;
    lowerer.part(parts)?;
    // A target that stops at a syntax error stands by itself.
    let last = lowerer.part(parts)?;
    let mut sides = last.parts();
    let counter = if last.kind() == Kind::Target { last } else { lowerer.part(&mut sides)? };
    let (name, keys) = variable::name_and_keys(lowerer, &mut counter.parts())?;
    let update = match lowerer.part(&mut sides)?.kind() {
        Kind::Operator(operator) => Update::Step { decrement: operator == Operator::Decrement },
        _ => Update::Set(expression::expression(lowerer, &mut sides)?),
    };
    let (counter, attributes) = (Path::new(Root::Variable(name), keys), lower_attributes(lowerer, parts)?);
    loops::general_for(lowerer, assignments, condition, counter, update, attributes)
}

fn foreach_tag(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<()> {
    let mut attributes = Vec::from_iter(lower_attribute(lowerer, parts)?);
    if parts.accept(Kind::Symbol(Symbol::As)).is_none() {
        attributes.extend(lower_attributes(lowerer, parts)?);
        return loops::foreach(lowerer, attributes);
    }
    let mut named = vec![("from", attributes.remove(0).value), ("item", loop_variable(lowerer, parts)?)];
    if parts.accept(Kind::Symbol(Symbol::DoubleArrow)).is_some() {
        named[1].0 = "key";
        named.push(("item", loop_variable(lowerer, parts)?));
    }
    attributes = lower_attributes(lowerer, parts)?;
    attributes.extend(named.into_iter().map(|(name, value)| Attribute { name: Some(name.as_bytes()), value }));
    loops::foreach(lowerer, attributes)
}

/// The name of a variable after `as`.
fn loop_variable(lowerer: &mut Lowerer, parts: &mut Parts) -> Result<FlatExpr> {
    let target = lowerer.part(parts)?;
    variable::variable_name(lowerer, &mut target.parts()).map(FlatExpr::from)
}
