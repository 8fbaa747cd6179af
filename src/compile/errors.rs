//! Compile errors as upstream's exceptions.

use smarty_compiler::{Error, SyntaxError, normalise_line_ends, source_line};
use zend::{Class, Obj, Result, Str, Thrown, Value, error, text};

use crate::debug::trace;
use crate::dialect::dialect;
use crate::resource::Source;
use crate::{model, takeover};

/// How many bytes of a `string:` or `eval:` template a message quotes in the place of a name.
const EXCERPT: usize = 40;

/// What PHP reports as the file of a template: its path, or else its resource.
pub fn file_name(source: &Source) -> Result<Str> {
    let kind = source.kind().to_str()?;
    if is_inline(&kind) {
        return Ok(Str::concat(&[&kind, b":", &excerpt(&source.name().to_str()?)]));
    }
    source.path()?.map_or_else(|| full_name(source), Ok)
}

fn is_inline(kind: &[u8]) -> bool {
    matches!(kind, b"string" | b"eval")
}

fn full_name(source: &Source) -> Result<Str> {
    Ok(Str::concat(&[&source.kind().to_str()?, b":", &source.name().to_str()?]))
}

/// The start of a text, on one line.
fn excerpt(text: &[u8]) -> Vec<u8> {
    let is_break = |byte: &u8| matches!(byte, b'\t' | b'\r' | b'\n');
    let mut start = text[..text.len().min(EXCERPT)].to_vec();
    start.dedup_by(|next, previous| is_break(next) && is_break(previous));
    start.iter_mut().filter(|byte| is_break(byte)).for_each(|byte| *byte = b' ');
    if text.len() > EXCERPT {
        start.extend(b"...");
    }
    start.trim_ascii().to_vec()
}

/// What the dialect's messages call a source.
fn message_name(source: &Source) -> Result<Str> {
    if dialect().rendering.names_by_path { Ok(source.path()?.unwrap_or_default()) } else { full_name(source) }
}

pub fn report(error: Error, source: &Source, text: &[u8]) -> Thrown {
    let thrown = match error {
        Error::Syntax(error) => throw_syntax_error(&error.message, error.line, source, text),
        Error::Unsupported(error) => throw_syntax_error(&takeover::refusal(error.message), error.line, source, text),
        Error::Limit(error) => {
            let quoted = excerpt(&source_line(&normalise_line_ends(text), error.line));
            throw_quoting(&quoted, &error.message, error.line, source, text)
        }
        Error::General(message) => Err(model::fail(message)),
        Error::Php { message, line } => file_name(source).and_then(|file| {
            zend::located(&mut (), |(), location| {
                location.set_file(&file);
                location.set_line(line);
                Err(trace::record_compiling(error::throw("ParseError", message), &file, line))
            })
        }),
        Error::Raised => Err(Thrown),
    };
    thrown.unwrap_or_else(|thrown| thrown)
}

pub fn throw_syntax_error(message: &[u8], line: u32, source: &Source, text: &[u8]) -> Result<Thrown> {
    throw_quoting(&source_line(&normalise_line_ends(text), line), message, line, source, text)
}

fn throw_quoting(quoted: &[u8], message: &[u8], line: u32, source: &Source, text: &[u8]) -> Result<Thrown> {
    let (kind, name, text) = (source.kind().to_str()?, message_name(source)?, normalise_line_ends(text));
    let shown = match () {
        () if is_inline(&kind) => Str::concat(&[&kind, b":", &excerpt(&text)]),
        () if dialect().rendering.names_by_path => Str::concat(&[&kind, b":", &name]),
        () => name.clone(),
    };
    let position = format!("\"  on line {line} \"");
    let full = Str::concat(&[b"Syntax error in template \"", &shown, position.as_bytes(), quoted, b"\" ", message]);
    let file = source.path()?.unwrap_or_else(|| name.clone());
    let exception = new_exception(full, file, line)?;
    exception.set(text!("source"), quoted)?;
    exception.set(text!("desc"), (!message.starts_with(b" - Unexpected")).then_some(message))?;
    exception.set(text!("template"), name)?;
    Ok(error::throw_object(exception))
}

pub fn report_config(error: &SyntaxError, source: &Source, text: &[u8]) -> Thrown {
    let throw = || -> Result<Thrown> {
        let (name, text) = (message_name(source)?, normalise_line_ends(text));
        let quoted = text.split(|&byte| byte == b'\n').nth(error.line.saturating_sub(1) as usize).unwrap_or_default();
        let position = format!("' on line {} '", error.line);
        let full =
            Str::concat(&[b"Syntax error in config file '", &name, position.as_bytes(), quoted, b"' ", &error.message]);
        Ok(error::throw_object(new_exception(full, file_name(source)?, error.line)?))
    };
    throw().unwrap_or_else(|thrown| thrown)
}

/// An application's own version of the class may be an older one, whose constructor takes no file and line.
fn new_exception(message: Str, file: Str, line: u32) -> Result<Obj> {
    let class = Class::require(&Str::new(dialect().classes.compiler_exception))?;
    let arguments: [Value; 4] = [message.into(), 0.into(), file.into(), i64::from(line).into()];
    if class.owner_of(text!("__construct")) == Some(class) {
        return class.construct(&arguments);
    }
    let exception = class.construct(&arguments[..1])?;
    // Upstream then sets the line afterwards, which may be protected.
    let property = Class::require(text!("ReflectionProperty"))?.construct(&[(&exception).into(), "line".into()])?;
    property.call("setValue", &[(&exception).into(), i64::from(line).into()]).map(|_| exception)
}
