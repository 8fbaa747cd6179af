//! The forms that a tag can take.

use super::flat_expr::Shape;
use super::{FlatExpr, Parser};
use crate::error::Result;
use crate::host::Permission;
use crate::ir::{Expr, Path, Root, Step};
use crate::lexer::{Lexer, Opening, Token};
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

impl<'s> Parser<'s> {
    /// Reads a tag and builds its statements.
    pub(super) fn tag(&mut self) -> Result<()> {
        self.keeping_escapes(|parser| parser.read_tag().map(|()| None)).map(drop)
    }

    /// Reads a tag, and once more if an `|escape` in it has been [lost](ExplicitEscape). A tag that is just a value,
    /// which `read` returns, shares the fate of the tag around it.
    pub(super) fn keeping_escapes(&mut self, read: fn(&mut Self) -> Result<Option<Expr>>) -> Result<Option<Expr>> {
        use ExplicitEscape::{Kept, Lost, Postponed};
        let (start, depth, lines) = (self.lexer, self.depth, self.state.tag.lines.len());
        let outer = std::mem::take(&mut self.state.tag.explicit_escape);
        self.tags_being_read += 1;
        let mut value = read(self)?;
        let own = self.state.tag.explicit_escape;
        let is_shared = value.is_some() && own == Postponed;
        if own == Lost || is_shared && outer == Kept {
            (self.lexer, self.ahead, self.depth, self.state.tag.explicit_escape) = (start, None, depth, Kept);
            self.state.tag.lines.truncate(lines);
            value = read(self)?;
        }
        self.tags_being_read -= 1;
        self.state.tag.explicit_escape = if is_shared && outer != Kept { Postponed } else { outer };
        Ok(value)
    }

