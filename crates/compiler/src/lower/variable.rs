//! Variables, and the keys, properties and methods below them.

use smarty_syntax::{Kind, Node, Operator, Parts, Symbol};

use super::Lowerer;
use super::errors::CALL_COST;
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Shape};
use crate::host::Permission;
use crate::ir::{Expr, Method, Path, Root, Special, Step};

const PRIVATE_MEMBER: &str = "Security error: Call to private object member not allowed";
const DYNAMIC_MEMBER: &str = "Security error: Call to dynamic object member not allowed";

impl<'s> Lowerer<'s> {
    /// A variable or config variable, with its steps.
    pub fn variable(&mut self, node: Node) -> Result<FlatExpr> {
        self.variable_and_shape(node).map(|(value, shape)| FlatExpr::from(value).shaped(shape))
    }

    /// `$a++` or `++$a`.
    pub fn increment(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let is_decrement = |operator: Node| operator.kind() == Kind::Operator(Operator::Decrement);
        let first = self.part(parts)?;
        if first.is_leaf() {
            let variable = self.part(parts)?;
            let place = Box::new(Path::new(Root::Variable(self.variable_name(&mut variable.parts())?), Vec::new()));
            let increment = Expr::Increment { place, decrement: is_decrement(first), post: false };
            return Ok(FlatExpr::from(increment).shaped(Shape::Compound));
        }
        let ((value, shape), operator) = (self.variable_and_shape(first)?, self.part(parts)?);
        let place = match value {
            Expr::Path(mut place) => {
                if self.dialect.variables_are_values
                    && !place.steps.is_empty()
                    && matches!(place.root, Root::Variable(_))
                {
                    let copy = Path::new(std::mem::replace(&mut place.root, Root::Value(Expr::NULL)), Vec::new());
                    place.root = Root::Value(Expr::Group(Box::new(copy.into())));
                }
                place
            }
            // Upstream's grammar takes this too, and then PHP refuses to write to the result of a call.
            _ if shape == Shape::ConfigVariable => {
                Path::new(Root::Value(Expr::Group(Box::new(value))), Vec::new()).into()
            }
            // A part of `$smarty` that is no variable, such as `$smarty.now`.
            _ => {
                self.log.blame(operator.text());
                let expected = [b"\", expected one of: \"", self.options.right_delimiter, b"\""].concat();
                return Err(self.fault([b" - Unexpected \"", operator.text(), &expected].concat()));
            }
        };
        Ok(Expr::Increment { place, decrement: is_decrement(operator), post: true }.into())
    }

    pub fn instance_of(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let variable = self.part(parts)?;
        let (value, _) = self.variable_and_shape(variable)?;
        self.part(parts)?;
        Ok(Expr::InstanceOf(Box::new([value, self.name_or_variable(parts)?])).into())
    }

    /// The next part, where the grammar has a fixed name or a variable that holds one.
    fn name_or_variable(&mut self, parts: &mut Parts) -> Result<Expr> {
        if parts.is_next(Kind::Name) {
            return self.part_text(parts).map(Expr::text);
        }
        self.nested(|lowerer| lowerer.part(parts).and_then(|node| lowerer.variable_and_shape(node)))
            .map(|(value, _)| value)
    }

    fn variable_and_shape(&mut self, node: Node) -> Result<(Expr, Shape)> {
        let parts = &mut node.parts();
        if node.kind() == Kind::ConfigVariable {
            return self.config_variable(parts).map(|value| (value, Shape::ConfigVariable));
        }
        let (name, keys) = self.name_and_keys(parts)?;
        if let Some(property) = self.loop_property_name(parts)? {
            return Ok((Path::new(Root::VariableProperty(name, property.into()), Vec::new()).into(), Shape::Variable));
        }
        let is_class = parts.is_next(Kind::StaticMember);
        if is_class {
            self.permit(Permission::DynamicClass)?;
        }
        let value = match node.kind() {
            // What is assigned to is not read.
            Kind::Target => Path::new(Root::Variable(name), keys).into(),
            _ if name.as_text() == Some(b"smarty") && !keys.is_empty() => self.special_variable(keys)?,
            _ => self.read_variable(name, keys)?,
        };
        if is_class {
            let class = self.ahead_of_tag(value);
            return Ok((self.class_member(class, None, parts)?, Shape::Value));
        }
        Ok((self.members(value, parts)?, Shape::Variable))
    }

