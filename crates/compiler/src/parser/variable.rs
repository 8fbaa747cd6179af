//! Variables, and the keys, properties and methods below them.

use super::Parser;
use super::faults::CALL_COST;
use super::flat_expr::{FlatExpr, Shape};
use crate::error::Result;
use crate::host::Permission;
use crate::ir::{Expr, Method, Path, Root, Special, Step};
use crate::lexer::{Opening, Token};

const PRIVATE_MEMBER: &str = "Security error: Call to private object member not allowed";
const DYNAMIC_MEMBER: &str = "Security error: Call to dynamic object member not allowed";

impl<'s> Parser<'s> {
    /// A variable or config variable, with what can follow only those.
    pub(super) fn variable_value(&mut self) -> Result<FlatExpr> {
        let (value, shape) = self.variable()?;
        let value = match (self.peek(), value) {
            (Token::Increment { decrement }, Expr::Path(mut place)) => {
                self.next();
                let is_plain = place.steps.is_empty();
                if self.dialect.variables_are_values && !is_plain && matches!(place.root, Root::Variable(_)) {
                    let copy = Path::new(std::mem::replace(&mut place.root, Root::Value(Expr::NULL)), Vec::new());
                    place.root = Root::Value(Expr::Group(Box::new(copy.into())));
                }
                Expr::Increment { place, decrement, post: true }
            }
            // Upstream's grammar takes this too, and then PHP refuses to write to the result of a call.
            (Token::Increment { decrement }, value) if matches!(shape, Shape::ConfigVariable) => {
                self.next();
                let place = Path::new(Root::Value(Expr::Group(Box::new(value))), Vec::new());
                Expr::Increment { place: place.into(), decrement, post: true }
            }
            (Token::InstanceOf, value) => {
                self.next();
                let class = match self.peek() {
                    Token::Name(name) | Token::Namespaced(name) => (self.next(), Expr::text(name)).1,
                    _ => self.nested(Self::variable)?.0,
                };
                Expr::InstanceOf(Box::new([value, class]))
            }
            (_, value) => return Ok(FlatExpr::from(value).shaped(shape)),
        };
        Ok(value.into())
    }

    fn variable(&mut self) -> Result<(Expr, Shape)> {
        if self.accept_mark(b'#') {
            return self.config_variable().map(|value| (value, Shape::ConfigVariable));
        }
        let name = self.variable_name()?;
        if self.accept_mark(b'@') {
            let property = self.expect_name()?.into();
            return Ok((Path::new(Root::VariableProperty(name, property), Vec::new()).into(), Shape::Variable));
        }
        let (name, keys) = if self.options.accepts_older_forms {
            let (name, indexes) = self.variable_of_sections(name)?;
            (name, [indexes, self.keys()?].concat())
        } else {
            (name, self.keys()?)
        };
        if self.is_next(Token::DoubleColon) {
            self.permit(Permission::DynamicClass)?;
        }
        let value = match self.peek() {
            // What is assigned to is not read.
            Token::Mark(b'=') => Path::new(Root::Variable(name), keys).into(),
            _ if name.as_text() == Some(b"smarty") && !keys.is_empty() => self.special_variable(keys)?,
            _ => self.read_variable(name, keys)?,
        };
        if self.is_next(Token::DoubleColon) {
            let class = self.ahead_of_tag(value);
            return Ok((self.class_member(class, None)?, Shape::Value));
        }
        Ok((self.members(value)?, Shape::Variable))
    }

    /// A use of a variable. If that is not cacheable, neither is the tag.
    pub(super) fn read_variable(&mut self, name: Expr, steps: Vec<Step>) -> Result<Expr> {
        if let Some(name) = name.as_text() {
            self.state.tag.nocache |= self.ask(|host| host.is_nocache_variable(name))?;
        }
        Ok(Path::new(Root::Variable(name), steps).into())
    }

    /// `$name`, which may be put together from words and tags: `$name_{$index}`.
    pub(super) fn variable_name(&mut self) -> Result<Expr> {
        let first = match self.peek() {
            Token::Variable(name) => Expr::text(name),
            Token::Dollar => Expr::text(""),
            _ => return Err(self.unexpected()),
        };
        self.next();
        if !self.is_next(Token::TagStart) {
            return Ok(first);
        }
        let mut parts = vec![first];
        loop {
            parts.push(match self.peek() {
                Token::Name(word) => (self.next(), Expr::text(word)).1,
                Token::TagStart => self.delimited_expression()?,
                _ => return Ok(Expr::Concat(parts)),
            });
        }
    }

