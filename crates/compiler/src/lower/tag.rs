//! Takes a tag apart, by the form that it has.

use smarty_syntax::{Kind, Node, Operator, Parts, Symbol, TagForm};

use super::Lowerer;
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::host::Permission;
use crate::ir::{Expr, Step};
use crate::tags::{ExplicitEscape, Invocation, Update};

/// `name=value`, or a value or flag on its own.
#[derive(Clone)]
pub struct Attribute<'s> {
    pub name: Option<&'s [u8]>,
    pub value: FlatExpr,
}

/// A variable that is assigned to, with keys below it. No key appends.
#[derive(Clone)]
pub struct Target {
    pub name: Expr,
    pub keys: Vec<Option<Expr>>,
}

/// What `{if}` and `{while}` test, which may be an assignment.
pub struct Condition {
    pub target: Option<Target>,
    pub value: FlatExpr,
}

impl<'s> Lowerer<'s> {
    /// Builds the statements of a tag.
    pub fn tag(&mut self, tag: Node) -> Result<()> {
        self.keeping_escapes(tag, |lowerer, tag| lowerer.tag_by_form(tag).map(|()| None)).map(drop)
    }

    /// Lowers a tag, and once more if an `|escape` in it has been [lost](ExplicitEscape). A tag that is just a value,
    /// which `lower` returns, shares the fate of the tag around it.
    pub fn keeping_escapes(
        &mut self,
        tag: Node,
        lower: fn(&mut Lowerer<'s>, Node) -> Result<Option<Expr>>,
    ) -> Result<Option<Expr>> {
        use ExplicitEscape::{Kept, Lost, Postponed};
        let (depth, lines) = (self.depth, self.state.tag.lines.len());
        let outer = std::mem::take(&mut self.state.tag.explicit_escape);
        self.state.tag.unfinished += 1;
        let mut value = lower(self, tag)?;
        let own = self.state.tag.explicit_escape;
        let is_shared = value.is_some() && own == Postponed;
        if own == Lost || is_shared && outer == Kept {
            (self.depth, self.state.tag.explicit_escape) = (depth, Kept);
            self.state.tag.lines.truncate(lines);
            value = lower(self, tag)?;
        }
        self.state.tag.unfinished -= 1;
        self.state.tag.explicit_escape = if is_shared && outer != Kept { Postponed } else { outer };
        Ok(value)
    }

    /// What stands between the delimiters of the tag that has just been taken apart, unless that is within another tag.
    pub fn source_of_outermost_tag(&self) -> Option<&'s [u8]> {
        let start = self.location.outer_tag.filter(|_| self.state.tag.unfinished == 1)?;
        let tag = self.source.get(start..self.location.offset)?;
        let inside = tag.strip_prefix(self.options.left_delimiter).unwrap_or(tag);
        Some(inside.strip_suffix(self.options.right_delimiter).unwrap_or(inside))
    }

    fn tag_by_form(&mut self, tag: Node) -> Result<()> {
        let (Kind::Tag(form), parts) = (tag.kind(), &mut tag.parts()) else { return Ok(()) };
        let is_simple = matches!(form, TagForm::Simple | TagForm::SimpleClosing | TagForm::BlockRelative);
        (self.location.tag_start, self.location.is_after_simple_tag) = (tag.span().start, is_simple);
        self.part(parts)?;
        parts.accept(Kind::Symbol(Symbol::Slash));
        if is_simple {
            self.location.offset = tag.span().end;
        }
        match form {
            TagForm::Named => self.named_tag(parts, false),
            TagForm::Closing => self.named_tag(parts, true),
            TagForm::Simple => self.simple_tag(parts, false),
            TagForm::SimpleClosing => self.simple_tag(parts, true),
            TagForm::Value => self.value_or_assignment(parts, false).and_then(|value| self.value_tag(value, parts)),
            TagForm::BlockRelative => {
                let child = parts.next().is_some_and(|variable| variable.text().len() == "$smarty.block.child".len());
                self.block_relative(child, [b"'", tag.text(), b"'"].concat(), Vec::new())
            }
            TagForm::If => self.keyword(parts, "if").and_then(|()| self.tag_with_condition("if", parts)),
            TagForm::ElseIf => self.keyword(parts, "elseif").and_then(|()| self.tag_with_condition("elseif", parts)),
            TagForm::While => self.keyword(parts, "while").and_then(|()| self.tag_with_condition("while", parts)),
            TagForm::For => self.keyword(parts, "for").and_then(|()| self.for_tag(parts)),
            TagForm::Foreach => self.keyword(parts, "foreach").and_then(|()| self.foreach_tag(parts)),
            TagForm::SetFilter => self.keyword(parts, "setfilter").and_then(|()| self.set_filter_tag(parts)),
            TagForm::MakeNocache => self.keyword(parts, "make_nocache").and_then(|()| self.make_nocache_tag(parts)),
        }
    }

