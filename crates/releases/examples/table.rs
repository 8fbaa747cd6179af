//! Writes the tables of releases, `src/table.in` and `src/members.txt`, from a clone of upstream's repository and from
//! folders with packaged copies.
//!
//! `cargo run -p smarty-releases --example table -- CLONE [NAME=FOLDER]...`

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use smarty_compiler::normalise_line_ends;
use smarty_compiler::php_tokens::Tokens;
use smarty_releases::member_table::Row;
use smarty_releases::{Disk, Files, Layout, Part, digest, members};

/// For each major version, the first release that runs on PHP 8.2 and has the signatures of our classes.
const OLDEST: [[u32; 3]; 4] = [[2, 6, 31], [3, 1, 32], [4, 0, 0], [5, 0, 0]];

fn git(clone: &str, arguments: &[&str]) -> io::Result<Vec<u8>> {
    let output = Command::new("git").args(["-C", clone]).args(arguments).output()?;
    if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(io::Error::other(output.stderr.escape_ascii().to_string()))
    }
}

/// A folder at a tag.
struct Tag<'a> {
    clone: &'a str,
    folder: &'static str,
    /// The name of each file's object, by its path.
    objects: BTreeMap<String, String>,
    contents: &'a mut HashMap<String, Vec<u8>>,
}

impl Files for Tag<'_> {
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let path = path.strip_prefix("../").map_or_else(|| format!("{}{path}", self.folder), Into::into);
        let object = self.objects.get(&path).ok_or(io::ErrorKind::NotFound)?;
        if !self.contents.contains_key(object) {
            self.contents.insert(object.clone(), git(self.clone, &["cat-file", "blob", object])?);
        }
        Ok(self.contents[object].clone())
    }

    fn list(&mut self, folder: &str) -> io::Result<Vec<String>> {
        let folder = format!("{}{folder}", self.folder);
        let below = self.objects.keys().filter_map(|path| path.strip_prefix(&folder)?.split('/').next());
        let mut names: Vec<String> = below.map(Into::into).collect();
        names.dedup();
        Ok(names)
    }
}

#[derive(Default)]
struct Table {
    releases: Vec<(String, String)>,
    /// By path and digest of the bytes.
    files: BTreeMap<(String, u64), Form>,
}

/// One form of a file.
struct Form {
    content: Vec<u8>,
    releases: u128,
}

impl Table {
    fn write_files(&self, layout: Layout, out: &mut String) -> Result<()> {
        writeln!(out, "static {}: Table = Table {{ releases: &[", format!("{layout:?}").to_uppercase())?;
        self.releases.iter().try_for_each(|release| writeln!(out, "{release:?},"))?;
        writeln!(out, "], files: &[")?;
        for ((path, bytes), Form { content, releases }) in &self.files {
            writeln!(out, "File({path:?}, {bytes:#018x}, {:#018x}, {releases:#x}),", digest::of_code(content))?;
        }
        Ok(writeln!(out, "] }};")?)
    }

    fn write_members(&self, layout: Layout, out: &mut String) -> Result<()> {
        let (mut used_names, mut files) = (BTreeSet::new(), BTreeMap::<_, BTreeMap<Row, u128>>::new());
        for ((path, _), Form { content, releases }) in &self.files {
            let content = normalise_line_ends(content);
            let tokens = Vec::from_iter(Tokens::of_file(&content));
            used_names.extend(members::used_names(&tokens));
            if layout.part_of(path) == Part::Engine || layout.is_engine_plugin(path) {
                let rows = files.entry(path).or_default();
                members::split(&tokens).iter().for_each(|member| *rows.entry(Row::of(member)).or_default() |= releases);
            }
        }
        writeln!(out, "# {layout:?}\n{}", Vec::from_iter(used_names).join(" "))?;
        for (path, rows) in files {
            writeln!(out, "= {path}")?;
            rows.into_iter().try_for_each(|(row, releases)| writeln!(out, "{}", Row { releases, ..row }))?;
        }
        Ok(())
    }
}

fn add(tables: &mut [Table; 3], name: &str, files: &mut dyn Files) -> Result<()> {
    let main_of = |layout: Layout| {
        Some((layout, files.read(layout.main_file()).ok().filter(|main| layout.is_present(main, files))?))
    };
    let (layout, main) = Layout::ALL.into_iter().find_map(main_of).with_context(|| format!("{name} is not Smarty"))?;
    let table = &mut tables[layout as usize];
    ensure!(table.releases.len() < u128::BITS as usize, "there are more releases than bits");
    for path in layout.paths(files)? {
        let Ok(content) = files.read(&path) else { continue };
        let form = table.files.entry((path, digest::of_bytes(&content)));
        form.or_insert(Form { content, releases: 0 }).releases |= 1 << table.releases.len();
    }
    let version = layout.stated_version(&main).with_context(|| format!("{name} states no version"))?;
    table.releases.push((name.into(), version.into()));
    Ok(())
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let clone = &arguments.next().context("usage: table CLONE [NAME=FOLDER]...")?;
    let (mut tables, mut contents) = (<[Table; 3]>::default(), HashMap::new());
    for tag in String::from_utf8(git(clone, &["tag", "--list", "--sort=version:refname", "v*"])?)?.lines() {
        // A release candidate has a word among its numbers.
        let Ok(numbers) = tag[1..].split('.').map(str::parse).collect::<Result<Vec<u32>, _>>() else { continue };
        if !OLDEST.iter().any(|oldest| oldest[0] == numbers[0] && oldest[..] <= numbers[..]) {
            continue;
        }
        let listing = String::from_utf8(git(clone, &["ls-tree", "-r", "--format=%(objectname) %(path)", tag])?)?;
        let objects =
            listing.lines().filter_map(|line| line.split_once(' ')).map(|(id, path)| (path.into(), id.into()));
        let folder = if numbers[0] >= 5 { "src/" } else { "libs/" };
        add(&mut tables, &tag[1..], &mut Tag { clone, folder, objects: objects.collect(), contents: &mut contents })?;
    }
    for package in arguments {
        let (name, folder) = package.split_once('=').context("a package is given as NAME=FOLDER")?;
        add(&mut tables, name, &mut Disk(Path::new(folder)))?;
    }
    let (mut files, mut members) = (String::new(), String::new());
    for (layout, table) in Layout::ALL.into_iter().zip(tables) {
        table.write_files(layout, &mut files)?;
        table.write_members(layout, &mut members)?;
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    fs::write(folder.join("table.in"), files)?;
    Ok(fs::write(folder.join("members.txt"), members)?)
}
