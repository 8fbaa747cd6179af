//! The chain of templates in an exception's stack trace.
//!
//! PHP sees one frame, `{template}`, for a whole render. When an exception leaves the render, that entry of its trace
//! is replaced by one for each include, block and function. So a render that succeeds pays nothing.

use zend::{Arr, Obj, Result, Str, Thrown, Value};

use crate::dialect::dialect;

/// How many steps are kept from each end of a chain. Runaway recursion has thousands, all alike.
const KEPT_AT_EACH_END: usize = 100;

/// How a body came to run.
#[derive(Clone, Copy)]
pub enum Via {
    Render,
    Include,
    Extends,
    Block,
    Function,
    /// The template never ran, because compiling it failed.
    Compile,
}

/// A body that was running, and where it had got to.
pub struct Step {
    pub via: Via,
    /// The name of the block or function.
    pub name: Option<Str>,
    pub file: Str,
    pub line: u32,
}

impl Step {
    fn kind(&self) -> &'static str {
        match self.via {
            Via::Render => "template",
            Via::Include => "include",
            Via::Extends => "extends",
            Via::Block => "block",
            Via::Function => "function",
            Via::Compile => "compile",
        }
    }

    fn to_value(&self) -> Value {
        let fields = [
            ("file", Value::from(&self.file)),
            ("line", i64::from(self.line).into()),
            ("kind", self.kind().into()),
            ("name", self.name.clone().into()),
        ];
        Arr::from_iter(fields).into()
    }

    /// As in any entry of a trace, `file` and `line` are the caller's.
    fn entry(&self, caller: &Self) -> Value {
        let function = match &self.name {
            Some(name) => Str::concat(&[b"{", self.kind().as_bytes(), b" ", name, b"}"]),
            None => Str::concat(&[b"{", self.kind().as_bytes(), b"}"]),
        };
        let fields = [
            ("file", Value::from(&caller.file)),
            ("line", i64::from(caller.line).into()),
            ("function", function.into()),
            ("template", self.to_value()),
        ];
        Arr::from_iter(fields).into()
    }
}

/// Writes the steps of one render, innermost first, into the trace of the pending exception.
#[cold]
pub fn record(thrown: Thrown, mut steps: Vec<Step>) -> Thrown {
    if steps.len() > 2 * KEPT_AT_EACH_END {
        steps.drain(KEPT_AT_EACH_END..steps.len() - KEPT_AT_EACH_END);
    }
    thrown.edit_trace(|trace| with_steps(trace, &steps));
    thrown
}

/// [`record`], for a `ParseError` that is thrown under a `{template}` of its own while compiling.
pub fn record_compiling(thrown: Thrown, file: &Str, line: u32) -> Thrown {
    record(thrown, vec![Step { via: Via::Compile, name: None, file: file.clone(), line }])
}

/// `None` for an exception that was made outside the render: its trace tells of another place.
fn with_steps(trace: &Arr, steps: &[Step]) -> Option<Arr> {
    let mut entries: Vec<Value> = trace.values().collect();
    let position = entries.iter().position(|entry| entry.as_arr().is_some_and(is_unexplained_render))?;
    let mut render = entries[position].as_arr()?.clone();
    render.insert("template", steps.last()?.to_value());
    let inner = steps.windows(2).map(|pair| pair[0].entry(&pair[1]));
    entries.splice(position..=position, inner.chain([render.into()]));
    Some(entries.into_iter().collect())
}

/// Renders end from the inside out, so the first such entry is the one that is ending.
fn is_unexplained_render(entry: &Arr) -> bool {
    entry.peek("function").and_then(Value::as_str).is_some_and(|function| function == "{template}")
        && entry.peek("template").is_none()
}

pub fn template_trace(exception: Obj) -> Result<Arr> {
    let trace = exception.trace().unwrap_or_default();
    let steps = trace.values().filter_map(|entry| entry.as_arr()?.get("template"));
    Ok(compile_step(&exception)?.iter().map(Step::to_value).chain(steps).collect())
}

/// The step for a syntax error, whose own file and line are those of the template.
fn compile_step(exception: &Obj) -> Result<Option<Step>> {
    let classes = &dialect().classes;
    if classes.compiler_exception == classes.exception || !exception.is_a(&Str::new(classes.compiler_exception)) {
        return Ok(None);
    }
    let (file, line) = (exception.call("getFile", &[])?.to_str()?, exception.call("getLine", &[])?.to_int()?);
    Ok(Some(Step { via: Via::Compile, name: None, file, line: u32::try_from(line).unwrap_or(0) }))
}
