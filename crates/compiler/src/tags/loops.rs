//! `{foreach}`, `{section}`, `{for}`, `{break}` and `{continue}`.

use super::attributes::{Checked, Rules, identifier};
use super::mentions::{Mentions, Owner};
use super::state::Opened;
use crate::bytecode::{BinaryOp, LoopProperties, UnaryOp};
use crate::error::Result;
use crate::flat_expr::FlatExpr;
use crate::flat_expr::Infix;
use crate::ir::{Expr, Foreach, Line, Name, Path, Root, Section, Step, Stmt};
use crate::lower::{Attribute, Lowerer, Target};

#[derive(Clone, Copy, PartialEq)]
pub enum LoopKind {
    Foreach,
    Section,
}

/// The last part of a `{for}` in C's style.
pub enum Update {
    Step { decrement: bool },
    Set(FlatExpr),
}

const COMMON: [&str; 6] = ["first", "last", "index", "iteration", "show", "total"];
const OF_SECTIONS: [&str; 4] = ["rownum", "index_prev", "index_next", "loop"];

impl LoopKind {
    pub fn tag(self) -> &'static str {
        if self == Self::Foreach { "foreach" } else { "section" }
    }

    fn else_tag(self) -> &'static [u8] {
        if self == Self::Foreach { b"foreachelse" } else { b"sectionelse" }
    }

    /// Whether `$smarty.TAG.NAME` has a property.
    pub fn has_property(self, name: &[u8]) -> bool {
        COMMON.iter().chain(OF_SECTIONS.iter().filter(|_| self == Self::Section)).any(|known| known.as_bytes() == name)
    }
}

/// The variable that holds a named loop's properties.
pub fn record_name(kind: LoopKind, name: &[u8]) -> Name {
    [b"__smarty_", kind.tag().as_bytes(), b"_", name].concat()
}

fn properties(wanted: impl Fn(&str) -> bool, kind: LoopKind) -> LoopProperties {
    let (first, last, show) = (wanted("first"), wanted("last"), wanted("show"));
    let (implies, of_section) = (kind == LoopKind::Foreach, |name| kind == LoopKind::Section && wanted(name));
    LoopProperties {
        first,
        last,
        show,
        index: wanted("index") || (implies && first),
        iteration: wanted("iteration") || (implies && last),
        total: wanted("total") || (implies && (last || show)),
        key: wanted("key"),
        rownum: of_section("rownum"),
        index_prev: of_section("index_prev"),
        index_next: of_section("index_next"),
        length: of_section("loop"),
    }
}

impl<'s> Lowerer<'s> {
    /// The properties that the template mentions for a loop, or that are `declared`.
    fn wanted(&self, owner: Owner, name: &[u8], declared: &[Name], kind: LoopKind) -> LoopProperties {
        let find = || Mentions::find(self.source, self.options.accepts_older_forms);
        let mentioned = self.state.mentions.get_or_init(find).of(owner, name);
        properties(|property| mentioned.has(property) || declared.iter().any(|name| name == property.as_bytes()), kind)
    }

    /// The `properties` attribute.
    fn declared_properties(&mut self, attributes: &mut Checked, is_valid: impl Fn(&[u8]) -> bool) -> Result<Vec<Name>> {
        let names: Vec<Name> = match self.take(attributes, "properties")? {
            Some(Expr::Array(entries)) => {
                entries.iter().filter_map(|(_, name)| name.as_text().map(Name::from)).collect()
            }
            single => single.iter().filter_map(|name| name.as_text().map(Name::from)).collect(),
        };
        match names.iter().find(|name| !is_valid(name)) {
            Some(invalid) => Err(self.fault_about("Invalid property ", invalid, "")),
            None => Ok(names),
        }
    }

    /// An attribute that must be a name.
    fn loop_name(&mut self, attributes: &mut Checked, attribute: &str) -> Result<Option<Name>> {
        let Some(value) = attributes.take(attribute) else { return Ok(None) };
        let variable = value
            .single()
            .and_then(Expr::as_variable)
            .filter(|_| attribute != "name" && self.dialect.loop_names_may_be_variables);
        let name = identifier(&value).or(variable.map(Name::from));
        name.map(Some)
            .ok_or_else(|| self.fault_about("", attribute.as_bytes(), " attribute/variable has illegal value"))
    }

