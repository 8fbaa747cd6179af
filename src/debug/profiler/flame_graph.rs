//! A profile as one HTML page: a flame graph and a table. It reads the profile's array, which may have been stored.

use std::fmt::Write;

use zend::{Arr, Result, Str, Value, ValueKind, error};

const PAGE: &str = include_str!("flame_graph.html");
/// Bars narrower than this share of the whole are left out, and so are rows below this many.
const NARROWEST: f64 = 0.0001;
const DEEPEST: usize = 200;

struct Entry {
    kind: String,
    name: String,
    file: Option<String>,
    calls: usize,
    own: f64,
    total: f64,
}

/// A node of the tree, laid out in seconds.
struct Bar {
    entry: usize,
    calls: usize,
    total: f64,
    depth: usize,
    start: f64,
    /// The time of the bars below it.
    in_callees: f64,
}

pub fn flame_graph(profile: Arr) -> Result<Str> {
    let list = |name| profile.get(name)?.into_arr();
    let read = || {
        let entries = list("entries")?.values().map(|row| Entry::read(row.as_arr()?)).collect::<Option<Vec<_>>>()?;
        Some((lay_out(&list("tree")?, entries.len())?, entries))
    };
    let Some((bars, entries)) = read() else {
        let problem = "must be a profile from smarty_native_profile_stop()";
        return Err(error::throw(
            "ValueError",
            format!("smarty_native_flame_graph(): Argument #1 ($profile) {problem}"),
        ));
    };
    Ok(Str::new(Page::new(&entries, &bars).render()))
}

fn text(value: Value) -> Option<String> {
    Some(String::from_utf8_lossy(value.as_str()?).into_owned())
}

fn count(value: Value) -> Option<usize> {
    value.as_int()?.try_into().ok()
}

/// A time may be an integer, if the profile has been stored as JSON.
fn seconds(value: Value) -> Option<f64> {
    match value.kind() {
        ValueKind::Float(seconds) => Some(seconds),
        ValueKind::Int(seconds) => Some(seconds as f64),
        _ => None,
    }
    .filter(|seconds| seconds.is_finite() && *seconds >= 0.0)
}

impl Entry {
    fn read(row: &Arr) -> Option<Self> {
        Some(Self {
            kind: text(row.get("kind")?)?,
            name: text(row.get("name")?)?,
            file: row.get("file").and_then(text),
            calls: count(row.get("calls")?)?,
            own: seconds(row.get("own")?)?,
            total: seconds(row.get("total")?)?,
        })
    }

    /// The CSS class that gives the entry's bars their colour.
    fn class(&self) -> &'static str {
        match self.kind.as_str() {
            "template" => "template",
            "block" | "function" => "part",
            "compile" => "compile",
            _ => "plugin",
        }
    }
}

/// Puts callees side by side below their caller, in the order of their first calls.
fn lay_out(tree: &Arr, entries: usize) -> Option<Vec<Bar>> {
    let (mut bars, mut in_roots) = (Vec::<Bar>::new(), 0.0);
    for row in tree.values() {
        let row = row.as_arr()?;
        let (calls, total) = (count(row.get("calls")?)?, seconds(row.get("total")?)?);
        let entry = count(row.get("entry")?).filter(|&entry| entry < entries)?;
        let (depth, start, taken) = match row.get("parent")?.if_set() {
            Some(parent) => bars.get_mut(count(parent)?).map(|it| (it.depth + 1, it.start, &mut it.in_callees))?,
            None => (0, 0.0, &mut in_roots),
        };
        let start = start + std::mem::replace(taken, *taken + total);
        bars.push(Bar { entry, calls, total, depth, start, in_callees: 0.0 });
    }
    Some(bars)
}

struct Page<'a> {
    entries: &'a [Entry],
    bars: &'a [Bar],
    total: f64,
    /// What all paths start with. It is said once, which leaves the bars room for the rest.
    folder: &'a str,
}