    /// A tag within a tag.
    pub fn inner_tag(&mut self, tag: Node) -> Result<()> {
        self.state.tag.nesting += 1;
        self.tag(tag)?;
        self.state.tag.nesting -= 1;
        self.location.is_after_simple_tag = false;
        Ok(())
    }

    /// `{name}`, `{name nocache}` or `{/name}`.
    fn simple_tag(&mut self, parts: &mut Parts, closing: bool) -> Result<()> {
        let name = parts.next().map_or(&[][..], |name| self.text(name));
        let mut tag = Invocation { closing, ..Invocation::new(name) };
        if parts.is_next(Kind::Attribute) {
            tag.attributes.push(Attribute { name: None, value: Expr::text("nocache").into() });
        } else if name == b"strip" {
            self.state.set_stripping(!closing);
            return Ok(());
        } else if !closing && let Some(constant) = self.constant(name)? {
            return self.print_tag(constant.into(), Vec::new());
        }
        self.invoke(tag)
    }

    fn named_tag(&mut self, parts: &mut Parts, closing: bool) -> Result<()> {
        let mut tag = Invocation { closing, ..Invocation::new(self.part_text(parts)?) };
        if parts.accept(Kind::Symbol(Symbol::Arrow)).is_some() {
            tag.member = Some(self.part_text(parts)?);
        }
        tag.modifiers = self.modifiers(parts)?;
        tag.attributes = self.attributes(parts)?;
        match if tag.member.is_none() && !closing { self.constant(tag.name)? } else { None } {
            Some(constant) => {
                self.apply_all(constant.into(), tag.modifiers).and_then(|value| self.print_tag(value, tag.attributes))
            }
            None => self.invoke(tag),
        }
    }

    /// The rest of a tag that starts with a value: it prints that, or assigns to it.
    pub fn value_tag(&mut self, Condition { target, value }: Condition, parts: &mut Parts) -> Result<()> {
        let attributes = self.attributes(parts)?;
        match target {
            Some(target) => self.assignment_tag(target, value, attributes),
            None => self.print_tag(value, attributes),
        }
    }

    /// Lowers the next part, which is a value or an assignment. In a string, what comes first counts as nested.
    pub fn value_or_assignment(&mut self, parts: &mut Parts, is_in_string: bool) -> Result<Condition> {
        let Some(mut sides) = parts.accept(Kind::Assignment).map(Node::parts) else {
            let value = |lowerer: &mut Lowerer| lowerer.expression(parts);
            return Ok(Condition { target: None, value: self.nested_if(is_in_string, value)? });
        };
        let variable = self.part(&mut sides)?;
        let (name, steps) = self.nested_if(is_in_string, |lowerer| lowerer.name_and_keys(&mut variable.parts()))?;
        let keys = steps.into_iter().map(|step| if let Step::Index(key) = step { Some(key) } else { None }).collect();
        self.part(&mut sides)?;
        Ok(Condition { target: Some(Target { name, keys }), value: self.expression(&mut sides)? })
    }

