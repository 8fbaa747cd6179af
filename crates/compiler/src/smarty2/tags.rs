//! The language's own tags.

use super::attributes::next_token;
use super::scan::{is_space, is_word, skip_spaces};
use super::syntax::{Modifier, Reader};
use super::text::Newline;
use super::variables::{smarty2_method, smarty2_path};
use super::{Compiler, Opened};
use crate::bytecode::{BinaryOp, Callee, Constant, IncludeCaching, Scope, Smarty2Op, Smarty2Property, UnaryOp};
use crate::error::Result;
use crate::ir::{Expr, Include, Step, Stmt};
use crate::parser::{Piece, Pieces};

/// A tag that starts with its name.
pub struct Invocation<'s> {
    /// With any slash, and any member.
    pub written: &'s [u8],
    pub name: &'s [u8],
    pub closing: bool,
    /// In `{object->member}`.
    pub member: Option<&'s [u8]>,
    pub modifiers: Vec<Modifier<'s>>,
    pub attributes: &'s [u8],
}

/// What an open `{capture}` does with its content.
pub struct Capture {
    name: Expr,
    assign: Option<Expr>,
    append: Option<Expr>,
}

/// What follows the first part of a tag, which must end at a space.
fn remainder<'s>(reader: &Reader<'s>) -> Option<&'s [u8]> {
    reader.rest.first().is_none_or(|first| is_space(*first)).then(|| skip_spaces(reader.rest))
}

impl<'s> Invocation<'s> {
    pub fn read(tag: &'s [u8]) -> Option<Self> {
        let mut reader = Reader::new(tag);
        let (closing, name) = (reader.accept("/").is_some(), reader.identifier()?);
        let member = reader.attempt(|reader| reader.accept("->").and_then(|()| reader.identifier()));
        let (written, modifiers) = (reader.since(tag), reader.modifiers());
        Some(Self { written, name, closing, member, modifiers, attributes: remainder(&reader)? })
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
    pub fn tag(&mut self, tag: &[u8]) -> Result<Newline> {
        if tag.starts_with(b"*") && tag.ends_with(b"*") {
            return Ok(Newline::Vanishes);
        }
        if let Some(invocation) = Invocation::read(tag) {
            return self.invoke(&invocation);
        }
        // Whatever follows a value is ignored.
        let mut reader = Reader::new(tag);
        let Some(value) = reader.value().filter(|_| remainder(&reader).is_some()) else {
            return Err(self.fault([b"unrecognized tag: ", tag].concat()));
        };
        let value = self.value(&value).and_then(|pieces| self.resolve(pieces))?;
        self.emit(Stmt::print_tag(value, tag, 0, false));
        Ok(Newline::Kept)
    }

    fn invoke(&mut self, tag: &Invocation) -> Result<Newline> {
        let text = tag.attributes;
        match tag.written {
            _ if self.continue_emitted(tag)? => {}
            b"if" => {
                self.open(b"if", Opened::Plain);
                self.condition("if", text).map(|condition| self.emit(Stmt::If(condition)))?;
            }
            b"elseif" => {
                self.begin_part("elseif", &["if", "elseif"], Stmt::Else)?;
                self.condition("elseif", text).map(|condition| self.emit(Stmt::ElseIf(condition)))?;
            }
            b"else" => self.begin_part("else", &["if", "elseif"], Stmt::Else)?,
            b"/if" => self.close(b"if").map(|_| self.emit(Stmt::EndIf))?,
            b"section" => self.section(text)?,
            b"sectionelse" => self.begin_part("sectionelse", &["section"], Stmt::LoopElse)?,
            b"foreach" => self.foreach(text)?,
            b"foreachelse" => self.begin_part("foreachelse", &["foreach"], Stmt::LoopElse)?,
            b"/section" | b"/foreach" => self.close(tag.name).map(|_| self.emit(Stmt::EndLoop))?,
            b"capture" => self.capture(text)?,
            b"/capture" => self.end_capture()?,
            b"include" => self.include(text)?,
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
            b"insert" => self.insert(tag.attributes)?,
            b"include_php" => self.include_php(tag.attributes)?,
            _ => return self.plugin_tag(tag),
        }
        Ok(Newline::Kept)
    }

    fn cast(&self, op: UnaryOp, mut pieces: Pieces) -> Result<Expr> {
        pieces.insert(0, Piece::Prefix(op));
        self.resolve(pieces)
    }

    fn section(&mut self, text: &[u8]) -> Result<()> {
        let attributes = self.attributes(text)?;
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

    fn foreach(&mut self, text: &[u8]) -> Result<()> {
        let mut attributes = self.attributes(text)?;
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

    fn capture(&mut self, text: &[u8]) -> Result<()> {
        let mut attributes = self.attributes(text)?;
        let mut take = |name| self.take(&mut attributes, name);
        let name = take("name")?.unwrap_or_else(|| Expr::text("default"));
        let capture = Capture { name, assign: take("assign")?, append: take("append")? };
        self.captures.push(capture);
        self.emit(Stmt::BeginBuffer);
        Ok(())
    }

    fn end_capture(&mut self) -> Result<()> {
        let Capture { name, assign, append } =
            self.captures.pop().ok_or_else(|| self.fault("mismatched tag {/capture}."))?;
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

    pub fn assign_tag(&mut self, text: &[u8]) -> Result<Newline> {
        let mut attributes = self.attributes(text)?;
        match (self.take(&mut attributes, "var")?, self.take(&mut attributes, "value")?) {
            (Some(name), Some(value)) => self.assign(name, value),
            (name, _) => {
                let missing = if name.is_none() { "var" } else { "value" };
                return self.warn(&format!("assign: missing '{missing}' parameter")).map(|()| Newline::Vanishes);
            }
        }
        Ok(Newline::Swallowed)
    }

    fn include(&mut self, text: &[u8]) -> Result<()> {
        // The first Smarty wrote `{include header.tpl}`.
        let mut reader = Reader::new(text);
        let unnamed =
            next_token(&mut reader).filter(|first| *first != b"=" && !skip_spaces(reader.rest).starts_with(b"="));
        let mut attributes = if unnamed.is_some() { self.pairs(reader.rest)? } else { self.attributes(text)? };
        let file = match (unnamed, self.take(&mut attributes, "file")?) {
            (Some(name), Some(_)) => return self.attributes(name).map(drop),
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

    fn insert(&mut self, text: &[u8]) -> Result<()> {
        let attributes = self.attributes(text).and_then(|attributes| self.entries(attributes))?;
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

    fn include_php(&mut self, text: &[u8]) -> Result<()> {
        let attributes = self.attributes(text)?;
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
