//! A cached page, and the form in which it is stored.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use memchr::memmem;
use serde::{Deserialize, Serialize};
use smarty_compiler::bytecode::Program;

use crate::compile::{self, Code};
use crate::dialect::dialect;
use crate::envelope::{self, Kind};
use crate::model::Template;
use crate::resource::Dependency;
use crate::zend::{Result, Str};
use crate::{render, vm};

/// Upstream searches cache files for this when it clears the expired ones, so ours state their lifetime alike.
const LIFETIME_LABEL: &str = "'cache_lifetime' => ";

/// What a page was made from.
#[derive(Default, Serialize, Deserialize)]
pub struct Header {
    pub dialect: usize,
    pub lifetime: i64,
    pub has_nocache_parts: bool,
    /// See [`crate::security::fingerprint`].
    pub policy: Option<u64>,
    /// The sources other than the template's own.
    pub dependencies: Vec<Dependency>,
    /// The `{function}`s that nocache parts may call.
    pub functions: Vec<Function>,
}

#[derive(Serialize, Deserialize)]
pub struct Function {
    pub name: Vec<u8>,
    /// The template that defines it.
    pub resource: Vec<u8>,
}

#[derive(Clone)]
pub struct Page {
    pub header: Arc<Header>,
    pub code: Code,
}

impl Page {
    pub fn link(header: Header, program: Program, template: &Template) -> Result<Self> {
        Ok(Self { header: Arc::new(header), code: Code::link(program, &compile::file_name(&template.source()?)?) })
    }

    /// Runs it into the current output.
    pub fn play(&self, template: &Template) -> Result<()> {
        for function in &self.header.functions {
            render::declare_function(template, &Str::new(&function.name), &Str::new(&function.resource))?;
        }
        vm::run_page(template, &self.code)
    }
}

/// One line of ASCII, so that it survives a database's text column.
pub fn encode(header: &Header, program: &Program) -> Str {
    let bytes = [postcard::to_stdvec(header).expect("a header is plain data"), program.encode()].concat();
    let payload = format!("{LIFETIME_LABEL}{} {}", header.lifetime, BASE64_STANDARD.encode(bytes));
    Str::new(envelope::seal(Kind::Page, payload.as_bytes()))
}

/// `None` for anything but a whole page of this version and dialect.
pub fn decode(content: &[u8]) -> Option<(Header, Program)> {
    let payload = envelope::open(Kind::Page, content)?;
    let bytes = BASE64_STANDARD.decode(&payload[memchr::memrchr(b' ', payload)? + 1..]).ok()?;
    let (header, program) = postcard::take_from_bytes::<Header>(&bytes).ok()?;
    (header.dialect == dialect().index).then_some((header, Program::decode(program)?))
}

/// The lifetime that a page, ours or upstream's, was saved with. `None` if it has no end, or states none.
pub fn saved_lifetime(content: &[u8]) -> Option<i64> {
    let rest = &content[memmem::find(content, LIFETIME_LABEL.as_bytes())? + LIFETIME_LABEL.len()..];
    str::from_utf8(rest.split(|byte| !byte.is_ascii_digit()).next()?).ok()?.parse().ok()
}
