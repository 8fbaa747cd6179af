//! Operators and values.

use smarty_syntax::{Cast, Kind, Node, Operator, Parts, Symbol, Test};

use super::Lowerer;
use super::errors::{CALL_COST, OPERATOR_COST};
use crate::bytecode::{BinaryOp, Constant, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Infix, Shape};
use crate::host::Permission;
use crate::ir::{Entries, Expr, Path, Root, Special, Step, Stmt};
use crate::literals;

impl<'s> Lowerer<'s> {
    /// Lowers the next part, where the grammar has a whole expression.
    #[inline]
    pub fn expression(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        self.value(parts, true)
    }

    /// Lowers the next part, where the grammar has one value: after an arithmetic operator, a prefix or a modifier's colon.
    #[inline]
    pub fn operand(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        self.value(parts, false)
    }

    /// An expression on its own, as between brackets.
    pub fn inner_expression(&mut self, parts: &mut Parts) -> Result<Expr> {
        let flat = self.nested(|lowerer| lowerer.expression(parts))?;
        self.resolve(flat)
    }

    fn value(&mut self, outer: &mut Parts, starts_term: bool) -> Result<FlatExpr> {
        crate::limits::checkpoint();
        let node = self.part(outer)?;
        let parts = &mut node.parts();
        match node.kind() {
            Kind::Variable | Kind::Target | Kind::ConfigVariable => self.variable(node),
            Kind::Logical => self.logical(parts),
            Kind::Arithmetic => self.arithmetic(parts),
            Kind::Conditional => self.conditional(parts),
            Kind::Unary => self.unary(parts),
            Kind::Increment => self.increment(parts),
            Kind::InstanceOf => self.instance_of(parts),
            Kind::Modified => self.modified(parts, starts_term),
            Kind::Group => self.parenthesised(parts, starts_term),
            Kind::Array => self.array(parts),
            Kind::Call => self.function_call(parts),
            Kind::ClassAccess => self.named_class_member(parts),
            Kind::SectionProperty => self.percent_property(node),
            Kind::StreamVariable => Ok(self.stream_variable(node)),
            Kind::DoubleQuoted => self.double_quoted(parts),
            Kind::Tag(_) => self.captured_tag(node),
            Kind::Word => self.word(node.text()),
            Kind::Number => self.number(node.text()),
            Kind::SingleQuoted => Ok(self.single_quoted(node.text())),
            Kind::BareText => Ok(Expr::text(node.text()).into()),
            // A point that no digits follow comes before its syntax error.
            _ => self.value(outer, starts_term),
        }
    }

    /// Moves past the next operator, if the node has a further part.
    fn next_operator(&mut self, parts: &mut Parts) -> Result<Option<Operator>> {
        Ok(self.next_part(parts)?.and_then(|part| if let Kind::Operator(it) = part.kind() { Some(it) } else { None }))
    }

    /// Terms between logical and comparison operators. A test such as `is odd` takes only its own term.
    fn logical(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let mut all = self.expression(parts)?;
        while let Some(infix) = self.next_operator(parts)?.and_then(Infix::of) {
            self.deepen(OPERATOR_COST)?;
            all = all.joined(infix, self.expression(parts)?);
        }
        Ok(all)
    }

    fn arithmetic(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let mut left = self.expression(parts)?;
        while let Some(operator) = self.next_operator(parts)? {
            let infix = Infix::of(operator);
            self.deepen(if infix.is_some() && operator != Operator::Power { OPERATOR_COST } else { CALL_COST })?;
            left = match infix {
                Some(infix) => left.joined(infix, self.operand(parts)?),
                None => self.test(left, operator, parts)?.shaped(Shape::Compound),
            };
        }
        Ok(left)
    }

    /// `is …` or `matches`.
    fn test(&mut self, left: FlatExpr, operator: Operator, parts: &mut Parts) -> Result<FlatExpr> {
        let negated_if = |negated: bool, value: Expr| {
            if negated { FlatExpr::from(value).prefixed(UnaryOp::Not) } else { value.into() }
        };
        Ok(match operator {
            Operator::Is { negated, test: Test::Divisible, .. } => {
                let remainder = left.with(BinaryOp::Modulo, self.operand(parts)?);
                negated_if(!negated, self.group(remainder)?)
            }
            Operator::Is { negated, test, by } => {
                let tested = if by { left.with(BinaryOp::Divide, self.operand(parts)?) } else { left };
                negated_if(
                    negated == (test == Test::Odd),
                    self.group(FlatExpr::from(Expr::int(1)).with(BinaryOp::BitAnd, tested))?,
                )
            }
            Operator::IsIn { negated } => {
                let list = self.operand(parts)?.prefixed(UnaryOp::ToArray);
                negated_if(negated, Expr::php("in_array", vec![self.resolve(left)?, self.resolve(list)?]))
            }
            _ => {
                let pattern = self.operand(parts)?;
                Expr::php("preg_match", vec![self.resolve(pattern)?, self.resolve(left)?]).into()
            }
        })
    }

