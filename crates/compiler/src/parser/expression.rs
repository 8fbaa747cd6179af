//! Operators and values.

use super::Parser;
use super::faults::{CALL_COST, OPERATOR_COST};
use super::flat_expr::{FlatExpr, Shape};
use crate::bytecode::{BinaryOp, Constant, UnaryOp};
use crate::error::Result;
use crate::host::Permission;
use crate::ir::{Entries, Expr, Path, Root, Special, Step, Stmt};
use crate::lexer::{Infix, Test, Token};
use crate::literals;

impl Parser<'_> {
    /// Terms between logical and comparison operators. A test such as `is odd` takes only its own term.
    pub(super) fn expression(&mut self) -> Result<FlatExpr> {
        let mut all = self.term()?;
        while let Token::Logical(infix) = self.peek() {
            self.next();
            self.deepen(OPERATOR_COST)?;
            all = all.joined(infix, self.term()?);
        }
        Ok(all)
    }

    fn term(&mut self) -> Result<FlatExpr> {
        let mut left = self.first_operand()?;
        loop {
            let operator = self.peek();
            if !matches!(
                operator,
                Token::Arithmetic(_)
                    | Token::Sign { .. }
                    | Token::Is { .. }
                    | Token::IsIn { .. }
                    | Token::Matches
                    | Token::Mark(b'?')
            ) {
                return Ok(left);
            }
            self.next();
            let is_flat = matches!(operator, Token::Arithmetic(_) | Token::Sign { .. })
                && operator != Token::Arithmetic(BinaryOp::Power);
            self.deepen(if is_flat { OPERATOR_COST } else { CALL_COST })?;
            left = self.operation(left, operator)?.shaped(Shape::Compound);
        }
    }

    /// An expression on its own, as between brackets.
    pub(super) fn inner_expression(&mut self) -> Result<Expr> {
        let flat = self.nested(Self::expression)?;
        self.resolve(flat)
    }

    fn operation(&mut self, left: FlatExpr, operator: Token) -> Result<FlatExpr> {
        let negated_if = |negated: bool, value: Expr| {
            if negated { FlatExpr::from(value).prefixed(UnaryOp::Not) } else { value.into() }
        };
        Ok(match operator {
            Token::Arithmetic(op) => left.with(op, self.value(true)?),
            Token::Sign { negative } => {
                left.with(if negative { BinaryOp::Subtract } else { BinaryOp::Add }, self.value(true)?)
            }
            Token::Is { negated, test: Test::Divisible, .. } => {
                let remainder = left.with(BinaryOp::Modulo, self.value(true)?);
                negated_if(!negated, self.group(remainder)?)
            }
            Token::Is { negated, test, by } => {
                let tested = if by { left.with(BinaryOp::Divide, self.value(true)?) } else { left };
                negated_if(
                    negated == (test == Test::Odd),
                    self.group(FlatExpr::from(Expr::int(1)).with(BinaryOp::BitAnd, tested))?,
                )
            }
            Token::IsIn { negated } => {
                let list = self.value(true)?.prefixed(UnaryOp::ToArray);
                negated_if(negated, Expr::php("in_array", vec![self.resolve(left)?, self.resolve(list)?]))
            }
            Token::Matches => {
                let pattern = self.value(true)?;
                Expr::php("preg_match", vec![self.resolve(pattern)?, self.resolve(left)?]).into()
            }
            _ => {
                self.state.unit.uses_added_operators |= !self.dialect.has_newer_operators;
                self.nested(|parser| parser.conditional(left))?
            }
        })
    }

    /// What follows a question mark.
    fn conditional(&mut self, condition: FlatExpr) -> Result<FlatExpr> {
        let is_shorthand = matches!(self.peek(), Token::Mark(b'?' | b':'));
        self.state.unit.uses_added_operators |= is_shorthand && !self.dialect.has_newer_operators;
        if self.accept_mark(b'?') {
            return Ok(condition.joined(Infix::Coalesce, self.expression()?));
        }
        if self.accept_mark(b':') {
            return Ok(condition.joined(Infix::Elvis, self.expression()?));
        }
        // Here `$name:word` is not a stream variable.
        let is_variable = matches!(self.peek(), Token::Variable(_)) && self.peek_second() == Token::Mark(b':');
        let chosen = if is_variable { self.value(false)? } else { self.expression()? };
        self.expect(Token::Mark(b':'))?;
        Ok(condition.joined(Infix::Question, chosen).joined(Infix::Colon, self.expression()?))
    }

    fn first_operand(&mut self) -> Result<FlatExpr> {
        match self.peek() {
            Token::Increment { decrement } if self.dialect.has_newer_operators => {
                self.next();
                let Token::Variable(name) = self.peek() else { return Err(self.unexpected()) };
                self.next();
                let place = Box::new(Path::new(Root::Variable(Expr::text(name)), Vec::new()));
                Ok(FlatExpr::from(Expr::Increment { place, decrement, post: false }).shaped(Shape::Compound))
            }
            Token::Variable(scheme) => self.stream_variable(scheme).map_or_else(|| self.value(true), Ok),
            Token::Mark(b'(') if self.dialect.ternary_drops_parentheses => {
                self.next();
                let inner = self.nested(Self::expression)?;
                self.expect(Token::Mark(b')'))?;
                if self.accept_mark(b'?') {
                    return self.nested(|parser| parser.conditional(inner));
                }
                let value = self.group(inner)?;
                self.modified(value.into())
            }
            _ => self.value(true),
        }
    }

    /// `$scheme:name`
    fn stream_variable(&mut self, scheme: &[u8]) -> Option<FlatExpr> {
        let (_, end) = self.ahead?;
        self.source()[end..].trim_ascii_start().starts_with(b":").then_some(())?;
        let mut lexer = self.lexer;
        let (_, Token::Mark(b':'), Token::Name(name)) = (lexer.token(), lexer.token(), lexer.token()) else {
            return None;
        };
        (self.lexer, self.ahead) = (lexer, None);
        Some(
            FlatExpr::from(Expr::Special(Special::Stream([scheme, b"://", name].concat()), None))
                .shaped(Shape::Compound),
        )
    }

    /// A value with its prefixes. In a modifier's argument, a further modifier belongs to the outer value.
    pub(super) fn value(&mut self, takes_modifiers: bool) -> Result<FlatExpr> {
        let (op, takes_modifiers) = match self.peek() {
            Token::Sign { negative } => (if negative { UnaryOp::Negate } else { UnaryOp::Plus }, takes_modifiers),
            Token::Not => (UnaryOp::Not, true),
            Token::Cast(op) => (op, true),
            _ => {
                let value = self.primary()?;
                return if takes_modifiers { self.modified(value) } else { Ok(value) };
            }
        };
        self.next();
        Ok(self.nested(|parser| parser.value(takes_modifiers))?.prefixed(op))
    }

    fn primary(&mut self) -> Result<FlatExpr> {
        let token = self.peek();
        match token {
            Token::Variable(_) | Token::Dollar | Token::Mark(b'#') => return self.variable_value(),
            Token::Digits(_) | Token::Mark(b'.') => {
                let (start, number) = (self.lexer.at, self.number()?);
                let written = self.source()[start..self.lexer.at].trim_ascii();
                if let (Expr::Literal(value), true) =
                    (&number, written.contains(&b'.') || matches!(written, [b'0', _, ..]))
                {
                    self.state.tag.spellings.push((value.clone(), written.into()));
                }
                return Ok(number.into());
            }
            Token::Arithmetic(BinaryOp::Modulo) => return self.percent_property().map(FlatExpr::from),
            Token::TagStart => return self.nested(Self::captured_tag).map(FlatExpr::from),
            Token::SingleQuoted(_)
            | Token::DoubleQuote
            | Token::Name(_)
            | Token::Namespaced(_)
            | Token::Array
            | Token::Mark(b'(' | b'[') => {}
            _ => return Err(self.unexpected()),
        }
        self.next();
        Ok(match token {
            Token::SingleQuoted(content) => {
                let text = literals::single_quoted(content);
                self.state.tag.note_spelling(&text, content, b"'");
                Expr::text(text).into()
            }
            Token::DoubleQuote => self.nested(Self::double_quoted)?,
            Token::Name(name) | Token::Namespaced(name) => match self.peek() {
                Token::Mark(b'(') => self.function_call(name)?,
                Token::DoubleColon => self.named_class_member(name)?.into(),
                _ if token == Token::Namespaced(name) => {
                    self.permit(Permission::Constant(name))?;
                    Expr::Special(Special::Constant(name.into()), None).into()
                }
                _ => self.constant(name)?.unwrap_or_else(|| Expr::text(name)).into(),
            },
            Token::Array => self.array(b')')?.into(),
            Token::Mark(b'[') => self.array(b']')?.into(),
            _ => {
                let inner = self.inner_expression()?;
                self.expect(Token::Mark(b')'))?;
                Expr::Group(Box::new(inner)).into()
            }
        })
    }

    /// The constant that a bare word names, if there is one.
    pub(super) fn constant(&mut self, name: &[u8]) -> Result<Option<Expr>> {
        let keyword = literals::keyword(name);
        if keyword.is_none() && !self.host.is_constant(name) {
            return Ok(None);
        }
        self.permit(Permission::Constant(name))?;
        Ok(Some(keyword.map_or_else(|| Expr::Special(Special::Constant(name.into()), None), Expr::Literal)))
    }

    fn number(&mut self) -> Result<Expr> {
        let start = self.lexer.at;
        let has_whole = matches!(self.peek(), Token::Digits(_)) && self.next() != Token::End;
        if self.accept_mark(b'.') {
            match self.peek() {
                Token::Digits(_) => drop(self.next()),
                _ if has_whole => {}
                _ => return Err(self.unexpected()),
            }
        }
        self.numeral(&self.source()[start..self.lexer.at])
    }

    pub(super) fn numeral(&mut self, digits: &[u8]) -> Result<Expr> {
        literals::number(digits).map(Expr::Literal).ok_or_else(|| self.php_fault("Invalid numeric literal"))
    }

    fn array(&mut self, closing: u8) -> Result<Expr> {
        let mut entries = Entries::new();
        self.siblings(|parser| {
            if parser.is_next(Token::Mark(closing)) {
                return Ok(false);
            }
            let first = match (parser.peek(), parser.peek_second()) {
                (Token::Name(name), Token::DoubleArrow) => (parser.next(), Expr::text(name)).1,
                _ => parser.inner_expression()?,
            };
            entries.push(if parser.accept(Token::DoubleArrow) {
                (Some(first), parser.inner_expression()?)
            } else {
                (None, first)
            });
            Ok(parser.accept_mark(b','))
        })?;
        self.expect(Token::Mark(closing))?;
        Ok(Expr::Array(entries))
    }

    /// `(a, b)`
    pub(super) fn arguments(&mut self) -> Result<Vec<FlatExpr>> {
        let mut arguments = Vec::new();
        self.expect(Token::Mark(b'('))?;
        if !self.is_next(Token::Mark(b')')) {
            self.siblings(|parser| {
                arguments.push(parser.nested(Self::expression)?);
                Ok(parser.accept_mark(b','))
            })?;
        }
        self.expect(Token::Mark(b')')).map(|()| arguments)
    }

    fn function_call(&mut self, name: &[u8]) -> Result<FlatExpr> {
        let arguments = self.arguments()?;
        let is =
            |known: &[u8]| name == known || (!self.dialect.functions_are_modifiers && name.eq_ignore_ascii_case(known));
        let (is_isset, is_empty) = (is(b"isset"), is(b"empty"));
        if (is_isset || is_empty) && !self.dialect.functions_are_modifiers {
            self.permit(Permission::Function(name))?;
        }
        let call = match (is_isset, is_empty) {
            (true, _) => self.isset(arguments)?.into(),
            (_, true) => self.empty(arguments)?,
            _ => self.apply_function(name, arguments)?,
        };
        if !matches!(self.peek(), Token::Arrow | Token::NullSafeArrow) || !self.dialect.has_newer_operators {
            return Ok(call.shaped(Shape::Value));
        }
        let object = self.resolve(call)?;
        self.members(object).map(FlatExpr::from)
    }

    fn isset(&mut self, arguments: Vec<FlatExpr>) -> Result<Expr> {
        let mut all = None;
        for argument in arguments {
            self.deepen(OPERATOR_COST)?;
            let by_value = self.dialect.variables_are_values;
            let test = match argument.single() {
                Some(Expr::Path(path)) if if by_value { is_plain(path) } else { is_php_variable(path) } => {
                    Expr::IsSet(path.clone())
                }
                Some(Expr::NullSafe(..)) => self.is_not_null(argument)?,
                _ if by_value && argument.shape == Shape::Variable => self.is_not_null(argument)?,
                _ => self.group(argument.with(BinaryOp::NotIdentical, Expr::NULL))?,
            };
            all = Some(match all {
                Some(earlier) => Expr::And(Box::new([earlier, test])),
                None => test,
            });
        }
        all.map(|all| Expr::Group(Box::new(all))).ok_or_else(|| {
            self.fault(if self.dialect.functions_are_modifiers {
                "Invalid number of arguments for isset. isset expects at least one parameter."
            } else {
                "Illegal number of parameter in \"isset()\""
            })
        })
    }

    /// `null !== ($value ?? null)`
    pub(super) fn is_not_null(&mut self, value: FlatExpr) -> Result<Expr> {
        Ok(Expr::binary(BinaryOp::NotIdentical, Expr::NULL, self.group(value.joined(Infix::Coalesce, Expr::NULL))?))
    }

    fn empty(&mut self, arguments: Vec<FlatExpr>) -> Result<FlatExpr> {
        let Ok([argument]) = <[FlatExpr; 1]>::try_from(arguments) else {
            return Err(self.fault("Invalid number of arguments for empty. empty expects at exactly one parameter."));
        };
        if self.dialect.variables_are_values && argument.shape != Shape::Variable {
            return Ok(FlatExpr::from(Expr::Literal(Constant::Bool(false))).with(BinaryOp::Equal, argument));
        }
        self.is_empty(argument).map(FlatExpr::from)
    }

    /// PHP's `empty()`.
    pub(super) fn is_empty(&mut self, value: FlatExpr) -> Result<Expr> {
        let value = self.resolve(value)?;
        let negated = |value| Expr::Group(Box::new(Expr::unary(UnaryOp::Not, Expr::Group(Box::new(value)))));
        Ok(match value.without_parentheses() {
            Expr::Path(path) => Expr::IsEmpty(path.clone()),
            Expr::NullSafe(..) => negated(Expr::Coalesce(Box::new([value, Expr::NULL]))),
            _ => negated(value),
        })
    }

    /// A tag as a value: it runs ahead of the tag that it stands in, and yields its output.
    fn captured_tag(&mut self) -> Result<Expr> {
        let (position, outer_tags) = (self.state.tag.lines.len(), self.state.open_tags());
        let is_in_loop =
            self.state.innermost_tag().is_some_and(|tag| matches!(tag, b"foreach" | b"for" | b"section" | b"while"));
        self.inner_tag()?;
        if is_in_loop && self.state.open_tags() < outer_tags {
            // `{{/foreach}}` opens a buffer in each round and closes only one, which the application can see.
            self.emit_at(position, Stmt::Evaluate(Expr::php("ob_start", Vec::new())));
            return Ok(self.ahead_of_tag(Expr::php("ob_get_clean", Vec::new())));
        }
        self.emit_at(position, Stmt::BeginBuffer);
        Ok(self.end_buffer())
    }
}

fn is_plain(path: &Path) -> bool {
    matches!(path.root, Root::Variable(_)) && path.steps.is_empty()
}

/// Whether upstream's `isset()` takes a path for a variable, which it judges by how the path's PHP code ends.
fn is_php_variable(path: &Path) -> bool {
    let last_unlike_a_name =
        path.steps.iter().rfind(|step| !matches!(step, Step::Property(name) if name.as_text().is_some()));
    let mut root = &path.root;
    while let Root::Value(Expr::Method(method)) = root {
        match &method.target {
            Expr::Path(target) if last_unlike_a_name.is_some() => root = &target.root,
            _ => return false,
        }
    }
    !matches!(last_unlike_a_name, Some(Step::Property(_))) && !matches!(root, Root::Value(_) | Root::StaticProperty(..))
}
