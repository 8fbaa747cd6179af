//! The language's own tags.

use smarty_syntax::chars::is_word;
use smarty_syntax::smarty2::parse_attributes;
use smarty_syntax::{Attribute, Kind, Modifier, Node, Parts, Symbol, TagForm};

use super::text::Newline;
use super::variables::{smarty2_method, smarty2_path};
use super::{Compiler, Opened};
use crate::bytecode::{BinaryOp, Callee, Constant, IncludeCaching, Scope, Smarty2Op, Smarty2Property, UnaryOp};
use crate::error::Result;
use crate::flat_expr::{Piece, Pieces};
use crate::ir::{Expr, Include, Step, Stmt};

/// A tag that starts with its name.
pub struct Invocation<'s> {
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

impl<'s> Invocation<'s> {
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

impl Compiler<'_> {
    pub fn tag(&mut self, tag: Node) -> Result<Newline> {
        if let Some(invocation) = Invocation::of(tag) {
            return self.invoke(&invocation);
        }
        self.check_parts(tag)?;
        // Whatever follows a value is ignored.
        let value = tag.values().next().ok_or_else(|| self.syntax_error(tag))?;
        let value = self.value(value).and_then(|pieces| self.resolve(pieces))?;
        self.emit(Stmt::print_tag(value, text_of(tag.parts()), 0, false));
        Ok(Newline::Kept)
    }

    fn invoke(&mut self, tag: &Invocation) -> Result<Newline> {
        match tag.written {
            _ if self.continue_emitted(tag)? => {}
            b"if" => {
                self.open(b"if", Opened::Plain);
                self.condition(tag).map(|condition| self.emit(Stmt::If(condition)))?;
            }
            b"elseif" => {
                self.begin_part("elseif", &["if", "elseif"], Stmt::Else)?;
                self.condition(tag).map(|condition| self.emit(Stmt::ElseIf(condition)))?;
            }
            b"else" => self.begin_part("else", &["if", "elseif"], Stmt::Else)?,
            b"/if" => self.close(b"if").map(|_| self.emit(Stmt::EndIf))?,
            b"section" => self.section(tag)?,
            b"sectionelse" => self.begin_part("sectionelse", &["section"], Stmt::LoopElse)?,
            b"foreach" => self.foreach(tag)?,
            b"foreachelse" => self.begin_part("foreachelse", &["foreach"], Stmt::LoopElse)?,
            b"/section" | b"/foreach" => self.close(tag.name).map(|_| self.emit(Stmt::EndLoop))?,
            b"capture" => self.capture(tag)?,
            b"/capture" => self.end_capture()?,
            b"include" => self.include(tag)?,
            _ => return self.invoke_other(tag),
        }
        Ok(Newline::Swallowed)
    }

    /// The tags that do not simply swallow a newline.
    fn invoke_other(&mut self, tag: &Invocation) -> Result<Newline> {
        match tag.written {
            b"ldelim" => self.write(self.options.left_delimiter),
            b"rdelim" => self.write(self.options.right_delimiter),
            b"strip" => {
                self.open(b"strip", Opened::Plain);
                self.spacing.trims_start = self.spacing.strips == 0;
                self.spacing.strips += 1;
            }
            b"/strip" => self.close(b"strip").map(|_| self.spacing.strips -= 1)?,
            b"insert" => self.insert(tag)?,
            b"include_php" => self.include_php(tag)?,
            _ => return self.plugin_tag(tag),
        }
        Ok(Newline::Kept)
    }

    fn cast(&self, op: UnaryOp, mut pieces: Pieces) -> Result<Expr> {
        pieces.insert(0, Piece::Prefix(op));
        self.resolve(pieces)
    }

    fn section(&mut self, tag: &Invocation) -> Result<()> {
        let attributes = self.attributes(tag)?;
        if !attributes.has("name") {
            return Err(self.fault("missing section name"));
        }
        let (mut entries, mut section) = (Vec::new(), None);
        for (name, pieces) in attributes.0 {
            let value = match name {
                b"name" => self.resolve(pieces).inspect(|name| section = literal_name(name))?,
                b"loop" => self.resolve(pieces)?,
                b"show" => self.cast(UnaryOp::ToBool, pieces)?,
                b"max" | b"start" => self.cast(UnaryOp::ToInt, pieces)?,
                b"step" => {
                    let step = self.cast(UnaryOp::ToInt, pieces)?;
                    let is_zero = Expr::binary(BinaryOp::Equal, step.clone(), Expr::int(0));
                    Expr::Ternary(Box::new([is_zero, Expr::int(1), step]))
                }
                _ => return Err(self.fault([b"unknown section attribute - '", name, b"'"].concat())),
            };
            entries.push((Some(Expr::text(name)), value));
        }
        self.open(b"section", section.map_or(Opened::Plain, Opened::Section));
        self.emit(Stmt::Smarty2(Smarty2Op::BeginSection, vec![Expr::Array(entries)]));
        Ok(())
    }