    pub fn foreach(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        self.note_nocache_flag(&attributes);
        let (optional, positional) = (&["name", "key", "properties"], &["from", "item", "key", "name"]);
        let mut attributes = self.check(
            attributes,
            &Rules { required: &["from", "item"], optional: Some(optional), positional, ..Rules::NONE },
        )?;
        let item = self.loop_name(&mut attributes, "item")?.unwrap_or_default();
        let (key, name) = (self.loop_name(&mut attributes, "key")?, self.loop_name(&mut attributes, "name")?);
        let from = self.resolve(attributes.require("from"))?;
        for (attribute, variable) in [("item", Some(item.as_slice())), ("key", key.as_deref())] {
            if let Some(same) =
                variable.filter(|_| self.dialect.loop_names_may_be_variables && variable == from.as_variable())
            {
                return Err(self.fault_about(
                    &format!("'{attribute}' and 'from' may not have same variable name "),
                    same,
                    "",
                ));
            }
        }
        let kind = LoopKind::Foreach;
        let declared = self.declared_properties(&mut attributes, |property| {
            kind.has_property(property) || (property == b"key" && name.is_none())
        })?;
        let item_properties = self.wanted(Owner::Item, &item, &declared, kind);
        let record_properties =
            name.as_ref().map(|name| self.wanted(Owner::Foreach, name, &[], kind)).unwrap_or_default();
        let record = name.map(|name| record_name(kind, &name));
        self.open(b"foreach", Opened::Plain);
        self.emit_swallowing(Stmt::Foreach(Box::new(Foreach {
            from,
            item,
            key,
            item_properties,
            record,
            record_properties,
        })));
        Ok(())
    }

    pub fn section(&mut self, mut attributes: Vec<Attribute<'s>>) -> Result<()> {
        let may_be_loop = |attribute: &Attribute| attribute.name.is_none_or(|name| name == b"loop");
        if self.options.accepts_older_forms && !attributes.iter().any(may_be_loop) {
            attributes.push(Attribute { name: Some(b"loop"), value: Expr::int(1).into() });
        }
        let (required, optional) = (&["name", "loop"], &["start", "step", "max", "show", "properties"]);
        let mut attributes =
            self.check(attributes, &Rules { required, optional: Some(optional), positional: required, ..Rules::NONE })?;
        let (name, kind) = (self.loop_name(&mut attributes, "name")?.unwrap_or_default(), LoopKind::Section);
        let declared = self.declared_properties(&mut attributes, |property| kind.has_property(property))?;
        let over = attributes.require("loop");
        let over = match over.as_number() {
            Some(number) => Expr::int(number),
            None => Expr::Silenced(Box::new(self.resolve(over)?)),
        };
        let mut number = |attribute: &str| {
            let cast = |value: FlatExpr| {
                value.as_number().map_or_else(
                    || self.resolve(value.silenced().prefixed(UnaryOp::ToInt)),
                    |number| Ok(Expr::int(number)),
                )
            };
            attributes.take(attribute).map(cast).transpose()
        };
        let [start, step, max] = [number("start")?, number("step")?, number("max")?];
        let show = attributes.take("show").map(|show| self.resolve(show.prefixed(UnaryOp::ToBool))).transpose()?;
        let properties = self.wanted(Owner::Section, &name, &declared, kind);
        self.open(b"section", Opened::Section(name.clone()));
        self.emit_swallowing(Stmt::Section(Box::new(Section {
            record: record_name(kind, &name),
            properties,
            over,
            limits: [start, step, max, show],
        })));
        Ok(())
    }

    pub fn loop_else(&mut self, kind: LoopKind, attributes: Vec<Attribute<'s>>) -> Result<()> {
        self.check_strictly(attributes, &Rules::NONE)?;
        self.reopen(&[kind.tag().as_bytes()], kind.else_tag()).map(|()| self.emit_swallowing(Stmt::LoopElse))
    }

    pub fn end_loop(&mut self, kind: LoopKind) -> Result<()> {
        self.close(&[kind.tag().as_bytes(), kind.else_tag()]).map(|_| self.emit_swallowing(Stmt::EndLoop))
    }

