//! The profiler: calls and time for each template and plugin, between two calls that the application makes.

mod flame_graph;
mod recording;
mod report;

pub use flame_graph::flame_graph;

use std::time::Instant;

use zend::{Arr, RequestCell, RequestLocal, Result, Str, Value, error, fiber};

use recording::Recording;

static IS_ON: RequestCell<bool> = RequestCell::new();
static RECORDING: RequestLocal<Option<Recording>> = RequestLocal::new();

/// What kind of thing a measured call runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum CallKind {
    Template,
    /// `{block}`
    Block,
    /// `{function}`
    Function,
    Modifier,
    Tag,
    BlockTag,
    Insert,
    Filter,
    Compile,
}

impl CallKind {
    fn name(self) -> &'static str {
        match self {
            Self::Template => "template",
            Self::Block => "block",
            Self::Function => "function",
            Self::Modifier => "modifier",
            Self::Tag => "tag",
            Self::BlockTag => "block tag",
            Self::Insert => "insert",
            Self::Filter => "filter",
            Self::Compile => "compile",
        }
    }
}

/// `smarty_native_profile_start()`
pub fn start() -> Result<()> {
    if is_on() {
        return Err(error::throw("LogicException", "The profiler is running already"));
    }
    RECORDING.with(|recording| *recording = Some(Recording::default()));
    IS_ON.set(true);
    Ok(())
}

/// `smarty_native_profile_stop()`
pub fn stop() -> Result<Arr> {
    let now = Instant::now();
    let Some(mut recording) = RECORDING.with(Option::take) else {
        return Err(error::throw("LogicException", "The profiler is not running: call smarty_native_profile_start()"));
    };
    IS_ON.set(false);
    recording.leave_all(now);
    Ok(report::to_array(&recording))
}

/// Whether the profiler is on. While it is off, this test is all that it costs.
#[inline(always)]
pub fn is_on() -> bool {
    IS_ON.get() == Some(true)
}

/// Opens a call, which lasts until [`leave`]. `file` is where a block or function is written, and otherwise empty.
pub fn enter(kind: CallKind, name: &[u8], file: &[u8]) {
    RECORDING.with(|recording| recording.as_mut().map(|it| it.enter(fiber::id(), kind, name, file)));
}

/// Closes the innermost call. There is none if it began before the profiler did.
#[cold]
#[inline(never)]
pub fn leave() {
    let now = Instant::now();
    RECORDING.with(|recording| recording.as_mut().map(|it| it.leave(fiber::id(), now)));
}

/// What templates call a plugin that is a function such as `smarty_modifier_money`.
pub fn plugin_name(function: &[u8]) -> &[u8] {
    function.strip_prefix(b"smarty_").and_then(|rest| rest.splitn(2, |&byte| byte == b'_').nth(1)).unwrap_or(function)
}

/// Runs `body` as a call. It asks for the name only if the profiler is on.
#[inline]
pub fn measure<T>(kind: CallKind, name: impl FnOnce() -> Result<Str>, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let is_measured = is_on();
    if is_measured {
        enter(kind, &name()?, b"");
    }
    let outcome = body();
    if is_measured {
        leave();
    }
    outcome
}

/// Runs a filter, which has no name but its callback's.
#[inline]
pub fn measure_filter<T>(callback: &Value, body: impl FnOnce() -> Result<T>) -> Result<T> {
    measure(CallKind::Filter, || Ok(callback_name(callback)), body)
}

fn callback_name(callback: &Value) -> Str {
    let name = |value: &Value| match value.as_obj() {
        // An anonymous class's name goes on after a null byte.
        Some(object) => Str::new(object.class().name().split(|&byte| byte == 0).next().unwrap_or_default()),
        None => value.as_str().cloned().unwrap_or_default(),
    };
    match callback.as_arr().and_then(|pair| pair.get(0).zip(pair.get(1))) {
        Some((owner, method)) => Str::concat(&[&name(&owner), b"::", &name(&method)]),
        None => Str::new(plugin_name(&name(callback))),
    }
}
