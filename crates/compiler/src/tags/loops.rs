//! `{foreach}`, `{section}`, `{for}`, `{break}` and `{continue}`.

use super::attributes::{self, AttributeRules, CheckedAttributes, identifier};
use super::mentions::{Mentions, Owner};
use crate::bytecode::{BinaryOp, LoopProperties, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{FlatExpr, Infix};
use crate::ir::{Expr, Foreach, Line, Name, Path, Root, Section, Step, Stmt};
use crate::lower::state::Opened;
use crate::lower::{AssignmentTarget, Attribute, Lowerer};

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

/// The properties that the template mentions for a loop, or that are `declared`.
fn wanted(lowerer: &Lowerer, owner: Owner, name: &[u8], declared: &[Name], kind: LoopKind) -> LoopProperties {
    let find = || Mentions::find(lowerer.source, lowerer.options.accepts_older_forms);
    let mentioned = lowerer.state.mentions.get_or_init(find).of(owner, name);
    properties(|property| mentioned.has(property) || declared.iter().any(|name| name == property.as_bytes()), kind)
}

/// The `properties` attribute.
fn declared_properties(
    lowerer: &mut Lowerer,
    attributes: &mut CheckedAttributes,
    is_valid: impl Fn(&[u8]) -> bool,
) -> Result<Vec<Name>> {
    let names: Vec<Name> = match attributes::take(lowerer, attributes, "properties")? {
        Some(Expr::Array(entries)) => entries.iter().filter_map(|(_, name)| name.as_text().map(Name::from)).collect(),
        single => single.iter().filter_map(|name| name.as_text().map(Name::from)).collect(),
    };
    match names.iter().find(|name| !is_valid(name)) {
        Some(invalid) => Err(lowerer.error_about("Invalid property ", invalid, "")),
        None => Ok(names),
    }
}

/// An attribute that must be a name.
fn loop_name(lowerer: &mut Lowerer, attributes: &mut CheckedAttributes, attribute: &str) -> Result<Option<Name>> {
    let Some(value) = attributes.take(attribute) else { return Ok(None) };
    let variable = value
        .single()
        .and_then(Expr::as_variable)
        .filter(|_| attribute != "name" && lowerer.dialect.loop_names_may_be_variables);
    let name = identifier(&value).or(variable.map(Name::from));
    name.map(Some).ok_or_else(|| lowerer.error_about("", attribute.as_bytes(), " attribute/variable has illegal value"))
}

pub fn foreach<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    attributes::note_nocache_flag(lowerer, &attributes);
    let (optional, positional) = (&["name", "key", "properties"], &["from", "item", "key", "name"]);
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { required: &["from", "item"], optional: Some(optional), positional, ..AttributeRules::NONE },
    )?;
    let item = loop_name(lowerer, &mut attributes, "item")?.unwrap_or_default();
    let (key, name) = (loop_name(lowerer, &mut attributes, "key")?, loop_name(lowerer, &mut attributes, "name")?);
    let from = lowerer.resolve(attributes.require("from"))?;
    for (attribute, variable) in [("item", Some(item.as_slice())), ("key", key.as_deref())] {
        if let Some(same) =
            variable.filter(|_| lowerer.dialect.loop_names_may_be_variables && variable == from.as_variable())
        {
            return Err(lowerer.error_about(
                &format!("'{attribute}' and 'from' may not have same variable name "),
                same,
                "",
            ));
        }
    }
    let kind = LoopKind::Foreach;
    let declared = declared_properties(lowerer, &mut attributes, |property| {
        kind.has_property(property) || (property == b"key" && name.is_none())
    })?;
    let item_properties = wanted(lowerer, Owner::Item, &item, &declared, kind);
    let record_properties =
        name.as_ref().map(|name| wanted(lowerer, Owner::Foreach, name, &[], kind)).unwrap_or_default();
    let record = name.map(|name| record_name(kind, &name));
    lowerer.open(b"foreach", Opened::Plain);
    lowerer.emit_swallowing(Stmt::Foreach(Box::new(Foreach {
        from,
        item,
        key,
        item_properties,
        record,
        record_properties,
    })));
    Ok(())
}

