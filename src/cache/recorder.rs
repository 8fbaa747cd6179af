//! Recording a page: what the VM reports while it renders a template for the cache.
//!
//! A nocache part is kept here, and only a marker with its number goes into the output. The marker holds a random
//! token, so no text that a template prints can pass for one.

use std::collections::VecDeque;
use std::rc::Rc;

use memchr::memmem;
use rustc_hash::{FxHashMap, FxHashSet};
use smarty_compiler::bytecode::Program;
use smarty_compiler::files::page::Dependency;
use smarty_compiler::{Error, PagePart, compile_page};
use zend::{RequestLocal, Result, Str, Thrown, output, system};

use super::page::{Function, Header, Page};
use super::stored;
use crate::dialect::dialect;
use crate::model::{self, Template, caching};
use crate::plugins::filters;
use crate::resource::{Source, WithSource, dependency_on};
use crate::vm::{self, Deferral, Host};
use crate::{compile, escaping, limits, security};

type Part = PagePart<'static>;

/// Pages nest when a plugin renders one, and may hand each other captured markers, so they share the parts.
#[derive(Default)]
struct Recorder {
    pages: Vec<Recording>,
    token: String,
    /// What each marker stands for, from the number `first_marker` on.
    marked: VecDeque<Rc<[Part]>>,
    first_marker: usize,
    /// The marker of each tag that the innermost page has met, so that a tag in a loop is kept once.
    tags: FxHashMap<Vec<u8>, usize>,
}

/// A piece of a recorded text, and the parts that follow it.
type Piece<'a> = (&'a [u8], Rc<[Part]>);

struct Recording {
    template: Template,
    header: Header,
    /// The names in the header's `functions`, and its `dependencies`.
    functions: FxHashSet<Vec<u8>>,
    dependencies: FxHashSet<Dependency>,
    first_marker: usize,
}

static RECORDER: RequestLocal<Recorder> = RequestLocal::new();

/// Renders a template, and compiles its output to a page.
pub(super) fn record(
    template: &Template,
    filter_output: bool,
    produce: fn(&Template) -> Result<()>,
) -> Result<(Header, Program)> {
    let token = system::random_token()?;
    let header = new_header(template)?;
    RECORDER.with(|recorder| {
        if recorder.pages.is_empty() {
            recorder.token = token;
        }
        recorder.tags.clear();
        let (first_marker, (functions, dependencies)) = (recorder.next_marker(), Default::default());
        recorder.pages.push(Recording { template: template.clone(), header, functions, dependencies, first_marker });
    });
    let text = output::capture(|| produce(template));
    let (page, parts) = RECORDER.with(|recorder| {
        let parts = text.as_ref().map(|text| recorder.split(text)).unwrap_or_default();
        recorder.tags.clear();
        let position = recorder.position(template);
        let page = position.map(|position| recorder.pages.remove(position));
        // Renders in Fibers may overlap for the whole request, so waiting for a moment with no open page could keep these for good.
        let needed = recorder.pages.first().map_or(recorder.next_marker(), |oldest| oldest.first_marker);
        recorder.marked.drain(..needed - std::mem::replace(&mut recorder.first_marker, needed));
        (page, parts)
    });
    let text = text.as_ref().map_err(|thrown| *thrown)?;
    let mut header = page.map(|page| page.header).unwrap_or_default();
    (header.has_nocache_parts, header.escaping) = (parts.len() > 1, escaping::stamp_for_page());
    if filter_output && !header.has_nocache_parts {
        let filtered = filters::run(filters::FilterKind::Output, text.clone(), template)?;
        return Ok((header, compile(template, [PagePart::Text(&filtered)])?));
    }
    let parts = parts.into_iter().flat_map(|(text, marked)| {
        [PagePart::Text(text)].into_iter().chain((0..marked.len()).map(move |position| marked[position].clone()))
    });
    Ok((header, compile(template, parts)?))
}

/// A page that is nothing but a text.
pub(super) fn plain_page(template: &Template, text: &[u8]) -> Result<(Header, Program)> {
    Ok((new_header(template)?, compile(template, [PagePart::Text(text)])?))
}

fn new_header(template: &Template) -> Result<Header> {
    Ok(Header {
        dialect: dialect().index,
        lifetime: template.cache_lifetime().to_int()?,
        policy: security::fingerprint(&template.smarty()?)?,
        escaping: escaping::mode() as i64,
        ..Header::default()
    })
}

fn compile<'a>(template: &Template, parts: impl IntoIterator<Item = PagePart<'a>>) -> Result<Program> {
    let name = compile::file_name(&template.source()?)?;
    // A request that finds the page in the cache loads none of its templates, and must still learn what they use.
    let marked = |page| Program { uses_added_operators: crate::takeover::has_used_additions(), ..page };
    let compiled = zend::cancellable(|| compile_page(parts, &limits::for_compiler()).map(marked));
    compiled.map_err(|stop| limits::raise_at(stop, &name, 1))?.map_err(|error| match error {
        Error::Syntax(error) | Error::Limit(error) => model::fail(error.message),
        Error::Unsupported(error) => crate::takeover::refuse(error.message),
        Error::General(message) | Error::Php { message, .. } => model::fail(message),
        Error::Raised => Thrown,
    })
}

impl Recorder {
    fn position(&self, template: &Template) -> Option<usize> {
        self.pages.iter().rposition(|page| page.template.is(template))
    }

    fn next_marker(&self) -> usize {
        self.first_marker + self.marked.len()
    }