    /// `{for $i = first to last}`. Its state is in the variable's properties, where templates can read it.
    pub fn counting_for(
        &mut self,
        (target, first): (Target, FlatExpr),
        last: FlatExpr,
        attributes: Vec<Attribute<'s>>,
    ) -> Result<()> {
        self.note_nocache_flag(&attributes);
        let mut attributes = self.check(attributes, &Rules { optional: Some(&["max", "step"]), ..Rules::NONE })?;
        let (counter, name) = (place(target.clone()), target.name);
        let property =
            |property: &str| Expr::from(Path::new(Root::VariableProperty(name.clone(), property.into()), Vec::new()));
        let test = |op, left: &str, right: Expr| Expr::binary(op, property(left), right);

        let (one, first_group, last_group) = (Expr::int(1), self.group(first.clone())?, self.group(last.clone())?);
        let upwards = last.with(BinaryOp::Add, one.clone()).with(BinaryOp::Subtract, first_group);
        let downwards = first.clone().with(BinaryOp::Subtract, last_group).with(BinaryOp::Add, one.clone());
        let span = FlatExpr::from(test(BinaryOp::Greater, "step", Expr::int(0)))
            .joined(Infix::Question, upwards)
            .joined(Infix::Colon, downwards);
        let mut total = Expr::php(
            "ceil",
            vec![Expr::binary(BinaryOp::Divide, self.group(span)?, Expr::php("abs", vec![property("step")]))],
        );
        if let Some(max) = self.take(&mut attributes, "max")? {
            total = Expr::php("min", vec![total, max]);
        }
        let (step, first, line) =
            (self.take(&mut attributes, "step")?.unwrap_or(one.clone()), self.resolve(first)?, self.line());
        let advance = [
            Stmt::Store(counter.clone(), Expr::binary(BinaryOp::Add, counter.clone(), property("step"))),
            Stmt::Store(property("iteration"), test(BinaryOp::Add, "iteration", one.clone())),
        ];
        let statements = [
            Stmt::DeclareCounter(name.clone()),
            Stmt::Store(property("step"), step),
            Stmt::Store(property("total"), Expr::unary(UnaryOp::ToInt, total)),
            Stmt::If(test(BinaryOp::Greater, "total", Expr::int(0))),
            Stmt::Store(counter, first),
            Stmt::Store(property("iteration"), one.clone()),
            Stmt::While {
                condition: test(BinaryOp::LessOrEqual, "iteration", property("total")),
                step: advance.map(|step| Line(line, step)).into(),
            },
            Stmt::Store(property("first"), test(BinaryOp::Identical, "iteration", one)),
            Stmt::Store(property("last"), test(BinaryOp::Identical, "iteration", property("total"))),
        ];
        statements.into_iter().for_each(|statement| self.emit_swallowing(statement));
        self.open(b"for", Opened::Plain);
        Ok(())
    }

    /// `{for $i = 0; $i < 3; $i++}`
    pub fn general_for(
        &mut self,
        starts: Vec<(Target, FlatExpr)>,
        condition: FlatExpr,
        counter: Path,
        update: Update,
        attributes: Vec<Attribute<'s>>,
    ) -> Result<()> {
        self.note_nocache_flag(&attributes);
        self.check(attributes, &Rules::NONE)?;
        for (target, value) in starts {
            let value = self.resolve(value)?;
            self.emit(Stmt::DeclareCounter(target.name.clone()));
            self.emit(Stmt::Store(place(target), value));
        }
        let step = match update {
            Update::Step { decrement } => {
                Stmt::Evaluate(Expr::Increment { place: Box::new(counter), decrement, post: true })
            }
            Update::Set(value) => Stmt::Store(counter.into(), self.resolve(value)?),
        };
        let (condition, step) = (self.resolve(condition)?, vec![Line(self.line(), step)]);
        self.emit(Stmt::If(condition.clone()));
        self.emit_swallowing(Stmt::While { condition, step });
        self.open(b"for", Opened::Plain);
        Ok(())
    }

    pub fn for_else(&mut self, attributes: Vec<Attribute<'s>>) -> Result<()> {
        self.check_strictly(attributes, &Rules::NONE)?;
        self.reopen(&[b"for"], b"forelse")?;
        self.emit(Stmt::EndLoop);
        self.emit_swallowing(Stmt::Else);
        Ok(())
    }

    pub fn end_for(&mut self) -> Result<()> {
        if self.close(&[b"for", b"forelse"])?.name == b"for" {
            self.emit(Stmt::EndLoop);
        }
        self.emit_swallowing(Stmt::EndIf);
        Ok(())
    }

    pub fn leave_loop(&mut self, attributes: Vec<Attribute<'s>>, continues: bool) -> Result<()> {
        let mut attributes =
            self.check(attributes, &Rules { optional: Some(&["levels"]), positional: &["levels"], ..Rules::NONE })?;
        if attributes.flag("nocache") {
            return Err(self.tag_fault("nocache option not allowed"));
        }
        let levels = attributes.take("levels").map_or(Some(1), |levels| levels.as_number());
        let levels = levels.ok_or_else(|| self.tag_fault("level attribute must be a numeric constant"))?;
        let mut loops =
            self.state.open.iter().rev().filter(|tag| matches!(tag.name, b"for" | b"foreach" | b"while" | b"section"));
        if levels < 1 || loops.nth(levels as usize - 1).is_none() {
            if levels >= 1 && !self.host.plugins_tags().is_empty() {
                return Err(self
                    .unsupported("{break} or {continue} leaves a plugin's loop, which smarty_native does not offer."));
            }
            return Err(
                self.tag_fault(format!("cannot {} {levels} level(s)", if continues { "continue" } else { "break" }))
            );
        }
        self.emit_swallowing(Stmt::Break { levels: levels as u32, continues });
        Ok(())
    }
}

fn place(Target { name, keys }: Target) -> Expr {
    Path::new(Root::Variable(name), keys.into_iter().map(|key| key.map_or(Step::Append, Step::Index)).collect()).into()
}
