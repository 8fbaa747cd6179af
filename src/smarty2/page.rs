//! Cached pages: text, with markers where inserts and uncacheable tags go.
//!
//! A marker holds only a random token and a number, so no text that a template prints can pass for one.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use memchr::memmem;
use smarty_compiler::bytecode::Program;
use zend::{Arr, Buffer, RequestLocal, Result, Str, Value, fiber, output, system};

use crate::model::smarty2::{Smarty2, element};
use crate::model::{self, Template, properties};
use crate::vm::{self, Code};

properties!(pub(super) Smarty2; is_replaying = "_cache_including");

/// A page of the output cache, and what it was made from.
///
/// While the page is recorded, each `{insert}` and uncacheable tag leaves a marker in `text` and an entry in `parts`. Serving the page
/// runs those parts again, and puts their output in the place of the markers. `templates` and `configs` name the sources whose
/// change makes the page stale.
#[derive(Clone, Default)]
pub struct Page {
    pub text: Str,
    pub token: Str,
    /// What each marker stands for: an `insert`'s attributes, or a `tag`'s program and `template`.
    pub parts: Arr,
    /// For each tag that has `cache_attrs`, their values each time that it ran.
    pub attributes: Arr,
    pub templates: Arr,
    pub configs: Arr,
}

struct Recording {
    page: Page,
    /// The closing marker of each uncacheable tag that is running.
    open_tags: Vec<Str>,
}

/// Whether a page is being recorded for the cache, or its markers are being filled in.
enum Pass {
    Recording(Recording),
    /// Uncacheable tags run without leaving markers. `taken` counts how many of the page's `attributes` each tag has used.
    Filling {
        attributes: Arr,
        taken: Arr,
    },
}

/// Pages nest when a plugin renders one. Each is listed with its Fiber.
static PASSES: RequestLocal<Vec<(usize, Pass)>> = RequestLocal::new();

fn innermost(passes: &[(usize, Pass)]) -> Option<usize> {
    passes.iter().rposition(|(fiber, _)| *fiber == fiber::id())
}

#[inline]
fn with_pass<T>(change: impl FnOnce(&mut Pass) -> Option<T>) -> Option<T> {
    PASSES.with(|passes| innermost(passes).and_then(|position| change(&mut passes[position].1)))
}

fn during<T>(pass: Pass, body: impl FnOnce() -> Result<T>) -> Result<(T, Option<Pass>)> {
    PASSES.with(|passes| passes.push((fiber::id(), pass)));
    let outcome = body();
    let pass = PASSES.with(|passes| innermost(passes).map(|position| passes.remove(position).1));
    outcome.map(|result| (result, pass))
}

#[inline]
fn with_recording<T>(change: impl FnOnce(&mut Recording) -> T) -> Option<T> {
    with_pass(|pass| match pass {
        Pass::Recording(recording) => Some(change(recording)),
        Pass::Filling { .. } => None,
    })
}

#[inline]
fn with_page<T>(change: impl FnOnce(&mut Page) -> T) -> Option<T> {
    with_recording(|recording| change(&mut recording.page))
}

fn is_recording(smarty: &Smarty2) -> bool {
    smarty.caching().is_true() && with_page(|_| ()).is_some()
}

pub fn depend_on_template(name: &Str) {
    with_page(|page| page.templates.insert(name, true));
}

pub fn depend_on_config(name: &Str) {
    with_page(|page| page.configs.insert(name, true));
}

/// Makes a page of what `render` returns. Its text still has the first output of the uncacheable tags.
pub fn record(render: impl FnOnce() -> Result<Str>) -> Result<Page> {
    let token = Str::new(system::random_token()?);
    let recording = Recording { page: Page { token, ..Page::default() }, open_tags: Vec::new() };
    Ok(match during(Pass::Recording(recording), render)? {
        (text, Some(Pass::Recording(recording))) => Page { text, ..recording.page },
        (text, _) => Page { text, ..Page::default() },
    })
}

/// Adds a part to the page being recorded, and returns its opening and closing marker.
fn add_part(part: Arr) -> Option<[Str; 2]> {
    with_page(|page| {
        let number = page.parts.len() as i64;
        page.parts.insert(number, part);
        ["", "/"].map(|slash| Str::new(format!("{{{slash}nocache:{}#{number}}}", page.token)))
    })
}

/// Leaves an `{insert}` to the page being recorded, if there is one, and returns its marker.
pub fn leave_insert(smarty: &Smarty2, attributes: &Arr) -> Result<Option<Str>> {
    if !is_recording(smarty) {
        return Ok(None);
    }
    Ok(add_part(Arr::from_iter([("insert", attributes)])).map(|[marker, _]| marker))
}

/// An uncacheable tag is about to run. A page that is being recorded keeps its program.
pub fn begin_live(template: &Template, program: &[u8]) -> Result<()> {
    let part = || {
        let (tag, name) = (BASE64_STANDARD.encode(program).as_str().into(), template.template_resource().get());
        add_part(Arr::from_iter([("tag", tag), ("template", name)]))
    };
    let [open, close] = is_recording(&Smarty2::of_template(template)?).then(part).flatten().unwrap_or_default();
    with_recording(|recording| recording.open_tags.push(close));
    output::write(&open);
    Ok(())
}

/// The uncacheable tag that [`begin_live`] announced has run.
pub fn end_live() {
    output::write(&with_recording(|recording| recording.open_tags.pop()).flatten().unwrap_or_default());
}