    /// An expression between delimiters, which is not a tag of its own.
    fn delimited_expression(&mut self) -> Result<Expr> {
        (self.ahead, self.previous) = (None, self.lexer.at);
        if self.lexer.opening() != Opening::Plain {
            return Err(self.unexpected_last(""));
        }
        let value = self.inner_expression()?;
        self.expect(Token::TagEnd).map(|()| value)
    }

    pub(super) fn keys(&mut self) -> Result<Vec<Step>> {
        let mut keys = Vec::new();
        loop {
            keys.push(match self.peek() {
                Token::Mark(b'.') => Step::Index(self.dotted_key()?),
                Token::Mark(b'[') => self.bracketed_key()?,
                _ => return Ok(keys),
            });
            self.deepen(1)?;
        }
    }

    fn dotted_key(&mut self) -> Result<Expr> {
        self.next();
        match self.peek() {
            Token::Name(name) => Ok((self.next(), Expr::text(name)).1),
            Token::Digits(digits) => (self.next(), self.numeral(digits)).1,
            Token::TagStart => self.delimited_expression(),
            _ => {
                let name = self.variable_name()?;
                let property = if self.accept_mark(b'@') {
                    vec![Step::Property(Expr::text(self.expect_name()?))]
                } else {
                    Vec::new()
                };
                self.read_variable(name, property)
            }
        }
    }

    fn bracketed_key(&mut self) -> Result<Step> {
        self.next();
        let key =
            match (self.peek(), self.peek_second()) {
                (Token::Mark(b']'), _) => Step::Append,
                (Token::Name(section), Token::Mark(b']' | b'.')) => {
                    self.next();
                    let property = if self.accept_mark(b'.') { self.expect_name()? } else { b"index" };
                    Step::Index(self.special_variable(
                        [b"section", section, property].map(|key| Step::Index(Expr::text(key))).into(),
                    )?)
                }
                _ => Step::Index(self.inner_expression()?),
            };
        self.expect(Token::Mark(b']')).map(|()| key)
    }

    /// What follows the first `#`.
    fn config_variable(&mut self) -> Result<Expr> {
        let name = match self.peek() {
            Token::Name(name) => (self.next(), Expr::text(name)).1,
            _ => self.nested(Self::variable)?.0,
        };
        self.expect(Token::Mark(b'#'))?;
        let keys = self.keys()?;
        Ok(self.config_element(name, keys))
    }

    /// Keys apply only to a config variable that is an array.
    pub(super) fn config_element(&mut self, name: Expr, keys: Vec<Step>) -> Expr {
        let value = Expr::Special(Special::Config, Some(Box::new(name)));
        if keys.is_empty() {
            return value;
        }
        let kept = self.new_temporary();
        let is_array = Expr::php("is_array", vec![Expr::Keep(kept, Box::new(value))]);
        Expr::Group(Box::new(Expr::Ternary(Box::new([is_array, Expr::Temporary(kept).followed_by(keys), Expr::NULL]))))
    }

    /// Any `->property` and `->method()` after a value. A `?->` that meets null skips all that follow it.
    pub(super) fn members(&mut self, mut value: Expr) -> Result<Expr> {
        let mut guarded = Vec::new();
        while let arrow @ (Token::Arrow | Token::NullSafeArrow) = self.peek() {
            self.next();
            self.deepen(CALL_COST)?;
            if arrow == Token::NullSafeArrow {
                self.state.unit.uses_added_operators = true;
                self.deepen(CALL_COST)?;
                let object = self.new_temporary();
                guarded.push((object, std::mem::replace(&mut value, Expr::Temporary(object))));
            }
            value = self.member(value)?;
        }
        Ok(guarded.into_iter().rfold(value, |rest, (kept, object)| Expr::NullSafe(kept, Box::new([object, rest]))))
    }