    /// What stands between the delimiters of the tag that has just been read, unless that is within another tag.
    pub fn source_of_outermost_tag(&self) -> Option<&'s [u8]> {
        let tag = self.source().get(self.outer_tag.filter(|_| self.tags_being_read == 1)?..self.lexer.at)?;
        let inside = tag.strip_prefix(self.options.left_delimiter).unwrap_or(tag);
        Some(inside.strip_suffix(self.options.right_delimiter).unwrap_or(inside))
    }

    fn read_tag(&mut self) -> Result<()> {
        (self.ahead, self.tag_start, self.previous) = (None, self.lexer.at, self.lexer.at);
        let opening = self.lexer.opening();
        self.tag_is_simple =
            matches!(opening, Opening::Simple { .. } | Opening::SimpleClosing(_) | Opening::BlockRelative { .. });
        match opening {
            Opening::Plain if Self::starts_named_tag(self.lexer) => self.named_tag(false),
            Opening::Plain => self.expression().and_then(|value| self.value_tag(value)),
            Opening::Closing => self.named_tag(true),
            Opening::Keyword(keyword) => self.keyword_tag(keyword),
            Opening::BlockRelative { child } => {
                let spelled = [b"'", &self.source()[self.tag_start..self.lexer.at], b"'"].concat();
                self.block_relative(child, spelled, Vec::new())
            }
            Opening::Simple { name: b"strip", nocache: false } => {
                self.state.set_stripping(true);
                Ok(())
            }
            Opening::SimpleClosing(b"strip") => {
                self.state.set_stripping(false);
                Ok(())
            }
            Opening::SimpleClosing(name) => self.invoke(Invocation { closing: true, ..Invocation::new(name) }),
            Opening::Simple { name, nocache: true } => {
                let attributes = vec![Attribute { name: None, value: Expr::text("nocache").into() }];
                self.invoke(Invocation { attributes, ..Invocation::new(name) })
            }
            Opening::Simple { name, .. } => match self.constant(name)? {
                Some(constant) => self.print_tag(constant.into(), Vec::new()),
                None => self.invoke(Invocation::new(name)),
            },
        }
    }

    /// A tag within a tag.
    pub(super) fn inner_tag(&mut self) -> Result<()> {
        self.state.tag.nesting += 1;
        self.tag()?;
        self.state.tag.nesting -= 1;
        self.tag_is_simple = false;
        Ok(())
    }

    pub(super) fn starts_named_tag(mut lexer: Lexer) -> bool {
        lexer.source.get(lexer.at) != Some(&b'$')
            && matches!(lexer.token(), Token::Name(_))
            && matches!(
                lexer.token(),
                Token::Space | Token::Attribute(_) | Token::TagEnd | Token::Pipe | Token::Arrow | Token::End
            )
    }

    fn named_tag(&mut self, closing: bool) -> Result<()> {
        let mut tag = Invocation { closing, ..Invocation::new(self.expect_name()?) };
        if self.accept(Token::Arrow) {
            tag.member = Some(self.expect_name()?);
        }
        tag.modifiers = self.modifiers()?;
        if closing {
            return self.expect(Token::TagEnd).and_then(|()| self.invoke(tag));
        }
        let file = (self.options.accepts_older_forms && tag.name == b"include").then(|| self.unquoted_file());
        tag.attributes = self.attributes()?;
        tag.attributes.splice(..0, file.flatten());
        match if tag.member.is_none() { self.constant(tag.name)? } else { None } {
            Some(constant) => {
                self.apply_all(constant.into(), tag.modifiers).and_then(|value| self.print_tag(value, tag.attributes))
            }
            None => self.invoke(tag),
        }
    }

    /// The rest of a tag that starts with a value: it prints that, or assigns to it.
    pub(super) fn value_tag(&mut self, value: FlatExpr) -> Result<()> {
        let Condition { target, value } = self.assignment(value)?;
        let attributes = self.attributes()?;
        match target {
            Some(target) => self.assignment_tag(target, value, attributes),
            None => self.print_tag(value, attributes),
        }
    }

    /// Reads `= value`, if that follows a variable.
    fn assignment(&mut self, first: FlatExpr) -> Result<Condition> {
        let target = match first.single() {
            Some(Expr::Path(path)) if first.shape == Shape::Variable && self.is_next(Token::Mark(b'=')) => target(path),
            _ => None,
        };
        let value = if target.is_some() && self.accept_mark(b'=') { self.expression()? } else { first };
        Ok(Condition { target, value })
    }

    /// Reads the attributes and the end of the tag.
    fn attributes(&mut self) -> Result<Vec<Attribute<'s>>> {
        let mut attributes = Vec::new();
        if self.accept(Token::TagEnd) {
            return Ok(attributes);
        }
        self.siblings(|parser| Ok(parser.attribute()?.map(|attribute| attributes.push(attribute)).is_some()))?;
        self.expect(Token::TagEnd).map(|()| attributes)
    }

    fn attribute(&mut self) -> Result<Option<Attribute<'s>>> {
        let mut name = match self.peek() {
            Token::Attribute(name) => Some(name),
            Token::Space => None,
            _ => return Ok(None),
        };
        self.next();
        if name.is_none() {
            match (self.peek(), self.peek_second()) {
                (Token::Name(flag), Token::Space | Token::Attribute(_) | Token::TagEnd) => {
                    self.next();
                    return Ok(Some(Attribute { name, value: Expr::text(flag).into() }));
                }
                (Token::Digits(number), Token::Mark(b'=')) => name = Some((self.next(), self.next(), number).2),
                _ => {}
            }
        }
        Ok(Some(Attribute { name, value: self.expression()? }))
    }

    fn keyword_tag(&mut self, keyword: &'static str) -> Result<()> {
        self.permit(Permission::Tag(keyword.as_bytes()))?;
        match keyword {
            "for" => self.for_tag(),
            "foreach" => self.foreach_tag(),
            "setfilter" => {
                let filters = [vec![self.modifier()?], self.modifiers()?].concat();
                self.expect(Token::TagEnd).map(|()| self.state.filters.push(filters))
            }
            "make_nocache" => {
                let Token::Variable(name) = self.peek() else { return Err(self.unexpected()) };
                self.next();
                self.expect(Token::TagEnd).map(|()| self.make_nocache(name))
            }
            _ => {
                // Tags within the condition must not run unless the branch is reached.
                if keyword == "elseif" {
                    self.end_branch();
                }
                let (condition, attributes) = (self.condition()?, self.attributes()?);
                self.conditional_tag(keyword, condition, attributes)
            }
        }
    }

    fn condition(&mut self) -> Result<Condition> {
        let parentheses = self.parentheses_around_assignment();
        (0..parentheses).try_for_each(|_| self.expect(Token::Mark(b'(')))?;
        let first = self.expression()?;
        let condition = self.assignment(first)?;
        (0..parentheses).try_for_each(|_| self.expect(Token::Mark(b')')))?;
        Ok(condition)
    }

    /// How many parentheses open here, if an assignment follows them.
    fn parentheses_around_assignment(&self) -> usize {
        let mut lexer = self.lexer;
        let mut tokens = std::iter::repeat_with(|| lexer.token()).peekable();
        let count = std::iter::from_fn(|| tokens.next_if_eq(&Token::Mark(b'('))).count();
        let is_in_target = |token: &Token| {
            matches!(
                token,
                Token::Variable(_)
                    | Token::Name(_)
                    | Token::Digits(_)
                    | Token::SingleQuoted(_)
                    | Token::Mark(b'.' | b'[' | b']')
            )
        };
        if count > 0 && tokens.find(|token| !is_in_target(token)) == Some(Token::Mark(b'=')) { count } else { 0 }
    }

    fn statement(&mut self) -> Result<(Target, FlatExpr)> {
        let Condition { target, value } = self.condition()?;
        target.map(|target| (target, value)).ok_or_else(|| self.unexpected())
    }

    fn for_tag(&mut self) -> Result<()> {
        let first = self.statement()?;
        if self.accept(Token::To) {
            let last = self.expression()?;
            let step = if self.accept(Token::Step) { Some(self.expression()?) } else { None };
            let mut attributes = self.attributes()?;
            attributes.extend(step.map(|value| Attribute { name: Some(b"step"), value }));
            return self.counting_for(first, last, attributes);
        }
        let mut statements = vec![first];
        while self.accept_mark(b',') {
            statements.push(self.statement()?);
        }
        self.expect(Token::Mark(b';'))?;
        let condition = self.expression()?;
        self.expect(Token::Mark(b';'))?;
        let place = Path::new(Root::Variable(self.variable_name()?), self.keys()?);
        let update = match self.peek() {
            Token::Increment { decrement } => (self.next(), Update::Step { decrement }).1,
            _ => self.expect(Token::Mark(b'=')).and_then(|()| self.expression()).map(Update::Set)?,
        };
        let attributes = self.attributes()?;
        self.general_for(statements, condition, place, update, attributes)
    }

    fn foreach_tag(&mut self) -> Result<()> {
        let mut attributes = Vec::from_iter(self.attribute()?);
        if attributes.first().is_some_and(|from| from.name.is_none()) && self.accept(Token::As) {
            let mut named = vec![("from", attributes.remove(0).value), ("item", self.variable_name()?.into())];
            if self.accept(Token::DoubleArrow) {
                named[1].0 = "key";
                named.push(("item", self.variable_name()?.into()));
            }
            attributes = self.attributes()?;
            attributes.extend(named.into_iter().map(|(name, value)| Attribute { name: Some(name.as_bytes()), value }));
        } else {
            attributes.extend(self.attributes()?);
        }
        self.foreach(attributes)
    }
}

fn target(path: &Path) -> Option<Target> {
    let Root::Variable(name) = &path.root else { return None };
    let key = |step: &Step| match step {
        Step::Index(key) => Some(Some(key.clone())),
        Step::Append => Some(None),
        Step::Property(_) => None,
    };
    Some(Target { name: name.clone(), keys: path.steps.iter().map(key).collect::<Option<_>>()? })
}