    fn conditional(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let drops_parentheses = self.dialect.ternary_drops_parentheses;
        let condition = match parts.next_if(|kind| kind == Kind::Group && drops_parentheses) {
            Some(group) => self.inside_parentheses(&mut group.parts())?,
            None => {
                let condition = self.expression(parts)?;
                self.deepen(CALL_COST)?;
                self.state.unit.uses_added_operators |= !self.dialect.has_newer_operators;
                condition
            }
        };
        self.part(parts)?;
        self.nested(|lowerer| lowerer.choices(condition, parts))
    }

    /// What follows a question mark.
    fn choices(&mut self, condition: FlatExpr, parts: &mut Parts) -> Result<FlatExpr> {
        if let Some(second) = parts.next_if(|kind| matches!(kind, Kind::Operator(_))) {
            self.state.unit.uses_added_operators |= !self.dialect.has_newer_operators;
            let infix =
                if second.kind() == Kind::Operator(Operator::Question) { Infix::Coalesce } else { Infix::Elvis };
            return Ok(condition.joined(infix, self.expression(parts)?));
        }
        let chosen = self.expression(parts)?;
        self.part(parts)?;
        Ok(condition.joined(Infix::Question, chosen).joined(Infix::Colon, self.expression(parts)?))
    }

    fn unary(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let op = match self.next_operator(parts)? {
            Some(Operator::Minus) => UnaryOp::Negate,
            Some(Operator::Plus) => UnaryOp::Plus,
            Some(Operator::Cast(Cast::Int)) => UnaryOp::ToInt,
            Some(Operator::Cast(Cast::Bool)) => UnaryOp::ToBool,
            Some(Operator::Cast(Cast::Float)) => UnaryOp::ToFloat,
            Some(Operator::Cast(Cast::String)) => UnaryOp::ToString,
            Some(Operator::Cast(Cast::Array)) => UnaryOp::ToArray,
            Some(Operator::Cast(Cast::Object)) => UnaryOp::ToObject,
            _ => UnaryOp::Not,
        };
        Ok(self.nested(|lowerer| lowerer.operand(parts))?.prefixed(op))
    }

    fn modified(&mut self, parts: &mut Parts, starts_term: bool) -> Result<FlatExpr> {
        let (value, modifiers) = (self.value(parts, starts_term)?, self.modifiers(parts)?);
        self.next_part(parts)?;
        self.apply_all(value, modifiers)
    }

    fn parenthesised(&mut self, parts: &mut Parts, starts_term: bool) -> Result<FlatExpr> {
        // Parentheses that might begin a ternary are read to their end first, so a syntax error there comes first.
        if starts_term && self.dialect.ternary_drops_parentheses {
            let inner = self.inside_parentheses(parts)?;
            return self.group(inner).map(FlatExpr::from);
        }
        self.enclosed(parts).map(|inner| Expr::Group(Box::new(inner)).into())
    }

    fn inside_parentheses(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        self.part(parts)?;
        let inner = self.nested(|lowerer| lowerer.expression(parts))?;
        self.part(parts).map(|_| inner)
    }

    /// An expression between parentheses, backticks or delimiters.
    pub fn enclosed(&mut self, parts: &mut Parts) -> Result<Expr> {
        self.part(parts)?;
        let inner = self.inner_expression(parts)?;
        self.part(parts).map(|_| inner)
    }

    /// `$scheme:name`
    fn stream_variable(&mut self, node: Node) -> FlatExpr {
        let [scheme, name] = [Kind::VariableName, Kind::Name].map(|kind| node.part(kind).map_or(&[][..], Node::text));
        self.location.offset = node.span().end;
        let address = [scheme.strip_prefix(b"$").unwrap_or(scheme), b"://", name].concat();
        FlatExpr::from(Expr::Special(Special::Stream(address), None)).shaped(Shape::Compound)
    }

    fn single_quoted(&mut self, written: &[u8]) -> FlatExpr {
        let content = &written[1..written.len() - 1];
        let text = literals::single_quoted(content);
        self.state.tag.note_spelling(&text, content, b"'");
        Expr::text(text).into()
    }