impl<'a> Page<'a> {
    fn new(entries: &'a [Entry], bars: &'a [Bar]) -> Self {
        let paths = entries.iter().map(|it| it.file.as_ref().unwrap_or(&it.name)).filter(|it| it.starts_with('/'));
        let folder = paths.map(|path| &path[..path.rfind('/').map_or(0, |slash| slash + 1)]).reduce(common_folder);
        let total = bars.iter().filter(|bar| bar.depth == 0).map(|bar| bar.total).sum();
        Self { entries, bars, total, folder: folder.filter(|folder| *folder != "/").unwrap_or_default() }
    }

    /// The parts are filled in one pass, so that no name can pose as a marker.
    fn render(&self) -> String {
        let mut page = String::new();
        for (position, piece) in PAGE.split("%%").enumerate() {
            match piece {
                _ if position % 2 == 0 => page.push_str(piece),
                "summary" => page.push_str(&self.summary()),
                "graph" => page.push_str(&self.graph()),
                _ => page.extend(self.entries.iter().map(|entry| self.row(entry))),
            }
        }
        page
    }

    fn summary(&self) -> String {
        match (self.entries, self.folder) {
            ([], _) => "Nothing was rendered while the profiler ran.".into(),
            (_, "") => format!("{} ms in templates and plugins.", milliseconds(self.total)),
            (_, folder) => format!(
                "{} ms in templates and plugins. Paths are below <code>{}</code>.",
                milliseconds(self.total),
                escape(folder)
            ),
        }
    }

    fn graph(&self) -> String {
        let (mut markup, mut rows) = (String::new(), 0);
        for bar in self.bars.iter().filter(|bar| bar.depth < DEEPEST && bar.total / self.total >= NARROWEST) {
            let (entry, depth) = (&self.entries[bar.entry], bar.depth);
            let (class, kind, label) = (entry.class(), escape(&entry.kind), self.label(entry));
            let (start, width) = (bar.start / self.total, bar.total / self.total);
            let (total, own) = (milliseconds(bar.total), milliseconds((bar.total - bar.in_callees).max(0.0)));
            let _ = writeln!(
                markup,
                r#"<button class="{class}" style="--start:{start:.7};--width:{width:.7};--depth:{depth}" title="{kind} {label}&#10;Calls: {}&#10;Total: {total} ms ({:.1}%)&#10;Own: {own} ms">{label}</button>"#,
                bar.calls,
                100.0 * width,
            );
            rows = rows.max(depth + 1);
        }
        format!("<div id=\"graph\" style=\"--rows:{rows}\">\n{markup}</div>")
    }

    fn row(&self, entry: &Entry) -> String {
        let (class, kind, label, calls) = (entry.class(), escape(&entry.kind), self.label(entry), entry.calls);
        let (own, total) = (milliseconds(entry.own), milliseconds(entry.total));
        let share = if self.total > 0.0 { 100.0 * entry.own / self.total } else { 0.0 };
        format!(
            "<tr><td>{label}<td><span class=\"{class}\">{kind}</span><td>{calls}<td>{own}<td>{share:.1}%<td>{total}\n"
        )
    }

    /// An entry's name, as HTML.
    fn label(&self, entry: &Entry) -> String {
        let short = |path: &str| escape(path.strip_prefix(self.folder).unwrap_or(path));
        match &entry.file {
            Some(file) => format!("{} ({})", escape(&entry.name), short(file)),
            None => short(&entry.name),
        }
    }
}

fn common_folder<'a>(first: &'a str, second: &'a str) -> &'a str {
    let shared = first.split_inclusive('/').zip(second.split_inclusive('/')).take_while(|(one, other)| one == other);
    &first[..shared.map(|(segment, _)| segment.len()).sum()]
}

fn milliseconds(seconds: f64) -> String {
    format!("{:.3}", 1000.0 * seconds)
}

fn escape(text: &str) -> String {
    htmlescape::encode_minimal(text)
}