    /// A marker's two ends, which look like upstream's because some plugins search for those.
    fn marker(&self) -> [String; 2] {
        ["/*", "/*/"].map(|start| format!("{start}%%SmartyNocache:{}%%*/", self.token))
    }

    /// A marker that a modifier has mangled stays text.
    fn split<'a>(&self, text: &'a [u8]) -> Vec<Piece<'a>> {
        let [open, close] = self.marker();
        let marked_at = |start: usize| {
            let rest = &text[start + open.len()..];
            let (number, rest) = rest.split_at(rest.iter().position(|byte| !byte.is_ascii_digit())?);
            let number: usize = str::from_utf8(number).ok()?.parse().ok()?;
            let parts = self.marked.get(number.checked_sub(self.first_marker)?)?;
            Some((parts, text.len() - rest.strip_prefix(close.as_bytes())?.len()))
        };
        let (mut parts, mut done) = (Vec::new(), 0);
        for start in memmem::find_iter(text, &open) {
            if let Some((marked, end)) = marked_at(start).filter(|_| start >= done) {
                parts.push((&text[done..start], marked.clone()));
                done = end;
            }
        }
        parts.push((&text[done..], Rc::default()));
        parts
    }
}

/// Works on the page that a template's output goes to, if that is being recorded. `change` must not call PHP.
fn with_page<T>(template: &Template, change: impl FnOnce(&Template, &mut Recording) -> T) -> Option<T> {
    if RECORDER.with(|recorder| recorder.pages.is_empty()) {
        return None;
    }
    let mut includers = template.chain().map_while(|data| Template::of(data.as_value()));
    let owner = includers.find(|includer| includer.caching().get().as_int() != Some(caching::WITH_PAGE))?;
    RECORDER.with(|recorder| {
        let position = recorder.position(&owner)?;
        Some(change(&owner, &mut recorder.pages[position]))
    })
}

/// Whether the template's output is becoming part of a cached page.
#[inline]
pub fn is_recording(template: &Template) -> bool {
    with_page(template, |_, _| ()).is_some()
}

fn write_marker(number: usize) {
    let [open, close] = RECORDER.with(|recorder| recorder.marker());
    output::write(format!("{open}{number}{close}").as_bytes());
}

/// Leaves something to the page. With no page to leave it to, as under an unknown caching mode, it runs now.
pub fn defer(template: &Template, deferral: Deferral, host: &'static dyn Host) -> Result<()> {
    let key =
        if let Deferral::Tag { origin, tag } = deferral { Some([origin.bytes(), b"\0", tag].concat()) } else { None };
    if let Some(number) = RECORDER.with(|recorder| recorder.tags.get(key.as_ref()?).copied()) {
        write_marker(number);
        return Ok(());
    }
    let Some(parts) = parts_of(template, deferral)? else { return Ok(()) };
    if RECORDER.with(|recorder| recorder.pages.is_empty()) {
        return Page::link(Header::default(), compile(template, parts)?, template)?.play(template, host);
    }
    write_marker(RECORDER.with(|recorder| {
        let number = recorder.next_marker();
        recorder.tags.extend(key.map(|key| (key, number)));
        recorder.marked.push_back(parts.into());
        number
    }));
    Ok(())
}

fn parts_of(template: &Template, deferral: Deferral) -> Result<Option<Vec<Part>>> {
    Ok(Some(match deferral {
        Deferral::Tag { origin, tag } => vec![PagePart::Origin(origin.bytes().into()), PagePart::Deferred(tag.into())],
        Deferral::Variable(name) => return Ok(stored::variable(template, name)?.map(|part| vec![part])),
        Deferral::Insert { callee, attributes, assign } => {
            let (attributes, assign) = (stored::entries(attributes)?, assign.map(|name| name.to_vec()));
            vec![PagePart::Insert { callee: callee.clone(), attributes, assign }]
        }
        Deferral::PushScope(parameters) => vec![PagePart::PushScope(stored::entries(parameters)?)],
        Deferral::Value { value, tag, origin, line, escapes, charset } => {
            let (value, tag, charset) = (stored::value(value)?, Box::new(tag.clone()), charset.map(|it| it.to_vec()));
            vec![PagePart::Origin(origin.bytes().into()), PagePart::Value { value, tag, line, escapes, charset }]
        }
        Deferral::PopScope => vec![PagePart::PopScope],
        Deferral::BeginLive(_) | Deferral::EndLive => return Err(vm::damaged()),
    }))
}

/// Makes the page stale once an included template changes. Upstream does not do so for config files.
pub fn depend_on(template: &Template, source: &Source) -> Result<()> {
    let Some(owner) = with_page(template, |owner, _| owner.clone()) else { return Ok(()) };
    // The page's own source is checked before the page is even loaded.
    if source.is_recompiled() || owner.source()?.is(source) {
        return Ok(());
    }
    let Some(dependency) = dependency_on(source)? else { return Ok(()) };
    with_page(template, |_, page| {
        if page.dependencies.insert(dependency.clone()) {
            page.header.dependencies.push(dependency);
        }
    });
    Ok(())
}

/// Lets the page's nocache parts call a `{function}`. If two have one name, the first counts, as it does for an includer.
pub fn define_function(template: &Template, name: &Str, resource: &Str) -> Result<()> {
    with_page(template, |_, page| {
        if page.functions.insert(name.to_vec()) {
            page.header.functions.push(Function { name: name.to_vec(), resource: resource.to_vec() });
        }
    });
    Ok(())
}