    /// A bare word is a constant if it has a namespace or names one, and otherwise text.
    fn word(&mut self, name: &[u8]) -> Result<FlatExpr> {
        if name.contains(&b'\\') {
            self.permit(Permission::Constant(name))?;
            return Ok(Expr::Special(Special::Constant(name.into()), None).into());
        }
        Ok(self.constant(name)?.unwrap_or_else(|| Expr::text(name)).into())
    }

    /// The constant that a bare word names, if there is one.
    pub fn constant(&mut self, name: &[u8]) -> Result<Option<Expr>> {
        let keyword = literals::keyword(name);
        if keyword.is_none() && !self.host.is_constant(name) {
            return Ok(None);
        }
        self.permit(Permission::Constant(name))?;
        Ok(Some(keyword.map_or_else(|| Expr::Special(Special::Constant(name.into()), None), Expr::Literal)))
    }

    fn number(&mut self, written: &[u8]) -> Result<FlatExpr> {
        let number = self.numeral(written)?;
        if let (Expr::Literal(value), true) = (&number, written.contains(&b'.') || matches!(written, [b'0', _, ..])) {
            self.state.tag.spellings.push((value.clone(), written.into()));
        }
        Ok(number.into())
    }

    pub fn numeral(&mut self, digits: &[u8]) -> Result<Expr> {
        literals::number(digits).map(Expr::Literal).ok_or_else(|| self.php_fault("Invalid numeric literal"))
    }

    fn array(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let mut entries = Entries::new();
        self.part(parts)?;
        self.siblings(|lowerer| {
            let Some(mut element) = parts.accept(Kind::Element).map(Node::parts) else { return Ok(false) };
            let first = match element.accept(Kind::BareText) {
                Some(key) => Expr::text(key.text()),
                None => lowerer.inner_expression(&mut element)?,
            };
            entries.push(match lowerer.next_part(&mut element)? {
                Some(_) => (Some(first), lowerer.inner_expression(&mut element)?),
                None => (None, first),
            });
            Ok(parts.accept(Kind::Symbol(Symbol::Comma)).is_some())
        })?;
        self.part(parts).map(|_| Expr::Array(entries).into())
    }

    /// Lowers the next part, which is `(a, b)`.
    pub fn arguments(&mut self, outer: &mut Parts) -> Result<Vec<FlatExpr>> {
        let (mut parts, mut arguments) = (self.part(outer)?.parts(), Vec::new());
        self.part(&mut parts)?;
        if !parts.is_next(Kind::Symbol(Symbol::CloseParen)) {
            self.siblings(|lowerer| {
                arguments.push(lowerer.nested(|lowerer| lowerer.expression(&mut parts))?);
                Ok(parts.accept(Kind::Symbol(Symbol::Comma)).is_some())
            })?;
        }
        self.part(&mut parts).map(|_| arguments)
    }

    fn function_call(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let (name, arguments) = (self.part_text(parts)?, self.arguments(parts)?);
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
        if parts.peek().is_none() {
            return Ok(call.shaped(Shape::Value));
        }
        let object = self.resolve(call)?;
        self.members(object, parts).map(FlatExpr::from)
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
    pub fn is_not_null(&mut self, value: FlatExpr) -> Result<Expr> {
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
    pub fn is_empty(&mut self, value: FlatExpr) -> Result<Expr> {
        let value = self.resolve(value)?;
        let negated = |value| Expr::Group(Box::new(Expr::unary(UnaryOp::Not, Expr::Group(Box::new(value)))));
        Ok(match value.without_parentheses() {
            Expr::Path(path) => Expr::IsEmpty(path.clone()),
            Expr::NullSafe(..) => negated(Expr::Coalesce(Box::new([value, Expr::NULL]))),
            _ => negated(value),
        })
    }

    /// A tag as a value: it runs ahead of the tag that it stands in, and yields its output.
    fn captured_tag(&mut self, tag: Node) -> Result<FlatExpr> {
        self.nested(|lowerer| lowerer.output_of(tag)).map(FlatExpr::from)
    }

    fn output_of(&mut self, tag: Node) -> Result<Expr> {
        let (position, outer_tags) = (self.state.tag.lines.len(), self.state.open_tags());
        let is_in_loop =
            self.state.innermost_tag().is_some_and(|tag| matches!(tag, b"foreach" | b"for" | b"section" | b"while"));
        self.inner_tag(tag)?;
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
