//! The prints whose value has left its place, or has been changed. A finding never holds the value.

use std::fmt;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use smarty_escaping::{Alteration, Breakout, Context, TemplateSettings};
use zend::request::Global;
use zend::{Arr, RequestLocal, Result, Str, Value, system};

use super::Print;
use crate::dialect::dialect;

/// Beyond so many places, a process logs no more, and a request lists no more.
const MOST_PLACES: usize = 10_000;

#[derive(Clone, Copy)]
pub(super) enum Problem {
    Breakout(Breakout, Outcome),
    /// Escaping by context could not keep the value whole.
    Changed(Alteration),
}

/// What has been done about a breakout.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Outcome {
    Passed,
    PassedFromRequest,
    Escaped,
    EscapedAndDisabled,
    DisabledFromRequest,
    DisabledByBaseline,
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (breakout, outcome) = match self {
            Self::Breakout(breakout, outcome) => (breakout, outcome),
            Self::Changed(change) => return change.fmt(formatter),
        };
        let outcome = match outcome {
            Outcome::Passed => "",
            Outcome::PassedFromRequest => ", which came from the request",
            Outcome::Escaped => ", and was escaped",
            Outcome::EscapedAndDisabled => ", and was escaped and disabled",
            Outcome::DisabledFromRequest => ", which came from the request and was disabled",
            Outcome::DisabledByBaseline => ", though the baseline lists the print as inert, and was disabled",
        };
        write!(formatter, "{breakout}{outcome}")
    }
}

#[derive(Clone)]
struct Finding {
    template: Str,
    line: u32,
    context: Context,
    templates: TemplateSettings,
    problem: Problem,
}

#[derive(Default)]
struct Findings {
    all: Vec<Finding>,
    places: FxHashSet<u64>,
}

static OF_REQUEST: RequestLocal<Findings> = RequestLocal::new();
static LOGGED: Global<FxHashSet<u64>> = Global::new(FxHashSet::with_hasher(FxBuildHasher));

/// A place is listed once for each outcome, so that what has been passed does not hide what is stopped later.
pub(super) fn note(context: &Context, problem: Problem, print: &Print) {
    let (template, line) = (print.file.clone(), print.line);
    let outcome = if let Problem::Breakout(_, outcome) = problem { Some(outcome) } else { None };
    let key = FxBuildHasher.hash_one((template.bytes(), line, context.place(), outcome));
    if !OF_REQUEST.with(|findings| findings.places.len() < MOST_PLACES && findings.places.insert(key)) {
        return;
    }
    let templates =
        TemplateSettings { are_smarty2: dialect().rendering.is_smarty2, have_escape_html: print.tag.has_escape_html };
    let finding = Finding { template, line, context: *context, templates, problem };
    if LOGGED.with(|logged| logged.len() < MOST_PLACES && logged.insert(key)) {
        finding.log();
    }
    OF_REQUEST.with(|findings| findings.all.push(finding));
}

impl Finding {
    #[cold]
    fn log(&self) {
        let Self { template, line, context, templates, problem } = self;
        let template = template.to_string().replace(char::is_control, " ");
        let advice = match problem {
            Problem::Breakout(..) => format!(" It needs {}.", context.remedy(*templates)),
            Problem::Changed(_) => String::new(),
        };
        system::log(format!("{template} on line {line}: a value in {} {problem}.{advice}", context.place()));
    }
}

/// `smarty_native_escaping_findings()`
pub fn of_request() -> Result<Arr> {
    let describe = |Finding { template, line, context, templates, problem }| {
        Value::from(Arr::from_iter([
            ("template", Value::from(template)),
            ("line", i64::from(line).into()),
            ("context", context.place().to_string().as_str().into()),
            ("problem", problem.to_string().as_str().into()),
            ("remedy", context.remedy(templates).as_str().into()),
        ]))
    };
    Ok(OF_REQUEST.with(|findings| findings.all.clone()).into_iter().map(describe).collect())
}
