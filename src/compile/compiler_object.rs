//! The object that compiler plugins and security policies know as the compiler.

use zend::{Arguments, Arr, Class, Obj, Result, Str, Thrown, Value, call_function, text};

use super::errors;
use crate::model::{self, Template, object};
use crate::resource::WithSource;

object! {
    /// Holds the state of a compilation that PHP code may read or change.
    CompilerObject(Obj) = |dialect| dialect.rendering.compiler_class;
    smarty, template, caching, nocache, tag_nocache, has_code, prefix_code, required_plugins, parser, lex,
    raw_output, text, open_tags = "_tag_stack", tag_line = "tagLine", end_line = "endLine",
}

impl CompilerObject {
    pub fn new(template: &Template, text: &Str) -> Result<Self> {
        let compiler = Self::instantiate()?;
        compiler.smarty().set(template.smarty()?);
        compiler.template().set(template);
        compiler.caching().set(template.caching().get());
        compiler.text().set(text);
        let plain = || Class::require(text!("stdClass"))?.instantiate();
        let (lexer, parser) = (plain()?, plain()?);
        lexer.set(text!("data"), text)?;
        parser.set(text!("lex"), &lexer)?;
        compiler.lex().set(lexer);
        compiler.parser().set(parser);
        Ok(compiler)
    }

    /// Fails if a plugin has opened a pair of tags that the template does not close.
    pub fn finish(&self) -> Result<()> {
        let Some(tag) = self.open_tags().array().values().last() else { return Ok(()) };
        let message = [b"unclosed ", self.in_delimiters(&tag)?.bytes(), b" tag"].concat();
        Err(self.refuse(&message, self.end_line().to_int()?)?)
    }

    /// PHP that loads the plugin files that a plugin has asked for since the last time, if it has.
    pub fn take_required_plugins(&self) -> Result<Option<Str>> {
        let mut plugins = Arr::new();
        for by_name in self.required_plugins().replace(Arr::new()).to_arr()?.values() {
            for by_kind in by_name.to_arr()?.values() {
                by_kind.to_arr()?.values().try_for_each(|plugin| plugins.push(plugin))?;
            }
        }
        if plugins.is_empty() {
            return Ok(None);
        }
        let list = call_function("var_export", &[plugins.into(), true.into()])?.to_str()?;
        Ok(Some(Str::concat(&[br"\SmartyNative\check_plugins($_smarty_tpl, ", &list, b")"])))
    }

    /// The tag of an entry of the stack of open ones.
    fn in_delimiters(&self, entry: &Value) -> Result<Str> {
        let (smarty, name) = (model::Smarty::require(&self.smarty().get())?, entry.element(&0.into(), true)?.to_str()?);
        Ok(Str::concat(&[&smarty.left_delimiter().to_str()?, &name, &smarty.right_delimiter().to_str()?]))
    }

    /// Throws a syntax error at the current tag.
    pub fn refuse_tag(&self, message: &[u8]) -> Result<Thrown> {
        self.refuse(message, self.tag_line().to_int()?)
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

/// `open_tag($compiler, $name, $data)`
pub fn open_tag(arguments: Arguments) -> Result<()> {
    let entry: Arr = arguments.rest(1).iter().cloned().collect();
    CompilerObject::require(&arguments[0])?.open_tags().update(|tags| tags.insert(tags.len() as i64, entry));
    Ok(())
}

/// `close_tag($compiler, $names)`: what the tag was opened with, or else its name.
pub fn close_tag(arguments: Arguments) -> Result<Value> {
    let compiler = CompilerObject::require(&arguments[0])?;
    let Some(entry) = compiler.open_tags().update(|tags| tags.remove(tags.len() as i64 - 1)) else {
        return Err(compiler.refuse_tag(b"unexpected closing tag")?);
    };
    let name = entry.element(&0.into(), true)?;
    if !arguments[1].to_arr()?.values().any(|expected| expected.is_identical(&name)) {
        return Err(compiler.refuse_tag(&[b"unclosed '", compiler.in_delimiters(&entry)?.bytes(), b"' tag"].concat())?);
    }
    Ok(entry.element(&1.into(), true)?.if_set().unwrap_or(name))
}

/// `refuse_compiler_method($compiler, $name)`
pub fn refuse_compiler_method(arguments: Arguments) -> Result<()> {
    let reason =
        format!("a plugin calls the compiler's {}(), which smarty_native does not offer.", arguments[1].to_str()?);
    Err(CompilerObject::require(&arguments[0])?.refuse_tag(&crate::takeover::refusal(reason))?)
}
