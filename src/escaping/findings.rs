//! The prints whose value has broken out of its place. A finding never holds the value.

use std::cmp::Reverse;

use memchr::memmem;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smarty_escaping::{Context, Place};
use xxhash_rust::xxh3::xxh3_64_with_seed;
use zend::request::Global;
use zend::{Arguments, Arr, Location, RequestLocal, Result, Str, Value, system};

/// Beyond so many places, a process logs no more, and a request lists no more.
const MOST_PLACES: usize = 10_000;
const MOST_RENDERED: usize = 256;

#[derive(Clone)]
struct Finding {
    template: Str,
    line: u32,
    place: Place,
    problem: String,
}

#[derive(Default)]
struct Request {
    findings: Vec<Finding>,
    places: FxHashSet<u64>,
    /// The latest output of templates that has scripts or handlers in it. Its own prints have been checked already.
    rendered: Vec<Str>,
}

static REQUEST: RequestLocal<Request> = RequestLocal::new();
static LOGGED: Global<FxHashSet<u64>> = Global::new(FxHashSet::with_hasher(FxBuildHasher));

pub(super) fn note_rendered(text: &Str) {
    if Context::default().breakout(text).is_some() {
        REQUEST.with(|Request { rendered, .. }| {
            rendered.drain(..(rendered.len() + 1).saturating_sub(MOST_RENDERED));
            rendered.push(text.clone());
        });
    }
}

fn without_rendered(text: &[u8]) -> Vec<u8> {
    let mut rendered = REQUEST.with(|request| request.rendered.clone());
    rendered.sort_by_key(|piece| Reverse(piece.len()));
    rendered.iter().map(|piece| piece.trim_ascii()).fold(text.to_vec(), |text, piece| {
        let (mut rest, mut start) = (Vec::new(), 0);
        for at in memmem::find_iter(&text, piece) {
            rest.extend(&text[start..at]);
            start = at + piece.len();
        }
        [&rest, &text[start..]].concat()
    })
}

/// Before text is printed.
pub(super) fn check(context: &Context, text: &Str, location: &Location) {
    let Some(breakout) = context.breakout(text) else { return };
    let is_markup = context.place() == Context::default().place();
    if let Some(breakout) = if is_markup { context.breakout(&without_rendered(text)) } else { Some(breakout) } {
        let place = context.place();
        note(place, breakout.to_string(), &format!(" It needs {}.", place.remedy()), location);
    }
}

/// For a value that escaping by context could not keep whole.
pub(super) fn note_change(context: &Context, problem: &str, location: &Location) {
    note(context.place(), problem.into(), "", location);
}

fn note(place: Place, problem: String, advice: &str, location: &Location) {
    let finding = Finding { template: location.file(), line: location.line(), place, problem };
    let Finding { template, line, problem, .. } = &finding;
    let key = xxh3_64_with_seed(&[template, place.to_string().as_bytes()].concat(), (*line).into());
    if LOGGED.with(|logged| logged.len() < MOST_PLACES && logged.insert(key)) {
        let template = template.to_string().replace(char::is_control, " ");
        system::log(format!("{template} on line {line}: a value in {place} {problem}.{advice}"));
    }
    REQUEST.with(|request| {
        if request.places.len() < MOST_PLACES && request.places.insert(key) {
            request.findings.push(finding);
        }
    });
}

/// `smarty_native_escaping_findings()`
pub fn of_request(_: Arguments) -> Result<Arr> {
    let describe = |Finding { template, line, place, problem }| {
        Value::from(Arr::from_iter([
            ("template", Value::from(template)),
            ("line", i64::from(line).into()),
            ("context", place.to_string().as_str().into()),
            ("problem", problem.as_str().into()),
            ("remedy", place.remedy().as_str().into()),
        ]))
    };
    Ok(REQUEST.with(|request| request.findings.clone()).into_iter().map(describe).collect())
}
