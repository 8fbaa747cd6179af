//! Prints the table of releases, from a clone of upstream's repository and from folders with packaged copies.
//!
//! `cargo run -p smarty-releases --example table -- CLONE [NAME=FOLDER]... >table.in`

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use smarty_releases::{Disk, Files, Layout, digest};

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
    /// The digest of the code and the releases, by path and digest of the bytes.
    files: BTreeMap<(String, u64), (u64, u128)>,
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
        form.or_insert_with(|| (digest::of_code(&content), 0)).1 |= 1 << table.releases.len();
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
    for (layout, table) in Layout::ALL.iter().zip(tables) {
        println!("static {}: Table = Table {{ releases: &[", format!("{layout:?}").to_uppercase());
        table.releases.iter().for_each(|release| println!("{release:?},"));
        println!("], files: &[");
        for ((path, bytes), (code, releases)) in table.files {
            println!("File({path:?}, {bytes:#018x}, {code:#018x}, {releases:#x}),");
        }
        println!("] }};");
    }
    Ok(())
}
