//! Cached pages: the output of a render, with the nocache tags that it left in it.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::bytecode::{Callee, Constant, PrintTag, Program, Scope};
use crate::ir::{Assign, Deferred, Expr, Line, Path, Root, Stmt};
use crate::{Error, Limits, codegen, tags};

/// A piece of a page.
#[derive(Clone)]
pub enum PagePart<'a> {
    /// Output that is served as it is.
    Text(&'a [u8]),
    /// The template that the following tags came from.
    Origin(Rc<[u8]>),
    /// One of a program's `deferred` tags.
    Deferred(Rc<[u8]>),
    /// The start of a call of a `{function}`, with its parameters.
    PushScope(Vec<(Vec<u8>, Stored)>),
    /// The end of the call that [`PagePart::PushScope`] has started.
    PopScope,
    /// A value that is to be escaped or checked in the context that it has when the page is served.
    Value {
        /// The value.
        value: Stored,
        /// The tag that has printed it.
        tag: Box<PrintTag>,
        /// That tag's line.
        line: u32,
        /// Whether automatic escaping has yet to be applied, and in which charset if that is not UTF-8.
        escapes: bool,
        /// The charset to escape in.
        charset: Option<Vec<u8>>,
    },
    /// `{make_nocache}`: a variable's value, and the properties that a loop has given it.
    Variable {
        /// The name of the variable.
        name: Vec<u8>,
        /// The value.
        value: Stored,
        /// The names and values of the properties.
        properties: Vec<(Vec<u8>, Stored)>,
    },
    /// An `{insert}`, which runs each time that the page is served.
    Insert {
        /// The insert function.
        callee: Callee,
        /// The values that the attributes had when the page was cached.
        attributes: Vec<(Vec<u8>, Stored)>,
        /// The variable that gets the result.
        assign: Option<Vec<u8>>,
    },
}

/// A value that a page keeps.
#[derive(Clone)]
pub enum Stored {
    /// A scalar, or an array without objects.
    Constant(Constant),
    /// A value with objects in it, as PHP's `serialize()` gives it.
    Serialised(Vec<u8>),
}

impl From<Stored> for Expr {
    fn from(stored: Stored) -> Self {
        match stored {
            Stored::Constant(constant) => Self::Literal(constant),
            Stored::Serialised(text) => Self::php("unserialize", vec![Self::text(text)]),
        }
    }
}

/// The tag may have been compiled with more stack than there is now.
fn decode_tag(encoded: &[u8], limits: &Limits) -> Result<Deferred, Error> {
    let damaged = |_| Error::General("A nocache tag is damaged".into());
    let depth = postcard::from_bytes(encoded).map_err(damaged)?;
    limits.check_stack(depth).map_err(|message| Error::General(message.into()))?;
    postcard::from_bytes(encoded).map_err(damaged)
}

/// Compiles a page. Its text stays text, whatever it contains.
pub fn compile_page<'a>(parts: impl IntoIterator<Item = PagePart<'a>>, limits: &Limits) -> Result<Program, Error> {
    let assign = |name: Vec<u8>, value: Stored| {
        Stmt::Assign(Box::new(Assign {
            name: Expr::text(name),
            keys: Vec::new(),
            value: value.into(),
            scope: Scope::None,
            nocache: false,
        }))
    };
    let property = |name: &[u8], property: Vec<u8>, quiet| Path {
        root: Root::VariableProperty(Expr::text(name), property),
        steps: Vec::new(),
        quiet,
    };
    // In upstream the page is PHP too, which loses a newline at its start and after most tags.
    let (mut runs, mut swallows_newline) = (Vec::<Rc<[Line]>>::new(), true);
    // A tag in a loop comes many times, and is decoded once.
    let mut decoded = FxHashMap::<Rc<[u8]>, (Rc<[Line]>, bool)>::default();
    let mut origin = None;
    for part in parts {
        crate::limits::checkpoint();
        let statements = match part {
            PagePart::Text(b"") => continue,
            PagePart::Text(text) => {
                let text = text.strip_prefix(b"\n").filter(|_| swallows_newline).unwrap_or(text);
                swallows_newline = false;
                vec![Stmt::Text(text.into())]
            }
            PagePart::Origin(file) if origin.as_ref() == Some(&file) => continue,
            PagePart::Origin(file) => vec![Stmt::Origin(origin.insert(file).to_vec())],
            PagePart::Deferred(encoded) => {
                let (lines, swallows) = match decoded.entry(encoded) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        let tag = decode_tag(new.key(), limits)?;
                        new.insert((tag.lines.into(), tag.swallows_newline))
                    }
                };
                swallows_newline = *swallows;
                // What follows any other tag may be reached by a jump, from another template's tags.
                origin.take_if(|_| !lines.iter().all(|line| matches!(line.1, Stmt::Print(_) | Stmt::PrintTag(..))));
                runs.push(lines.clone());
                continue;
            }
            PagePart::PushScope(parameters) => {
                swallows_newline = true;
                [Stmt::PushScope]
                    .into_iter()
                    .chain(parameters.into_iter().map(|(name, value)| assign(name, value)))
                    .collect()
            }
            PagePart::Value { mut value, tag, line, escapes, charset } => {
                let is_empty = match &mut value {
                    Stored::Constant(Constant::Text(text)) => {
                        let is_empty = text.is_empty();
                        *text = text.strip_prefix(b"\n").filter(|_| swallows_newline).unwrap_or(text).into();
                        is_empty
                    }
                    other => matches!(other, Stored::Constant(Constant::Null | Constant::Bool(false))),
                };
                swallows_newline &= is_empty;
                let value = match escapes {
                    true => Expr::auto_escaped(value.into(), charset.as_deref()),
                    // A bare literal would become the page's own text.
                    false => Expr::Concat(vec![value.into()]),
                };
                runs.push([Line(line, Stmt::PrintTag(value, tag))].into());
                continue;
            }
            PagePart::PopScope => {
                swallows_newline = false;
                vec![Stmt::PopScope]
            }
            PagePart::Variable { name, value, properties } => {
                swallows_newline = false;
                let is_cacheable =
                    Expr::unary(crate::bytecode::UnaryOp::Not, property(&name, "nocache".into(), true).into());
                let mut statements = vec![Stmt::If(is_cacheable), Stmt::DeclareCounter(Expr::text(name.as_slice()))];
                let all = [("value".into(), value), ("nocache".into(), Stored::Constant(Constant::Bool(false)))]
                    .into_iter()
                    .chain(properties);
                statements
                    .extend(all.map(|(key, value)| Stmt::Store(property(&name, key, false).into(), value.into())));
                statements.push(Stmt::EndIf);
                statements
            }
            PagePart::Insert { callee, attributes, assign } => {
                swallows_newline = true;
                let attributes =
                    attributes.into_iter().map(|(name, value)| (Some(Expr::text(name)), value.into())).collect();
                vec![tags::plugins::insert_statement(callee, attributes, assign.map(Expr::text))]
            }
        };
        runs.push(statements.into_iter().map(|statement| Line(1, statement)).collect());
    }
    codegen::generate_page(&runs)
}
