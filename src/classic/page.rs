//! Cached pages: text, with markers where inserts and uncacheable tags go.
//!
//! A marker holds only a random token and a number, so no text that a template prints can pass for one.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use memchr::memmem;
use smarty_compiler::bytecode::Program;

use super::engine::{Engine, element};
use crate::compile::Code;
use crate::model::{self, Template};
use crate::zend::{Arr, Buffer, RequestLocal, Result, Str, Value, call_function, output};
use crate::{properties, vm};

properties!(Engine; cached_attributes = "_cache_attrs");

/// A page, and what it was made from.
#[derive(Clone, Default)]
pub struct Page {
    pub text: Str,
    pub token: Str,
    /// What each marker stands for: an `insert`'s attributes, or a `tag`'s program, `template` and `attributes`.
    pub parts: Arr,
    pub templates: Arr,
    pub configs: Arr,
}

struct Recording {
    page: Page,
    /// The closing marker of each uncacheable tag that is running.
    open_tags: Vec<Str>,
}

/// Pages nest when a plugin renders one. `None` is one that is being filled in, whose tags just run.
static RECORDINGS: RequestLocal<Vec<Option<Recording>>> = RequestLocal::new();

fn during<T>(recording: Option<Recording>, body: impl FnOnce() -> Result<T>) -> Result<(T, Option<Recording>)> {
    RECORDINGS.with(|recordings| recordings.push(recording));
    let outcome = body();
    let recording = RECORDINGS.with(Vec::pop).flatten();
    outcome.map(|result| (result, recording))
}

#[inline]
fn with_recording<T>(change: impl FnOnce(&mut Recording) -> T) -> Option<T> {
    RECORDINGS.with(|recordings| recordings.last_mut()?.as_mut().map(change))
}

#[inline]
fn with_page<T>(change: impl FnOnce(&mut Page) -> T) -> Option<T> {
    with_recording(|recording| change(&mut recording.page))
}

fn is_recording(engine: &Engine) -> bool {
    engine.caching().is_true() && with_page(|_| ()).is_some()
}

pub fn depend_on_template(name: &Str) {
    with_page(|page| page.templates.insert(name, true));
}

pub fn depend_on_config(name: &Str) {
    with_page(|page| page.configs.insert(name, true));
}

/// Makes a page of what `render` returns. Its text still has the first output of the uncacheable tags.
pub fn record(render: impl FnOnce() -> Result<Str>) -> Result<Page> {
    let token = call_function("bin2hex", &[call_function("random_bytes", &[16.into()])?])?.to_str()?;
    let recording = Recording { page: Page { token, ..Page::default() }, open_tags: Vec::new() };
    let (text, recording) = during(Some(recording), render)?;
    Ok(Page { text, ..recording.map(|recording| recording.page).unwrap_or_default() })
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
pub fn leave_insert(engine: &Engine, attributes: &Arr) -> Result<Option<Str>> {
    if !is_recording(engine) {
        return Ok(None);
    }
    Ok(add_part(Arr::from_iter([("insert", attributes)])).map(|[marker, _]| marker))
}

/// An uncacheable tag is about to run. A page that is being recorded keeps its program and cached attributes.
pub fn begin_live(template: &Template, program: &[u8], attributes: Arr) -> Result<()> {
    let part = || {
        let (tag, name) = (BASE64_STANDARD.encode(program).as_str().into(), template.template_resource().get());
        add_part(Arr::from_iter([("tag", tag), ("template", name), ("attributes", attributes.into())]))
    };
    let [open, close] = is_recording(&Engine::of_template(template)?).then(part).flatten().unwrap_or_default();
    with_recording(|recording| recording.open_tags.push(close));
    output::write(&open);
    Ok(())
}

/// That tag has run.
pub fn end_live() {
    output::write(&with_recording(|recording| recording.open_tags.pop()).flatten().unwrap_or_default());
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
    pub fn finish(&self, engine: &Engine) -> Result<Str> {
        self.fill(engine, false)
    }

    /// The output of a stored page.
    pub fn play(&self, engine: &Engine) -> Result<Str> {
        self.fill(engine, true)
    }

    fn fill(&self, engine: &Engine, runs_tags: bool) -> Result<Str> {
        if self.parts.is_empty() {
            return Ok(self.text.clone());
        }
        // As upstream does, this runs all inserts before any other tag, which may read what they assign.
        let (pieces, mut outputs) = (self.pieces(), Vec::new());
        for piece in &pieces {
            let attributes = if let Piece::Open { part, .. } = piece { element(part, "insert") } else { None };
            let run = |attributes: Value| engine.run_insert(attributes.to_arr()?)?.to_str();
            outputs.push(during(None, || attributes.map(run).transpose())?.0);
        }
        let mut text = Buffer::with_capacity(self.text.len());
        for (piece, inserted) in pieces.iter().zip(outputs) {
            match (piece, inserted) {
                (_, Some(inserted)) => text.push(inserted),
                (Piece::Text(plain), _) => text.push(plain),
                (Piece::Open { part, .. }, _) if runs_tags => text.push(replay(engine, part)?),
                _ => {}
            }
        }
        Ok(text.finish())
    }
}

fn replay(engine: &Engine, part: &Value) -> Result<Str> {
    let field = |name| element(part, name).unwrap_or_default();
    let (name, tag) = (field("template").to_str()?, BASE64_STANDARD.decode(field("tag").to_str()?).unwrap_or_default());
    let program = Program::decode(&tag).ok_or_else(|| model::fail("An uncacheable tag in the cache is damaged"))?;
    let (template, outer) = (engine.template(&name)?, engine.cached_attributes().replace(field("attributes")));
    let outcome = during(None, || output::capture(|| vm::run(&template, &Code::link(program, &name))));
    engine.cached_attributes().set(outer);
    Ok(outcome?.0)
}
