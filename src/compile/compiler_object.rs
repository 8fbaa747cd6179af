//! The object that compiler plugins and security policies know as the compiler.

use super::errors;
use crate::model::Template;
use crate::object;
use crate::zend::{Arguments, Obj, Result, Str, Thrown};

object! {
    /// Holds the state of a compilation that PHP code may read or change.
    CompilerObject(Obj) = |dialect| dialect.rendering.compiler_class;
    smarty, template, caching, tag_nocache, raw_output, text, tag_line = "tagLine", end_line = "endLine",
}

impl CompilerObject {
    pub fn new(template: &Template, text: &Str) -> Result<Self> {
        let compiler = Self::instantiate()?;
        compiler.smarty().set(template.smarty()?);
        compiler.template().set(template);
        compiler.caching().set(template.caching().get());
        compiler.text().set(text);
        Ok(compiler)
    }

    /// Throws a syntax error at a line of the template.
    pub fn refuse(&self, message: &[u8], line: i64) -> Result<Thrown> {
        let source = Template::require(&self.template().get())?.source()?;
        errors::throw_syntax_error(message, line.try_into().unwrap_or(1), &source, &self.text().to_str()?)
    }
}

/// `trigger_template_error($compiler, $message, $line, $atTagLine)`
pub fn trigger_template_error(arguments: Arguments) -> Result<()> {
    let compiler = CompilerObject::require(&arguments[0])?;
    let line = match (&arguments[2], arguments[3].as_bool()) {
        (_, Some(true)) => compiler.tag_line().get(),
        (line, _) if line.is_null() => compiler.end_line().get(),
        (line, _) => line.clone(),
    };
    Err(compiler.refuse(&arguments[1].to_str()?, line.to_int()?)?)
}