pub fn section<'s>(lowerer: &mut Lowerer<'s>, mut attributes: Vec<Attribute<'s>>) -> Result<()> {
    let may_be_loop = |attribute: &Attribute| attribute.name.is_none_or(|name| name == b"loop");
    if lowerer.options.accepts_older_forms && !attributes.iter().any(may_be_loop) {
        attributes.push(Attribute { name: Some(b"loop"), value: Expr::int(1).into() });
    }
    let (required, optional) = (&["name", "loop"], &["start", "step", "max", "show", "properties"]);
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { required, optional: Some(optional), positional: required, ..AttributeRules::NONE },
    )?;
    let (name, kind) = (loop_name(lowerer, &mut attributes, "name")?.unwrap_or_default(), LoopKind::Section);
    let declared = declared_properties(lowerer, &mut attributes, |property| kind.has_property(property))?;
    let over = attributes.require("loop");
    let over = match over.as_number() {
        Some(number) => Expr::int(number),
        None => Expr::Silenced(Box::new(lowerer.resolve(over)?)),
    };
    let mut number = |attribute: &str| {
        let cast = |value: FlatExpr| {
            value.as_number().map_or_else(
                || lowerer.resolve(value.silenced().prefixed(UnaryOp::ToInt)),
                |number| Ok(Expr::int(number)),
            )
        };
        attributes.take(attribute).map(cast).transpose()
    };
    let [start, step, max] = [number("start")?, number("step")?, number("max")?];
    let show = attributes.take("show").map(|show| lowerer.resolve(show.prefixed(UnaryOp::ToBool))).transpose()?;
    let properties = wanted(lowerer, Owner::Section, &name, &declared, kind);
    lowerer.open(b"section", Opened::Section(name.clone()));
    lowerer.emit_swallowing(Stmt::Section(Box::new(Section {
        record: record_name(kind, &name),
        properties,
        over,
        limits: [start, step, max, show],
    })));
    Ok(())
}

pub fn loop_else<'s>(lowerer: &mut Lowerer<'s>, kind: LoopKind, attributes: Vec<Attribute<'s>>) -> Result<()> {
    attributes::check_strictly(lowerer, attributes, &AttributeRules::NONE)?;
    lowerer.reopen(&[kind.tag().as_bytes()], kind.else_tag()).map(|()| lowerer.emit_swallowing(Stmt::LoopElse))
}

pub fn end_loop(lowerer: &mut Lowerer, kind: LoopKind) -> Result<()> {
    lowerer.close(&[kind.tag().as_bytes(), kind.else_tag()]).map(|_| lowerer.emit_swallowing(Stmt::EndLoop))
}

/// `{for $i = first to last}`. Its state is in the variable's properties, where templates can read it.
pub fn counting_for<'s>(
    lowerer: &mut Lowerer<'s>,
    (target, first): (AssignmentTarget, FlatExpr),
    last: FlatExpr,
    attributes: Vec<Attribute<'s>>,
) -> Result<()> {
    attributes::note_nocache_flag(lowerer, &attributes);
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { optional: Some(&["max", "step"]), ..AttributeRules::NONE },
    )?;
    let (counter, name) = (place(target.clone()), target.name);
    let property =
        |property: &str| Expr::from(Path::new(Root::VariableProperty(name.clone(), property.into()), Vec::new()));
    let test = |op, left: &str, right: Expr| Expr::binary(op, property(left), right);

    let (one, first_group, last_group) = (Expr::int(1), lowerer.group(first.clone())?, lowerer.group(last.clone())?);
    let upwards = last.with(BinaryOp::Add, one.clone()).with(BinaryOp::Subtract, first_group);
    let downwards = first.clone().with(BinaryOp::Subtract, last_group).with(BinaryOp::Add, one.clone());
    let span = FlatExpr::from(test(BinaryOp::Greater, "step", Expr::int(0)))
        .joined(Infix::Question, upwards)
        .joined(Infix::Colon, downwards);
    let mut total = Expr::php(
        "ceil",
        vec![Expr::binary(BinaryOp::Divide, lowerer.group(span)?, Expr::php("abs", vec![property("step")]))],
    );
    if let Some(max) = attributes::take(lowerer, &mut attributes, "max")? {
        total = Expr::php("min", vec![total, max]);
    }
    let (step, first, line) = (
        attributes::take(lowerer, &mut attributes, "step")?.unwrap_or(one.clone()),
        lowerer.resolve(first)?,
        lowerer.line(),
    );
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
    statements.into_iter().for_each(|statement| lowerer.emit_swallowing(statement));
    lowerer.open(b"for", Opened::Plain);
    Ok(())
}