/// Gives a tag's `cache_attrs` to any page being recorded, and returns them.
pub fn keep_attributes(site: Str, values: &Value) -> Result<Value> {
    with_page(|page| page.attributes.update(&site, |runs| runs.insert(runs.len() as i64, values)));
    Ok(values.clone())
}

/// Returns null unless a cached page is being played. Then it is the values from the
/// tag's next recorded run, or false if it now runs more often.
pub fn recall_attributes(smarty: Smarty2, site: Str) -> Result<Value> {
    if !smarty.is_replaying().is_true() {
        return Ok(Value::NULL);
    }
    let recalled = with_pass(|pass| {
        let Pass::Filling { attributes, taken } = pass else { return None };
        let run = taken.get(&site).and_then(|count| count.as_int()).unwrap_or(0);
        taken.insert(&site, run + 1);
        Some(element(&attributes.get(&site).into(), run).unwrap_or(false.into()))
    });
    Ok(recalled.into())
}

/// Runs `body` with `_cache_including`, which says whether tags are being run for a cached page, set as given.
pub fn replaying<T>(smarty: &Smarty2, is_replaying: bool, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = smarty.is_replaying().get();
    smarty.is_replaying().set(is_replaying);
    let outcome = body();
    smarty.is_replaying().set(outer);
    outcome
}

enum Piece<'a> {
    Text(&'a [u8]),
    Open { part: Value, marker: &'a [u8] },
    Close,
}

impl Page {
    /// A marker that a modifier has mangled stays text.
    fn pieces(&self) -> Vec<Piece<'_>> {
        let (text, core) = (self.text.bytes(), format!("nocache:{}#", self.token));
        let marker_at = |at: usize| {
            let rest = &text[at + core.len()..];
            let digits = rest.iter().position(|byte| !byte.is_ascii_digit()).filter(|&count| rest[count] == b'}')?;
            let (part, end) = (self.parts.get(&rest[..digits])?, at + core.len() + digits + 1);
            match text[..at] {
                [.., b'{'] => Some((at - 1..end, Piece::Open { part, marker: &text[at - 1..end] })),
                [.., b'{', b'/'] => Some((at - 2..end, Piece::Close)),
                _ => None,
            }
        };
        let (mut pieces, mut done) = (Vec::new(), 0);
        for (place, marker) in memmem::find_iter(text, &core).filter_map(marker_at) {
            pieces.extend([Piece::Text(&text[done..place.start]), marker]);
            done = place.end;
        }
        pieces.push(Piece::Text(&text[done..]));
        pieces
    }

    /// A recorded page as it is stored: without the output of its uncacheable tags.
    pub fn emptied(&self) -> Self {
        let (mut text, mut depth) = (Buffer::new(), 0_usize);
        for piece in self.pieces() {
            match piece {
                Piece::Text(kept) | Piece::Open { marker: kept, .. } if depth == 0 => text.push(kept),
                _ => {}
            }
            match piece {
                Piece::Open { part, .. } if element(&part, "tag").is_some() => depth += 1,
                Piece::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Self { text: text.finish(), ..self.clone() }
    }

    /// The output of a page that has just been recorded.
    pub fn finish(&self, smarty: &Smarty2) -> Result<Str> {
        self.fill(smarty, false)
    }

    /// The output of a stored page.
    pub fn play(&self, smarty: &Smarty2) -> Result<Str> {
        self.fill(smarty, true)
    }

    fn fill(&self, smarty: &Smarty2, runs_tags: bool) -> Result<Str> {
        if self.parts.is_empty() {
            return Ok(self.text.clone());
        }
        let pass = Pass::Filling { attributes: self.attributes.clone(), taken: Arr::new() };
        during(pass, || self.run_parts(smarty, runs_tags)).map(|(text, _)| text)
    }

    fn run_parts(&self, smarty: &Smarty2, runs_tags: bool) -> Result<Str> {
        // As upstream does, this runs all inserts before any other tag, which may read what they assign.
        let (pieces, mut outputs) = (self.pieces(), Vec::new());
        for piece in &pieces {
            let attributes = if let Piece::Open { part, .. } = piece { element(part, "insert") } else { None };
            let run = |attributes: Value| smarty.run_insert(attributes.to_arr()?, true)?.to_str();
            outputs.push(attributes.map(run).transpose()?);
        }
        let mut text = Buffer::with_capacity(self.text.len());
        for (piece, inserted) in pieces.iter().zip(outputs) {
            match (piece, inserted) {
                (_, Some(inserted)) => text.push(inserted),
                (Piece::Text(plain), _) => text.push(plain),
                (Piece::Open { part, .. }, _) if runs_tags => text.push(replay(smarty, part)?),
                _ => {}
            }
        }
        Ok(text.finish())
    }
}

fn replay(smarty: &Smarty2, part: &Value) -> Result<Str> {
    let field = |name| element(part, name).unwrap_or_default();
    let (name, tag) = (field("template").to_str()?, BASE64_STANDARD.decode(field("tag").to_str()?).unwrap_or_default());
    let program = Program::decode(&tag).ok_or_else(|| model::fail("An uncacheable tag in the cache is damaged"))?;
    let template = smarty.template(&name)?;
    replaying(smarty, true, || {
        output::capture(|| vm::run(&super::Smarty2VmHost, &template, Code::link(program, &name)))
    })
}
