//! Embeds the PHP stubs, and writes the code that follows from the table of built-ins.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use smarty_builtins::{Category, generate};

const STUBS: &str = "php-stubs";
/// The folder of the traits and functions that Smarty 4 and 5 have in common.
const COMMON: &str = "smarty4and5";
/// The namespace of those traits, and of the aliases by which they name the classes of either version.
const COMMON_NAMESPACE: &str = r"SmartyNative\Common\";
/// Starts the comment with which a class places some of the members of its common trait.
const RANGE: &str = "    // From the trait: ";

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
}

fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        if path.is_dir() {
            found.extend(files_under(&path, extension));
        } else if path.extension().is_some_and(|actual| actual == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// The source of the `Stubs` table for a dialect's folder, which `src/takeover/stubs.rs` includes.
fn table(dialect: &str) -> String {
    let (root, folder) = (Path::new(STUBS), Path::new(STUBS).join(dialect));
    let (aliases, functions) = (folder.join("aliases.php"), folder.join("functions.php"));
    let mut paths = [files_under(&folder, "php"), files_under(&root.join("shared"), "php")].concat();
    paths.retain(|path| *path != aliases && *path != functions);
    let stubs = paths.iter().flat_map(|path| match flatten(&generate::expand_stub(&read(path)), &aliases) {
        pattern if path.ends_with("FunctionHandler/Builtin.php") => function_handlers(path, &pattern),
        source => vec![Stub::new(path, source)],
    });
    let (core, mut files): (Vec<_>, Vec<_>) = stubs.partition(|stub| stub.path.starts_with(folder.join("core")));
    files.insert(0, Stub::join(folder.join("core.php"), core));

    let functions = (dialect != "smarty2").then(|| {
        let own = fs::read_to_string(&functions).unwrap_or_default();
        Stub::new(&functions, read(&root.join(COMMON).join("functions.php")) + own.trim_start_matches("<?php\n"))
    });
    let functions = functions.map_or("None".into(), |stub| format!("Some({})", stub.literal()));

    let mut classes: Vec<_> = (0..files.len())
        .flat_map(|file| files[file].classes.iter().map(move |class| (class.to_ascii_lowercase(), file)))
        .collect();
    classes.sort_by_key(|(name, _)| (name.len(), name.clone()));
    let files: Vec<_> = files.iter().map(Stub::literal).collect();
    let (name, files) = (dialect.to_ascii_uppercase(), files.join(", "));
    format!("static {name}: Stubs = Stubs {{ functions: {functions}, files: &[{files}], classes: &{classes:?} }};")
}

/// Smarty 5's class for each built-in function tag, made from a stub that serves as their pattern.
fn function_handlers(path: &Path, pattern: &str) -> Vec<Stub> {
    let code: String = pattern.split_inclusive('\n').filter(|line| !line.starts_with("//")).collect();
    let handler = |tag: &str| {
        let class: String = tag.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect();
        let source = code.replace("CLASS_NAME", &class).replace("TAG_NAME", tag);
        Stub::new(&path.with_file_name(class + ".php"), source)
    };
    smarty_builtins::all(5).filter(|it| it.category == Category::Function).map(|it| handler(it.name)).collect()
}

/// The source of a constant for each fragment in `fragments.php`.
fn fragments() -> String {
    let constant = |section: &str| {
        let (name, lines) = section.split_once('\n').expect("a name ends its line");
        let lines = lines.lines().map(str::trim).take_while(|line| *line != "// End");
        let code = Vec::from_iter(lines.filter(|line| !line.starts_with("//"))).join(" ");
        format!("pub const {name}: &str = {:?};\n", code.trim_end_matches(','))
    };
    read(&Path::new(STUBS).join("fragments.php")).split("// Fragment ").skip(1).map(constant).collect()
}

fn main() {
    println!("cargo::rerun-if-changed={STUBS}");
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for (file, code) in [
        ("stubs.rs", ["smarty5", "smarty4", "smarty2"].map(table).join("\n")),
        ("fragments.rs", fragments()),
        ("modifiers.rs", generate::lookup(Category::Modifier, &[4, 5], "super::Modifier")),
        ("functions.rs", generate::lookup(Category::Function, &[4, 5], "super::Function")),
        ("blocks.rs", generate::lookup(Category::Block, &[2, 4, 5], "super::Block")),
        ("smarty2_modifiers.rs", generate::lookup(Category::Modifier, &[2], "Modifier")),
        ("smarty2_functions.rs", generate::lookup(Category::Function, &[2], "Function")),
    ] {
        fs::write(output.join(file), code).expect("the build folder is writable");
    }
}

/// Puts the members of a common trait in the place of the line that uses it. The trait then leaves no trace in reflection,
/// and PHP has nothing to bind in a request.
///
/// Reflection and `var_dump()` show members in the order of their declaration. So a class can say where the trait's members go,
/// with comments such as `// From the trait: $debugging to setDebugging()`. It must then place each member exactly once.
fn flatten(class: &str, aliases: &Path) -> String {
    let Some((head, rest)) = class.split_once(&format!(r"    use \{COMMON_NAMESPACE}")) else { return class.into() };
    let (name, body) = rest.split_once(";\n").expect("a semicolon ends the line");
    let source = read(&Path::new(STUBS).join(COMMON).join(format!("{name}.php")));
    let mut members = members_of(&resolve_aliases(source, &read(aliases)));
    let (before, ranges) = body.split_once(RANGE).unwrap_or_default();
    let mut flat = [head, before.trim_start_matches('\n')].concat();
    if ranges.is_empty() {
        return members.iter().fold(flat, |flat, member| flat + &member.source) + body;
    }
    for section in ranges.split(RANGE) {
        let (range, own_members) = section.split_once('\n').expect("a brace ends the class");
        let (first, last) = range.split_once(" to ").unwrap_or((range, range));
        let [first, last] = [first, last].map(|wanted| {
            let position = members.iter().position(|member| member.name == wanted);
            position.unwrap_or_else(|| panic!("{name} has no {wanted}, or a class places it twice"))
        });
        flat += members.drain(first..=last).map(|member| member.source).collect::<String>().trim_start_matches('\n');
        flat += own_members;
    }
    assert!(members.is_empty(), "a class that uses {name} does not place {}", members[0].name);
    flat
}

/// A trait's source, with each parameter's type spelt as the class that a dialect's `aliases.php` gives for it.
fn resolve_aliases(mut source: String, aliases: &str) -> String {
    for line in aliases.lines().filter_map(|line| line.strip_prefix("class_alias('")?.strip_suffix("');")) {
        let (class, alias) = line.split_once(&format!("', '{COMMON_NAMESPACE}")).expect("an alias for the traits");
        for before in ["(", ", ", "?", "        "] {
            source = source.replace(&format!("{before}{alias} $"), &format!(r"{before}\{class} $"));
        }
    }
    source
}

/// A constant, property or method of a trait.
#[derive(Default)]
struct Member {
    /// As `NAME`, `$name` or `name()`.
    name: String,
    /// With its comment, and any empty line before that.
    source: String,
}

fn members_of(source: &str) -> Vec<Member> {
    let (mut members, mut pending) = (Vec::new(), Member::default());
    for line in source.split_inclusive('\n').skip_while(|line| *line != "{\n").skip(1) {
        pending.source += line;
        let Some(code) = line.strip_prefix("    ").filter(|code| !code.starts_with([' ', '/', '#'])) else { continue };
        if pending.name.is_empty() {
            let (declaration, _) = code.split_once(['(', '=', ';']).expect("a member starts with its name");
            let name = declaration.split_whitespace().last().unwrap_or_default().trim_start_matches('&');
            pending.name = if declaration.contains("function ") { format!("{name}()") } else { name.into() };
        }
        if code == "}\n" || code.ends_with(";\n") {
            members.push(std::mem::take(&mut pending));
        }
    }
    members
}

/// A PHP file, laid out as PSR-12 has it.
struct Stub {
    path: PathBuf,
    source: String,
    classes: Vec<String>,
    /// As written, without its namespace.
    parent: Option<String>,
}

impl Stub {
    fn new(path: &Path, source: String) -> Self {
        let (mut namespace, mut classes, mut parent) = (String::new(), Vec::new(), None);
        for line in source.lines() {
            let line = line.trim_start_matches("abstract ").trim_start_matches("final ").trim_end_matches(';');
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["namespace", name] => namespace = format!("{name}\\"),
                ["class" | "interface" | "trait", name, ref rest @ ..] => {
                    classes.push(format!("{namespace}{name}"));
                    if let ["extends", name, ..] = rest {
                        parent = name.rsplit('\\').next().map(String::from);
                    }
                }
                _ => {}
            }
        }
        Self { path: path.into(), source, classes, parent }
    }

    /// One file with the classes of several, parents first. Each file that is bound costs time in every request.
    fn join(path: PathBuf, mut parts: Vec<Self>) -> Self {
        let mut joined = Self { path, source: "<?php\n".into(), classes: Vec::new(), parent: None };
        while !parts.is_empty() {
            let is_waiting = |name: &str| {
                parts.iter().flat_map(|part| &part.classes).any(|class| class.rsplit('\\').next() == Some(name))
            };
            let ready = parts.iter().position(|part| !part.parent.as_deref().is_some_and(is_waiting));
            let part = parts.remove(ready.expect("no class inherits from itself"));
            let body = part.source.trim_start_matches("<?php").trim_start();
            let (head, body) =
                body.split_once(';').filter(|_| body.starts_with("namespace ")).unwrap_or(("namespace", body));
            joined.source += &format!("{head} {{\n{body}}}\n");
            joined.classes.extend(part.classes);
        }
        joined
    }

    /// The hash in the name keeps OPcache's file cache from serving another build's code.
    fn literal(&self) -> String {
        let mut hasher = DefaultHasher::new();
        self.source.hash(&mut hasher);
        let path = self.path.strip_prefix(STUBS).unwrap_or(&self.path).display();
        let name = format!("/smarty-native/classes/{:08x}/{path}", hasher.finish() as u32);
        format!("Stub {{ name: {name:?}, source: {:?} }}", self.source)
    }
}