/// `{for $i = 0; $i < 3; $i++}`
pub fn general_for<'s>(
    lowerer: &mut Lowerer<'s>,
    starts: Vec<(AssignmentTarget, FlatExpr)>,
    condition: FlatExpr,
    counter: Path,
    update: Update,
    attributes: Vec<Attribute<'s>>,
) -> Result<()> {
    attributes::note_nocache_flag(lowerer, &attributes);
    attributes::check(lowerer, attributes, &AttributeRules::NONE)?;
    for (target, value) in starts {
        let value = lowerer.resolve(value)?;
        lowerer.emit(Stmt::DeclareCounter(target.name.clone()));
        lowerer.emit(Stmt::Store(place(target), value));
    }
    let step = match update {
        Update::Step { decrement } => {
            Stmt::Evaluate(Expr::Increment { place: Box::new(counter), decrement, post: true })
        }
        Update::Set(value) => Stmt::Store(counter.into(), lowerer.resolve(value)?),
    };
    let (condition, step) = (lowerer.resolve(condition)?, vec![Line(lowerer.line(), step)]);
    lowerer.emit(Stmt::If(condition.clone()));
    lowerer.emit_swallowing(Stmt::While { condition, step });
    lowerer.open(b"for", Opened::Plain);
    Ok(())
}

pub fn for_else<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>) -> Result<()> {
    attributes::check_strictly(lowerer, attributes, &AttributeRules::NONE)?;
    lowerer.reopen(&[b"for"], b"forelse")?;
    lowerer.emit(Stmt::EndLoop);
    lowerer.emit_swallowing(Stmt::Else);
    Ok(())
}

pub fn end_for(lowerer: &mut Lowerer) -> Result<()> {
    if lowerer.close(&[b"for", b"forelse"])?.name == b"for" {
        lowerer.emit(Stmt::EndLoop);
    }
    lowerer.emit_swallowing(Stmt::EndIf);
    Ok(())
}

pub fn leave_loop<'s>(lowerer: &mut Lowerer<'s>, attributes: Vec<Attribute<'s>>, continues: bool) -> Result<()> {
    let mut attributes = attributes::check(
        lowerer,
        attributes,
        &AttributeRules { optional: Some(&["levels"]), positional: &["levels"], ..AttributeRules::NONE },
    )?;
    if attributes.flag("nocache") {
        return Err(lowerer.tag_error("nocache option not allowed"));
    }
    let levels = attributes.take("levels").map_or(Some(1), |levels| levels.as_number());
    let levels = levels.ok_or_else(|| lowerer.tag_error("level attribute must be a numeric constant"))?;
    let mut loops =
        lowerer.state.open.iter().rev().filter(|tag| matches!(tag.name, b"for" | b"foreach" | b"while" | b"section"));
    if levels < 1 || loops.nth(levels as usize - 1).is_none() {
        if levels >= 1 && !lowerer.host.plugins_tags().is_empty() {
            return Err(lowerer
                .unsupported("{break} or {continue} leaves a plugin's loop, which smarty_native does not offer."));
        }
        return Err(
            lowerer.tag_error(format!("cannot {} {levels} level(s)", if continues { "continue" } else { "break" }))
        );
    }
    lowerer.emit_swallowing(Stmt::Break { levels: levels as u32, continues });
    Ok(())
}

fn place(AssignmentTarget { name, keys }: AssignmentTarget) -> Expr {
    Path::new(Root::Variable(name), keys.into_iter().map(|key| key.map_or(Step::Append, Step::Index)).collect()).into()
}