    /// Lowers the attributes, and moves past the end of the tag.
    fn attributes(&mut self, parts: &mut Parts) -> Result<Vec<Attribute<'s>>> {
        let mut attributes = Vec::new();
        if parts.is_next(Kind::Attribute) {
            self.siblings(|lowerer| {
                Ok(lowerer.attribute(parts)?.map(|attribute| attributes.push(attribute)).is_some())
            })?;
        }
        self.part(parts).map(|_| attributes)
    }

    fn attribute(&mut self, parts: &mut Parts) -> Result<Option<Attribute<'s>>> {
        let Some(mut parts) = parts.accept(Kind::Attribute).map(Node::parts) else { return Ok(None) };
        let name = parts.accept(Kind::Name).map(|name| self.text(name));
        if name.is_some() {
            self.part(&mut parts)?;
        }
        Ok(Some(Attribute { name, value: self.expression(&mut parts)? }))
    }

    /// Moves past the name of a tag that has a grammar of its own, which the security policy is asked about at once.
    fn keyword(&mut self, parts: &mut Parts, keyword: &str) -> Result<()> {
        self.part(parts)?;
        // The white space after `foreach` begins its first attribute. That after the others belongs to the keyword.
        if keyword != "foreach" {
            self.location.offset += smarty_syntax::chars::space_length(&self.source[self.location.offset..]);
        }
        self.permit(Permission::Tag(keyword.as_bytes()))
    }

    fn set_filter_tag(&mut self, parts: &mut Parts) -> Result<()> {
        let filters = self.modifiers(parts)?;
        self.part(parts).map(|_| self.state.filters.push(filters))
    }

    fn make_nocache_tag(&mut self, parts: &mut Parts) -> Result<()> {
        let variable = self.part_text(parts)?;
        self.part(parts).map(|_| self.make_nocache(&variable[1..]))
    }

    fn tag_with_condition(&mut self, keyword: &'static str, parts: &mut Parts) -> Result<()> {
        // Tags within the condition must not run unless the branch is reached.
        if keyword == "elseif" {
            self.end_branch();
        }
        let (condition, attributes) = (self.condition(parts)?, self.attributes(parts)?);
        self.conditional_tag(keyword, condition, attributes)
    }

    /// A value, or an assignment in any number of parentheses.
    fn condition(&mut self, parts: &mut Parts) -> Result<Condition> {
        let parentheses = std::iter::from_fn(|| parts.accept(Kind::Symbol(Symbol::OpenParen))).count();
        let condition = self.value_or_assignment(parts, false)?;
        (0..parentheses).try_for_each(|_| self.part(parts).map(drop)).map(|()| condition)
    }

    /// An assignment in `{for}`. After any other value comes a syntax error.
    fn assignment(&mut self, parts: &mut Parts) -> Result<(Target, FlatExpr)> {
        match self.condition(parts)? {
            Condition { target: Some(target), value } => Ok((target, value)),
            _ => self.part(parts).and_then(|_| Err(self.fault("an assignment is missing"))),
        }
    }

    fn for_tag(&mut self, parts: &mut Parts) -> Result<()> {
        let first = self.assignment(parts)?;
        if parts.accept(Kind::Symbol(Symbol::To)).is_some() {
            let last = self.expression(parts)?;
            let step = parts.accept(Kind::Symbol(Symbol::Step)).map(|_| self.expression(parts)).transpose()?;
            let mut attributes = self.attributes(parts)?;
            attributes.extend(step.map(|value| Attribute { name: Some(b"step"), value }));
            return self.counting_for(first, last, attributes);
        }
        let mut assignments = vec![first];
        while self.part(parts)?.kind() == Kind::Symbol(Symbol::Comma) {
            assignments.push(self.assignment(parts)?);
        }
        let condition = self.expression(parts)?;
        self.part(parts)?;
        // A target that stops at a syntax error stands by itself.
        let last = self.part(parts)?;
        let mut sides = last.parts();
        let counter = if last.kind() == Kind::Target { last } else { self.part(&mut sides)? };
        let (name, keys) = self.name_and_keys(&mut counter.parts())?;
        let update = match self.part(&mut sides)?.kind() {
            Kind::Operator(operator) => Update::Step { decrement: operator == Operator::Decrement },
            _ => Update::Set(self.expression(&mut sides)?),
        };
        let (counter, attributes) =
            (crate::ir::Path::new(crate::ir::Root::Variable(name), keys), self.attributes(parts)?);
        self.general_for(assignments, condition, counter, update, attributes)
    }

    fn foreach_tag(&mut self, parts: &mut Parts) -> Result<()> {
        let mut attributes = Vec::from_iter(self.attribute(parts)?);
        if parts.accept(Kind::Symbol(Symbol::As)).is_none() {
            attributes.extend(self.attributes(parts)?);
            return self.foreach(attributes);
        }
        let mut named = vec![("from", attributes.remove(0).value), ("item", self.loop_variable(parts)?)];
        if parts.accept(Kind::Symbol(Symbol::DoubleArrow)).is_some() {
            named[1].0 = "key";
            named.push(("item", self.loop_variable(parts)?));
        }
        attributes = self.attributes(parts)?;
        attributes.extend(named.into_iter().map(|(name, value)| Attribute { name: Some(name.as_bytes()), value }));
        self.foreach(attributes)
    }

    /// The name of a variable after `as`.
    fn loop_variable(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let target = self.part(parts)?;
        self.variable_name(&mut target.parts()).map(FlatExpr::from)
    }
}
