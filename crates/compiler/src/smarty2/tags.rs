//! The language's own tags.

use smarty_syntax::chars::is_word;
use smarty_syntax::smarty2::parse_attributes;
use smarty_syntax::{Attribute, Kind, Modifier, Node, Parts, Symbol, TagForm};

use super::text::Newline;
use super::variables::{smarty2_method, smarty2_path};
use super::{Opened, Smarty2Lowerer, attributes, conditions, plugins, values};
use crate::bytecode::{BinaryOp, Callee, Constant, IncludeCaching, Scope, Smarty2Op, Smarty2Property, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{Piece, Pieces};
use crate::ir::{Expr, Include, Step, Stmt};

/// A tag that starts with its name.
pub struct NamedTag<'s> {
    /// With any slash, and any member.
    pub written: &'s [u8],
    pub name: &'s [u8],
    pub closing: bool,
    /// In `{object->member}`.
    pub member: Option<&'s [u8]>,
    /// The parts after the name and the member.
    after_name: Parts<'s>,
    /// The parts after any modifiers: the attributes, or the condition.
    pub rest: Parts<'s>,
}

/// What an open `{capture}` does with its content.
pub struct Capture {
    name: Expr,
    assign: Option<Expr>,
    append: Option<Expr>,
}

/// The source from the first to the last of a tag's parts, without its delimiters.
fn text_of(parts: Parts<'_>) -> &[u8] {
    let mut inside = parts.filter(|part| !matches!(part.kind(), Kind::LeftDelimiter | Kind::RightDelimiter));
    let Some(first) = inside.next() else { return &[] };
    &first.tree().source()[first.span().start..inside.next_back().unwrap_or(first).span().end]
}

impl<'s> NamedTag<'s> {
    /// `None` for anything but a tag that starts with its name and can be read.
    pub fn of(tag: Node<'s>) -> Option<Self> {
        let (Kind::Tag(TagForm::Named | TagForm::Closing), mut parts) = (tag.kind(), tag.parts()) else { return None };
        parts.accept(Kind::LeftDelimiter);
        let (slash, name) = (parts.accept(Kind::Symbol(Symbol::Slash)), parts.accept(Kind::TagName)?);
        let member = parts.accept(Kind::Symbol(Symbol::Arrow)).and_then(|_| parts.next());
        let written = &tag.tree().source()[slash.unwrap_or(name).span().start..member.unwrap_or(name).span().end];
        let after_name = parts.clone();
        while parts.accept(Kind::Modifier).is_some() {}
        let (name, closing, member) = (name.text(), slash.is_some(), member.map(Node::text));
        (!parts.is_next(Kind::Error)).then_some(Self { written, name, closing, member, after_name, rest: parts })
    }

    pub fn modifiers(&self) -> impl Iterator<Item = Modifier<'s>> {
        self.after_name.clone().map_while(Modifier::cast)
    }

    /// All that follows the name and the modifiers, as it is written.
    pub fn attribute_text(&self) -> &'s [u8] {
        text_of(self.rest.clone())
    }
}

/// The name that an attribute spells out.
fn literal_name(value: &Expr) -> Option<Vec<u8>> {
    match value {
        Expr::Literal(Constant::Int(number @ 0..)) => Some(number.to_string().into()),
        Expr::Literal(Constant::Bool(flag)) => Some(flag.to_string().into()),
        other => other.as_text().filter(|name| is_word(name)).map(Vec::from),
    }
}

pub fn tag(lowerer: &mut Smarty2Lowerer, tag: Node) -> Result<Newline> {
    if let Some(invocation) = NamedTag::of(tag) {
        return invoke(lowerer, &invocation);
    }
    lowerer.check_parts(tag)?;
    // Whatever follows a value is ignored.
    let value = tag.values().next().ok_or_else(|| lowerer.syntax_error(tag))?;
    let value = values::value(lowerer, value).and_then(|pieces| lowerer.resolve(pieces))?;
    lowerer.emit(Stmt::print_tag(value, text_of(tag.parts()), 0, false));
    Ok(Newline::Kept)
}

