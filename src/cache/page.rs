//! A cached page.

pub use smarty_compiler::files::page::{Function, Header, saved_lifetime};

use std::sync::Arc;

use smarty_compiler::bytecode::Program;
use smarty_compiler::files::page;
use zend::{Result, Str};

use crate::compile;
use crate::dialect::dialect;
use crate::model::Template;
use crate::resource::WithSource;
use crate::vm::{self, Code};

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
    pub fn play(&self, template: &Template, host: &'static dyn vm::Host) -> Result<()> {
        for function in &self.header.functions {
            crate::model::functions::declare(template, &Str::new(&function.name), &Str::new(&function.resource))?;
        }
        if crate::settings::ERROR_FILE.get() != 0
            && let Some(path) = super::cached::Cached::of_template(template)?.0.filepath().get().into_str()
        {
            self.code.note_compiled_file(&path)?;
        }
        vm::run_page(host, template, &self.code)
    }
}

pub fn encode(header: &Header, program: &Program) -> Str {
    Str::new(page::encode(header, program))
}

/// `None` for anything but a whole page of this version and dialect.
pub fn decode(content: &[u8]) -> Option<(Header, Program)> {
    page::decode(content).filter(|(header, _)| header.dialect == dialect().index)
}