    fn foreach(&mut self, tag: &Invocation) -> Result<()> {
        let mut attributes = self.attributes(tag)?;
        let mut required = |name: &str| {
            let value = self.take(&mut attributes, name)?;
            value.ok_or_else(|| self.fault(format!("foreach: missing '{name}' attribute")))
        };
        let (from, item) = (required("from")?, required("item")?);
        let variable = |value: Expr, demand: &str| {
            let refusal = || self.fault(format!("foreach: {demand} be a variable name (literal string)"));
            literal_name(&value).map(Expr::text).ok_or_else(refusal)
        };
        let item = variable(item, "'item' must")?;
        let key = self.take(&mut attributes, "key")?.map_or(Ok(Expr::NULL), |key| variable(key, "'key' must to"))?;
        let operands = [from, item, key].into_iter().chain(self.take(&mut attributes, "name")?).collect();
        self.open(b"foreach", Opened::Plain);
        self.emit(Stmt::Smarty2(Smarty2Op::BeginForeach, operands));
        Ok(())
    }

    fn capture(&mut self, tag: &Invocation) -> Result<()> {
        let mut attributes = self.attributes(tag)?;
        let mut take = |name| self.take(&mut attributes, name);
        let name = take("name")?.unwrap_or_else(|| Expr::text("default"));
        let capture = Capture { name, assign: take("assign")?, append: take("append")? };
        self.captures.push(capture);
        self.emit(Stmt::BeginBuffer);
        Ok(())
    }

    fn end_capture(&mut self) -> Result<()> {
        let Some(Capture { name, assign, append }) = self.captures.pop() else {
            self.log.blame_pairing();
            return Err(self.fault("mismatched tag {/capture}."));
        };
        let content = self.end_buffer();
        let place = smarty2_path(Smarty2Property::Specials, [Expr::text("capture"), name].map(Step::Index));
        self.emit(Stmt::Store(place, content.clone()));
        assign.into_iter().for_each(|name| self.assign(name, content.clone()));
        append
            .into_iter()
            .for_each(|name| self.emit(Stmt::Evaluate(smarty2_method("append", vec![name, content.clone()]))));
        Ok(())
    }

    pub fn assign(&mut self, name: Expr, value: Expr) {
        self.emit(Stmt::Smarty2(Smarty2Op::Assign, vec![name, value]));
    }

    pub fn assign_tag(&mut self, tag: &Invocation) -> Result<Newline> {
        let mut attributes = self.attributes(tag)?;
        match (self.take(&mut attributes, "var")?, self.take(&mut attributes, "value")?) {
            (Some(name), Some(value)) => self.assign(name, value),
            (name, _) => {
                let missing = if name.is_none() { "var" } else { "value" };
                return self.warn(&format!("assign: missing '{missing}' parameter")).map(|()| Newline::Vanishes);
            }
        }
        Ok(Newline::Swallowed)
    }

    fn include(&mut self, tag: &Invocation) -> Result<()> {
        // The first Smarty wrote `{include header.tpl}`.
        let first = tag.rest.clone().find_map(Attribute::cast);
        let unnamed = first.filter(|first| first.name().is_none()).and_then(Attribute::value);
        let mut attributes = if unnamed.is_some() { self.pairs(tag.rest.clone())? } else { self.attributes(tag)? };
        let file = match (unnamed, self.take(&mut attributes, "file")?) {
            // With a `file` too, the first word is the name of an attribute that has no value.
            (Some(name), Some(_)) => return self.pairs(parse_attributes(name.text()).root().parts()).map(drop),
            (Some(file), None) => self.attribute_value(file).and_then(|pieces| self.resolve(pieces))?,
            (None, file) => file.ok_or_else(|| self.fault("missing 'file' attribute in include tag"))?,
        };
        let (assign, variables) = (self.take(&mut attributes, "assign")?, self.entries(attributes)?);
        if assign.is_some() {
            self.emit(Stmt::BeginBuffer);
        }
        let (settings, caching, scope) = ([None, None, None], IncludeCaching::WithPage, Scope::Inherited);
        let outer_variables = Some(smarty2_path(Smarty2Property::Variables, []));
        let include = Include { outer_variables, file, settings, variables, caching, scope, is_merged: false };
        self.emit(Stmt::Include(Box::new(include)));
        if let Some(name) = assign {
            let content = self.end_buffer();
            self.assign(name, content);
        }
        Ok(())
    }

    fn insert(&mut self, tag: &Invocation) -> Result<()> {
        let attributes = self.attributes(tag).and_then(|attributes| self.entries(attributes))?;
        let name = attributes.iter().find(|(key, _)| key.as_ref().and_then(Expr::as_text) == Some(b"name"));
        match name.map(|(_, name)| name).filter(|name| name.as_text() != Some(b"")).map(literal_name) {
            None => Err(self.fault("missing insert name")),
            Some(None) => Err(self.fault("'insert: 'name' must be an insert function name")),
            Some(Some(_)) => {
                self.print_native(r"SmartyNative\insert", attributes);
                Ok(())
            }
        }
    }

    fn include_php(&mut self, tag: &Invocation) -> Result<()> {
        let attributes = self.attributes(tag)?;
        if !attributes.has("file") {
            return Err(self.fault("missing 'file' attribute in include_php tag"));
        }
        self.entries(attributes).map(|attributes| self.print_native(r"SmartyNative\include_php", attributes))
    }

    fn print_native(&mut self, function: &str, attributes: crate::ir::Entries) {
        let callee = Callee::Function { name: function.into(), file: None };
        self.emit(Stmt::Print(Expr::CallTag(Box::new(callee), attributes)));
    }
}