    /// A variable's name, and the keys that follow it. The first Smarty's `$outer/inner/name` is `$name[outer][inner]`.
    pub fn name_and_keys(&mut self, parts: &mut Parts) -> Result<(Expr, Vec<Step>)> {
        let (mut name, mut keys) = (self.variable_name(parts)?, Vec::new());
        while let Some(step) = parts.accept(Kind::SectionStep) {
            self.deepen(1)?;
            keys.push(Step::Index(self.section_property(name.as_text().unwrap_or_default(), b"index")?));
            (name, self.location.offset) = (Expr::text(&step.text()[1..]), step.span().end);
        }
        self.keys(keys, parts).map(|keys| (name, keys))
    }

    /// The name in any `@name` that comes next.
    fn loop_property_name(&mut self, parts: &mut Parts) -> Result<Option<&'s [u8]>> {
        let Some(mut step) = parts.accept(Kind::LoopProperty).map(Node::parts) else { return Ok(None) };
        self.part(&mut step)?;
        self.part_text(&mut step).map(Some)
    }

    /// A use of a variable. If that is not cacheable, neither is the tag.
    pub fn read_variable(&mut self, name: Expr, steps: Vec<Step>) -> Result<Expr> {
        if let Some(name) = name.as_text() {
            self.state.tag.nocache |= self.ask(|host| host.is_nocache_variable(name))?;
        }
        Ok(Path::new(Root::Variable(name), steps).into())
    }

    /// `$name`, which may be put together from words and expressions: `$name_{$index}`.
    pub fn variable_name(&mut self, parts: &mut Parts) -> Result<Expr> {
        let first = Expr::text(&self.part(parts)?.text()[1..]);
        if !parts.is_next(Kind::Embedded) {
            return Ok(first);
        }
        let mut pieces = vec![first];
        while parts.is_next(Kind::Name) || parts.is_next(Kind::Embedded) {
            let part = self.part(parts)?;
            pieces.push(if part.is_leaf() { Expr::text(part.text()) } else { self.enclosed(&mut part.parts())? });
        }
        Ok(Expr::Concat(pieces))
    }

    /// Adds the keys and indexes that come next to a list of steps.
    fn keys(&mut self, mut steps: Vec<Step>, parts: &mut Parts) -> Result<Vec<Step>> {
        while let Some(step) = parts.next_if(|kind| matches!(kind, Kind::Key | Kind::Index)) {
            let inside = &mut step.parts();
            self.part(inside)?;
            steps.push(if step.kind() == Kind::Key { Step::Index(self.key(inside)?) } else { self.index(inside)? });
            self.deepen(1)?;
        }
        Ok(steps)
    }

    /// What follows a dot.
    fn key(&mut self, parts: &mut Parts) -> Result<Expr> {
        let key = self.part(parts)?;
        let inside = &mut key.parts();
        match key.kind() {
            Kind::Name => Ok(Expr::text(key.text())),
            Kind::Number => self.numeral(key.text()),
            Kind::Embedded => self.enclosed(inside),
            _ => {
                let (name, property) = (self.variable_name(inside)?, self.loop_property_name(inside)?);
                self.read_variable(name, Vec::from_iter(property.map(|name| Step::Property(Expr::text(name)))))
            }
        }
    }

    /// What follows an opening bracket.
    fn index(&mut self, parts: &mut Parts) -> Result<Step> {
        let key = match parts.peek().map(Node::kind) {
            Some(Kind::Symbol(Symbol::CloseBracket)) => Step::Append,
            Some(Kind::Name) => {
                let section = self.part_text(parts)?;
                let has_property = parts.accept(Kind::Symbol(Symbol::Dot)).is_some();
                let property = if has_property { self.part_text(parts)? } else { b"index" };
                Step::Index(self.section_property(section, property)?)
            }
            _ => Step::Index(self.inner_expression(parts)?),
        };
        self.part(parts).map(|_| key)
    }

    /// `$smarty.section.SECTION.PROPERTY`
    fn section_property(&mut self, section: &[u8], property: &[u8]) -> Result<Expr> {
        self.special_variable([b"section", section, property].map(|key| Step::Index(Expr::text(key))).into())
    }

    /// The first Smarty's `%section.property%`.
    pub fn percent_property(&mut self, node: Node) -> Result<FlatExpr> {
        let mut names = node.parts().filter(|part| part.kind() == Kind::Name).map(Node::text);
        self.location.offset = node.span().end;
        self.section_property(names.next().unwrap_or_default(), names.next().unwrap_or_default()).map(FlatExpr::from)
    }

    fn config_variable(&mut self, parts: &mut Parts) -> Result<Expr> {
        self.part(parts)?;
        let name = self.name_or_variable(parts)?;
        self.part(parts)?;
        let keys = self.keys(Vec::new(), parts)?;
        self.next_part(parts)?;
        Ok(self.config_element(name, keys))
    }

    /// Keys apply only to a config variable that is an array.
    pub fn config_element(&mut self, name: Expr, keys: Vec<Step>) -> Expr {
        let value = Expr::Special(Special::Config, Some(Box::new(name)));
        if keys.is_empty() {
            return value;
        }
        let kept = self.new_temporary();
        let is_array = Expr::php("is_array", vec![Expr::Keep(kept, Box::new(value))]);
        Expr::Group(Box::new(Expr::Ternary(Box::new([is_array, Expr::Temporary(kept).followed_by(keys), Expr::NULL]))))
    }

    /// Any `->property` and `->method()` after a value. A `?->` that meets null skips all that follow it.
    pub fn members(&mut self, mut value: Expr, parts: &mut Parts) -> Result<Expr> {
        let mut guarded = Vec::new();
        while let Some(member) = self.next_part(parts)? {
            let inside = &mut member.parts();
            let arrow = self.part(inside)?;
            self.deepen(CALL_COST)?;
            if arrow.kind() == Kind::Symbol(Symbol::NullSafeArrow) {
                self.state.unit.uses_added_operators = true;
                self.deepen(CALL_COST)?;
                let object = self.new_temporary();
                guarded.push((object, std::mem::replace(&mut value, Expr::Temporary(object))));
            }
            let name = self.part(inside)?;
            value = self.member(value, name, parts)?;
        }
        Ok(guarded.into_iter().rfold(value, |rest, (kept, object)| Expr::NullSafe(kept, Box::new([object, rest]))))
    }

    /// The member of a name, with its arguments or its keys.
    fn member(&mut self, target: Expr, name: Node, parts: &mut Parts) -> Result<Expr> {
        if parts.is_next(Kind::Arguments) {
            let name = self.method_name(name)?;
            let arguments = self.arguments(parts).and_then(|arguments| self.resolve_all(arguments))?;
            return Ok(Expr::Method(Box::new(Method { target, name, arguments, is_static: false })));
        }
        let steps = if name.kind() == Kind::Name {
            self.forbid(name.text().starts_with(b"_"), PRIVATE_MEMBER)?;
            self.keys(vec![Step::Property(Expr::text(name.text()))], parts)?
        } else {
            vec![Step::Property(self.computed_property(name)?)]
        };
        Ok(target.followed_by(steps))
    }

    /// The keys after a computed name belong to the name.
    fn computed_property(&mut self, node: Node) -> Result<Expr> {
        let parts = &mut node.parts();
        let name = if node.kind() == Kind::Variable {
            let (name, keys) = self.name_and_keys(parts)?;
            self.read_variable(name, keys)?
        } else {
            let (prefix, embedded) = (parts.accept(Kind::Name), self.part(parts)?);
            let name = self.enclosed(&mut embedded.parts())?.followed_by(self.keys(Vec::new(), parts)?);
            match prefix {
                Some(prefix) => Expr::Concat(vec![Expr::text(prefix.text()), name]),
                None => name,
            }
        };
        self.next_part(parts)?;
        if self.options.policy.is_some() { Err(self.fault_after_next_token(DYNAMIC_MEMBER)) } else { Ok(name) }
    }

    /// A method's name, which is a word or a plain variable.
    fn method_name(&mut self, name: Node) -> Result<Expr> {
        self.location.offset = name.span().end;
        let Some(variable) = name.text().strip_prefix(b"$") else {
            return self.forbid(name.text().starts_with(b"_"), PRIVATE_MEMBER).map(|()| Expr::text(name.text()));
        };
        self.forbid(true, DYNAMIC_MEMBER)?;
        let variable = self.read_variable(Expr::text(variable), Vec::new())?;
        Ok(self.ahead_of_tag(variable))
    }

    fn forbid(&mut self, applies: bool, message: &str) -> Result<()> {
        if applies && self.options.policy.is_some() { Err(self.fault(message)) } else { Ok(()) }
    }

    /// `Class::…`
    pub fn named_class_member(&mut self, parts: &mut Parts) -> Result<FlatExpr> {
        let class = self.part_text(parts)?;
        if class.eq_ignore_ascii_case(b"self") || class.eq_ignore_ascii_case(b"parent") {
            self.log.blame(class);
            return Err(
                self.fault([b"static class '", class, b"' is undefined or not allowed by security setting"].concat())
            );
        }
        self.class_member(Expr::NULL, Some(class), parts).map(FlatExpr::from)
    }

    /// `::member` and the steps after it, on a computed class or else a `named` one.
    fn class_member(&mut self, computed: Expr, named: Option<&[u8]>, parts: &mut Parts) -> Result<Expr> {
        let mut step = self.part(parts)?.parts();
        self.part(&mut step)?;
        let written = self.part(&mut step)?;
        let is_constant = written.kind() == Kind::Name;
        let name = &written.text()[usize::from(!is_constant)..];
        let method = parts.is_next(Kind::Arguments).then(|| self.method_name(written)).transpose()?;
        let arguments = if method.is_some() { self.arguments(parts)? } else { Vec::new() };
        let (arguments, mut class) = (self.resolve_all(arguments)?, computed);
        let mut spelled = Vec::new();
        if let Some(named) = named {
            self.permit(match method {
                Some(_) => Permission::StaticMethod { class: named, name },
                None if is_constant => Permission::StaticConstant { class: named, name },
                None => Permission::StaticProperty { class: named, name },
            })?;
            spelled = match method {
                Some(_) => [name, b"(", &crate::php::generated_source_of_list(&arguments, self.dialect), b")"].concat(),
                None => written.text().to_vec(),
            };
            class = Expr::text(self.ask(|host| host.class(named))?);
        }
        let member = match method {
            Some(name) => Expr::Method(Box::new(Method { target: class, name, arguments, is_static: true })),
            None if is_constant => Expr::Special(Special::ClassConstant(name.into()), Some(Box::new(class))),
            None => Path::new(Root::StaticProperty(class, name.into()), self.keys(Vec::new(), parts)?).into(),
        };
        let value = self.members(member, parts)?;
        // Upstream gets to the class only after the calls that follow, and so after any classes in their arguments.
        named.map_or(Ok(()), |named| self.ask(|host| host.note_class_member(named, &spelled)))?;
        Ok(value)
    }
}