fn invoke(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<Newline> {
    match tag.written {
        _ if plugins::continue_emitted(lowerer, tag)? => {}
        b"if" => {
            lowerer.open(b"if", Opened::Plain);
            conditions::condition(lowerer, tag).map(|condition| lowerer.emit(Stmt::If(condition)))?;
        }
        b"elseif" => {
            lowerer.begin_part("elseif", &["if", "elseif"], Stmt::Else)?;
            conditions::condition(lowerer, tag).map(|condition| lowerer.emit(Stmt::ElseIf(condition)))?;
        }
        b"else" => lowerer.begin_part("else", &["if", "elseif"], Stmt::Else)?,
        b"/if" => lowerer.close(b"if").map(|_| lowerer.emit(Stmt::EndIf))?,
        b"section" => section(lowerer, tag)?,
        b"sectionelse" => lowerer.begin_part("sectionelse", &["section"], Stmt::LoopElse)?,
        b"foreach" => foreach(lowerer, tag)?,
        b"foreachelse" => lowerer.begin_part("foreachelse", &["foreach"], Stmt::LoopElse)?,
        b"/section" | b"/foreach" => lowerer.close(tag.name).map(|_| lowerer.emit(Stmt::EndLoop))?,
        b"capture" => capture(lowerer, tag)?,
        b"/capture" => end_capture(lowerer)?,
        b"include" => include(lowerer, tag)?,
        _ => return invoke_other(lowerer, tag),
    }
    Ok(Newline::Swallowed)
}

/// The tags that do not simply swallow a newline.
fn invoke_other(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<Newline> {
    match tag.written {
        b"ldelim" => lowerer.write(lowerer.options.left_delimiter),
        b"rdelim" => lowerer.write(lowerer.options.right_delimiter),
        b"strip" => {
            lowerer.open(b"strip", Opened::Plain);
            lowerer.spacing.trims_start = lowerer.spacing.strips == 0;
            lowerer.spacing.strips += 1;
        }
        b"/strip" => lowerer.close(b"strip").map(|_| lowerer.spacing.strips -= 1)?,
        b"insert" => insert(lowerer, tag)?,
        b"include_php" => include_php(lowerer, tag)?,
        _ => return plugins::plugin_tag(lowerer, tag),
    }
    Ok(Newline::Kept)
}

fn cast(lowerer: &Smarty2Lowerer, op: UnaryOp, mut pieces: Pieces) -> Result<Expr> {
    pieces.insert(0, Piece::Prefix(op));
    lowerer.resolve(pieces)
}

fn section(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<()> {
    let attributes = attributes::attributes(lowerer, tag)?;
    if !attributes.has("name") {
        return Err(lowerer.error("missing section name"));
    }
    let (mut entries, mut section) = (Vec::new(), None);
    for (name, pieces) in attributes.0 {
        let value = match name {
            b"name" => lowerer.resolve(pieces).inspect(|name| section = literal_name(name))?,
            b"loop" => lowerer.resolve(pieces)?,
            b"show" => cast(lowerer, UnaryOp::ToBool, pieces)?,
            b"max" | b"start" => cast(lowerer, UnaryOp::ToInt, pieces)?,
            b"step" => {
                let step = cast(lowerer, UnaryOp::ToInt, pieces)?;
                let is_zero = Expr::binary(BinaryOp::Equal, step.clone(), Expr::int(0));
                Expr::Ternary(Box::new([is_zero, Expr::int(1), step]))
            }
            _ => return Err(lowerer.error([b"unknown section attribute - '", name, b"'"].concat())),
        };
        entries.push((Some(Expr::text(name)), value));
    }
    lowerer.open(b"section", section.map_or(Opened::Plain, Opened::Section));
    lowerer.emit(Stmt::Smarty2(Smarty2Op::BeginSection, vec![Expr::Array(entries)]));
    Ok(())
}

fn foreach(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<()> {
    let mut attributes = attributes::attributes(lowerer, tag)?;
    let mut required = |name: &str| {
        let value = attributes::take(lowerer, &mut attributes, name)?;
        value.ok_or_else(|| lowerer.error(format!("foreach: missing '{name}' attribute")))
    };
    let (from, item) = (required("from")?, required("item")?);
    let variable = |value: Expr, demand: &str| {
        let refusal = || lowerer.error(format!("foreach: {demand} be a variable name (literal string)"));
        literal_name(&value).map(Expr::text).ok_or_else(refusal)
    };
    let item = variable(item, "'item' must")?;
    let key = attributes::take(lowerer, &mut attributes, "key")?
        .map_or(Ok(Expr::NULL), |key| variable(key, "'key' must to"))?;
    let operands = [from, item, key].into_iter().chain(attributes::take(lowerer, &mut attributes, "name")?).collect();
    lowerer.open(b"foreach", Opened::Plain);
    lowerer.emit(Stmt::Smarty2(Smarty2Op::BeginForeach, operands));
    Ok(())
}

fn capture(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<()> {
    let mut attributes = attributes::attributes(lowerer, tag)?;
    let mut take = |name| attributes::take(lowerer, &mut attributes, name);
    let name = take("name")?.unwrap_or_else(|| Expr::text("default"));
    let capture = Capture { name, assign: take("assign")?, append: take("append")? };
    lowerer.captures.push(capture);
    lowerer.emit(Stmt::BeginBuffer);
    Ok(())
}

fn end_capture(lowerer: &mut Smarty2Lowerer) -> Result<()> {
    let Some(Capture { name, assign, append }) = lowerer.captures.pop() else {
        lowerer.log.blame_pairing();
        return Err(lowerer.error("mismatched tag {/capture}."));
    };
    let content = lowerer.end_buffer();
    let place = smarty2_path(Smarty2Property::Specials, [Expr::text("capture"), name].map(Step::Index));
    lowerer.emit(Stmt::Store(place, content.clone()));
    assign.into_iter().for_each(|name| emit_assignment(lowerer, name, content.clone()));
    append
        .into_iter()
        .for_each(|name| lowerer.emit(Stmt::Evaluate(smarty2_method("append", vec![name, content.clone()]))));
    Ok(())
}

pub fn emit_assignment(lowerer: &mut Smarty2Lowerer, name: Expr, value: Expr) {
    lowerer.emit(Stmt::Smarty2(Smarty2Op::Assign, vec![name, value]));
}

pub fn assign_tag(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<Newline> {
    let mut attributes = attributes::attributes(lowerer, tag)?;
    match (attributes::take(lowerer, &mut attributes, "var")?, attributes::take(lowerer, &mut attributes, "value")?) {
        (Some(name), Some(value)) => emit_assignment(lowerer, name, value),
        (name, _) => {
            let missing = if name.is_none() { "var" } else { "value" };
            return lowerer.warn(&format!("assign: missing '{missing}' parameter")).map(|()| Newline::Vanishes);
        }
    }
    Ok(Newline::Swallowed)
}

fn include(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<()> {
    // The first Smarty wrote `{include header.tpl}`.
    let first = tag.rest.clone().find_map(Attribute::cast);
    let unnamed = first.filter(|first| first.name().is_none()).and_then(Attribute::value);
    let mut attributes = if unnamed.is_some() {
        attributes::pairs(lowerer, tag.rest.clone())?
    } else {
        attributes::attributes(lowerer, tag)?
    };
    let file = match (unnamed, attributes::take(lowerer, &mut attributes, "file")?) {
        // With a `file` too, the first word is the name of an attribute that has no value.
        (Some(name), Some(_)) => {
            return attributes::pairs(lowerer, parse_attributes(name.text()).root().parts()).map(drop);
        }
        (Some(file), None) => attributes::attribute_value(lowerer, file).and_then(|pieces| lowerer.resolve(pieces))?,
        (None, file) => file.ok_or_else(|| lowerer.error("missing 'file' attribute in include tag"))?,
    };
    let (assign, variables) =
        (attributes::take(lowerer, &mut attributes, "assign")?, attributes::entries(lowerer, attributes)?);
    if assign.is_some() {
        lowerer.emit(Stmt::BeginBuffer);
    }
    let (settings, caching, scope) = ([None, None, None], IncludeCaching::WithPage, Scope::Inherited);
    let outer_variables = Some(smarty2_path(Smarty2Property::Variables, []));
    let include = Include { outer_variables, file, settings, variables, caching, scope, is_merged: false };
    lowerer.emit(Stmt::Include(Box::new(include)));
    if let Some(name) = assign {
        let content = lowerer.end_buffer();
        emit_assignment(lowerer, name, content);
    }
    Ok(())
}

fn insert(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<()> {
    let attributes =
        attributes::attributes(lowerer, tag).and_then(|attributes| attributes::entries(lowerer, attributes))?;
    let name = attributes.iter().find(|(key, _)| key.as_ref().and_then(Expr::as_text) == Some(b"name"));
    match name.map(|(_, name)| name).filter(|name| name.as_text() != Some(b"")).map(literal_name) {
        None => Err(lowerer.error("missing insert name")),
        Some(None) => Err(lowerer.error("'insert: 'name' must be an insert function name")),
        Some(Some(_)) => {
            print_native(lowerer, r"SmartyNative\insert", attributes);
            Ok(())
        }
    }
}

fn include_php(lowerer: &mut Smarty2Lowerer, tag: &NamedTag) -> Result<()> {
    let attributes = attributes::attributes(lowerer, tag)?;
    if !attributes.has("file") {
        return Err(lowerer.error("missing 'file' attribute in include_php tag"));
    }
    attributes::entries(lowerer, attributes)
        .map(|attributes| print_native(lowerer, r"SmartyNative\include_php", attributes))
}

fn print_native(lowerer: &mut Smarty2Lowerer, function: &str, attributes: crate::ir::Entries) {
    let callee = Callee::Function { name: function.into(), file: None };
    lowerer.emit(Stmt::Print(Expr::CallTag(Box::new(callee), attributes)));
}