    /// What follows an arrow.
    fn member(&mut self, target: Expr) -> Result<Expr> {
        if let Some(name) = self.method_name()? {
            let arguments = self.arguments().and_then(|arguments| self.resolve_all(arguments))?;
            return Ok(Expr::Method(Box::new(Method { target, name, arguments, is_static: false })));
        }
        let steps = match self.peek() {
            Token::Name(name) if self.peek_second() != Token::TagStart => {
                self.next();
                self.forbid(name.starts_with(b"_"), PRIVATE_MEMBER)?;
                std::iter::once(Step::Property(Expr::text(name))).chain(self.keys()?).collect()
            }
            _ => vec![Step::Property(self.computed_property()?)],
        };
        Ok(target.followed_by(steps))
    }

    /// The keys after a computed name belong to the name.
    fn computed_property(&mut self) -> Result<Expr> {
        let name = match self.peek() {
            Token::Name(prefix) => Expr::Concat(vec![(self.next(), Expr::text(prefix)).1, self.keyed_expression()?]),
            Token::TagStart => self.keyed_expression()?,
            _ => {
                let (name, keys) = (self.variable_name()?, self.keys()?);
                self.read_variable(name, keys)?
            }
        };
        self.forbid(true, DYNAMIC_MEMBER).map(|()| name)
    }

    fn keyed_expression(&mut self) -> Result<Expr> {
        Ok(self.delimited_expression()?.followed_by(self.keys()?))
    }

    /// Reads a name if a method's arguments follow it.
    fn method_name(&mut self) -> Result<Option<Expr>> {
        let name = match (self.peek(), self.peek_second()) {
            (Token::Name(name), Token::Mark(b'(')) => {
                self.forbid(name.starts_with(b"_"), PRIVATE_MEMBER).map(|()| Expr::text(name))?
            }
            (Token::Variable(name), Token::Mark(b'(')) => {
                self.forbid(true, DYNAMIC_MEMBER)?;
                let variable = self.read_variable(Expr::text(name), Vec::new())?;
                self.ahead_of_tag(variable)
            }
            _ => return Ok(None),
        };
        self.next();
        Ok(Some(name))
    }

    fn forbid(&mut self, applies: bool, message: &str) -> Result<()> {
        if applies && self.options.policy.is_some() { Err(self.fault(message)) } else { Ok(()) }
    }

    /// `Class::…`
    pub(super) fn named_class_member(&mut self, class: &[u8]) -> Result<Expr> {
        if class.eq_ignore_ascii_case(b"self") || class.eq_ignore_ascii_case(b"parent") {
            return Err(
                self.fault([b"static class '", class, b"' is undefined or not allowed by security setting"].concat())
            );
        }
        self.class_member(Expr::NULL, Some(class))
    }

    /// What follows `::`, on a computed class or else a `named` one.
    fn class_member(&mut self, computed: Expr, named: Option<&[u8]>) -> Result<Expr> {
        self.next();
        let (token, start) = (self.peek(), self.lexer.at);
        let (Token::Name(name) | Token::Variable(name)) = token else { return Err(self.unexpected()) };
        let method = self.method_name()?;
        let arguments = if method.is_some() { self.arguments()? } else { (self.next(), Vec::new()).1 };
        let (arguments, mut class) = (self.resolve_all(arguments)?, computed);
        let mut spelled = Vec::new();
        if let Some(named) = named {
            self.permit(match token {
                _ if method.is_some() => Permission::StaticMethod { class: named, name },
                Token::Name(_) => Permission::StaticConstant { class: named, name },
                _ => Permission::StaticProperty { class: named, name },
            })?;
            spelled = match method {
                Some(_) => [name, b"(", &crate::php::generated_source_of_list(&arguments, self.dialect), b")"].concat(),
                None => self.source()[start..self.lexer.at].to_vec(),
            };
            class = Expr::text(self.ask(|host| host.class(named))?);
        }
        let member = match (method, token) {
            (Some(name), _) => Expr::Method(Box::new(Method { target: class, name, arguments, is_static: true })),
            (None, Token::Name(_)) => Expr::Special(Special::ClassConstant(name.into()), Some(Box::new(class))),
            (None, _) => Path::new(Root::StaticProperty(class, name.into()), self.keys()?).into(),
        };
        let value = self.members(member)?;
        // Upstream gets to the class only after the calls that follow, and so after any classes in their arguments.
        named.map_or(Ok(()), |named| self.ask(|host| host.note_class_member(named, &spelled)))?;
        Ok(value)
    }
}
