//! Checks each call that the stubs make to a native function against that function's parameters in Rust.
//!
//! Both sides are read as text, which rustfmt and phpcs keep regular.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use walkdir::WalkDir;

/// A parameter of a native, such as `name: Option<Str>`, or of a PHP function, such as `?Smarty $smarty`.
struct Parameter {
    name: String,
    kind: String,
}

/// The parameters of each native, by its PHP name without the extension's namespace.
type Natives = BTreeMap<String, Vec<Parameter>>;

fn sources(folder: &str, extension: &str) -> Vec<(PathBuf, String)> {
    let entries = WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).sort_by_file_name();
    let paths = entries.into_iter().map(|entry| entry.unwrap().into_path());
    paths
        .filter(|path| path.extension().is_some_and(|actual| actual == extension))
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// The items of a list with commas, given the text after its opening bracket.
fn items(text: &str) -> Vec<&str> {
    let (mut items, mut start, mut depth, mut quote) = (Vec::new(), 0, 0, None);
    for (position, character) in text.char_indices() {
        match (quote, character) {
            (Some(open), _) if open == character => quote = None,
            (Some(_), _) => {}
            (None, '\'' | '"') => quote = Some(character),
            (None, '(' | '[') => depth += 1,
            (None, ')' | ']') if depth > 0 => depth -= 1,
            (None, ',' | ')' | ']') if depth == 0 => {
                items.extend(Some(text[start..position].trim()).filter(|item| !item.is_empty()));
                start = position + 1;
                if character != ',' {
                    break;
                }
            }
            _ => {}
        }
    }
    items
}

fn rust_parameters(list: &str) -> Vec<Parameter> {
    let parse = |item: &str| {
        let (name, kind) = item.split_once(": ").unwrap_or_else(|| panic!("the parameter `{item}` has no type"));
        let name = name.trim_end_matches(')').rsplit(['(', ' ']).next().unwrap();
        Parameter { name: name.into(), kind: kind.into() }
    };
    items(list).into_iter().map(parse).collect()
}

/// The text after `fn name(`, for a path that a table in the file `table` has.
fn definition<'a>(path: &str, table: &Path, files: &'a [(PathBuf, String)]) -> &'a str {
    let (modules, name) = path.rsplit_once("::").unwrap_or(("", path));
    let module = modules.rsplit("::").next().unwrap();
    let is_in_module = |file: &Path| match module {
        "" => file == table,
        _ => file.with_extension("").iter().any(|part| part == module),
    };
    let found = files.iter().filter(|(file, _)| is_in_module(file)).filter_map(|(file, text)| {
        let (_, rest) = ["\nfn", "\npub fn"].iter().find_map(|start| text.split_once(&format!("{start} {name}(")))?;
        Some((file.iter().zip(table).take_while(|(one, other)| one == other).count(), rest))
    });
    found.max_by_key(|(nearness, _)| *nearness).unwrap_or_else(|| panic!("{path} is not defined")).1
}

fn natives() -> Natives {
    let (files, mut natives) = (sources("src", "rs"), Natives::new());
    let row = Regex::new(r#""([a-zA-Z0-9_\\]+)" =>[ \n]*(?:\|([^|]*)\||([a-z0-9_:]+))"#).unwrap();
    for (file, text) in &files {
        let tables = text.split("natives![").skip(1).filter_map(|rest| rest.split("];").next());
        for row in tables.flat_map(|table| row.captures_iter(table)) {
            let parameters = match row.get(2) {
                Some(of_closure) => rust_parameters(&format!("{})", of_closure.as_str())),
                None => rust_parameters(definition(&row[3], file, &files)),
            };
            assert!(natives.insert(row[1].into(), parameters).is_none(), "{} is listed twice", &row[1]);
        }
    }
    natives
}

/// The PHP type of an argument, if it is a literal, `$this`, or a parameter with a declared type.
fn type_of<'a>(argument: &str, declared: &'a [Parameter]) -> Option<&'a str> {
    match argument {
        "true" | "false" => Some("bool"),
        "null" => Some("null"),
        "$this" => Some("object"),
        _ if argument.starts_with(['\'', '"']) => Some("string"),
        _ if argument.starts_with('[') => Some("array"),
        _ if argument.parse::<i64>().is_ok() => Some("int"),
        _ => declared.iter().find(|parameter| parameter.name == argument).map(|parameter| parameter.kind.as_str()),
    }
}

fn accepts(rust: &str, php: &str) -> bool {
    if let Some(inner) = rust.strip_prefix("Option<").and_then(|inner| inner.strip_suffix('>')) {
        return php == "null" || accepts(inner, php.trim_start_matches('?'));
    }
    let is_class = php.contains(char::is_uppercase);
    match (rust, php.trim_start_matches('?')) {
        ("&Value" | "Optional", _) | (_, "mixed") => true,
        ("Str", "string") | ("i64", "int") | ("bool", "bool") | ("Arr", "array") | ("Key", "int" | "string") => true,
        ("Str" | "i64" | "bool" | "Arr" | "Key", _) => false,
        _ if php.starts_with('?') => false,
        ("Obj" | "Data" | "TemplateBase" | "Owner", _) => is_class || php == "object",
        ("CompilerObject", _) => php == "object" || php.contains("Compiler"),
        // Any other view has the name that the class's own name ends with, in every version of Smarty.
        _ => php == "object" || php.ends_with(rust.trim_end_matches('2')),
    }
}

/// What is wrong with a call. `declared` holds the typed parameters of the PHP function that makes the call.
fn faults(arguments: &[&str], parameters: &[Parameter], declared: &[Parameter]) -> Vec<String> {
    let is_variadic = parameters.last().is_some_and(|last| last.kind == "&[Value]");
    let parameters = &parameters[..parameters.len() - usize::from(is_variadic)];
    let required = parameters.iter().rposition(|it| !it.kind.starts_with("Option")).map_or(0, |last| last + 1);
    let known = arguments.iter().take_while(|argument| !argument.starts_with("...")).count();
    let mut faults = Vec::new();
    if known < required && known == arguments.len() || known > parameters.len() && !is_variadic {
        faults.push(format!("passes {known} arguments for {} parameters", parameters.len()));
    }
    let plain = |name: &str| name.replace(['$', '_'], "").to_lowercase();
    for (argument, Parameter { name, kind }) in arguments[..known].iter().zip(parameters) {
        if let Some(given) = type_of(argument, declared).filter(|given| !accepts(kind, given)) {
            faults.push(format!("passes {argument}, of type {given}, for `{name}: {kind}`"));
        }
        // The stubs have Smarty's names, which need not be ours. But the name of another parameter means a wrong order.
        let is_named = |parameter: &Parameter| argument.starts_with('$') && plain(&parameter.name) == plain(argument);
        if let Some(other) = parameters.iter().find(|other| is_named(other) && other.name != *name) {
            faults.push(format!("passes {argument} for `{name}`, and not for `{}`", other.name));
        }
    }
    faults
}

/// A parameter of a PHP function, if it has a type.
fn php_parameter(text: &str) -> Option<Parameter> {
    let mut words = text.split(' ');
    let kind = words.next().filter(|kind| !kind.contains('$'))?;
    Some(Parameter { kind: kind.into(), name: words.next()?.trim_start_matches('&').into() })
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\\')
}

/// Each name in PHP code that a bracket follows, with the code before the name and the code after the bracket.
fn names_with_brackets(code: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    code.match_indices('(').map(|(bracket, _)| {
        let before = code[..bracket].trim_end_matches(is_in_name);
        (before, &code[before.len()..bracket], &code[bracket + 1..])
    })
}

/// The faults of all calls in a PHP file, each with its line.
fn check(code: &str, natives: &Natives) -> Vec<String> {
    let has_namespace = code.contains("\nnamespace SmartyNative;");
    let (mut found, mut declared) = (Vec::new(), Vec::new());
    for (before, written, after) in names_with_brackets(code) {
        if before.trim_end_matches([' ', '&']).ends_with("function") {
            declared = items(after).into_iter().filter_map(php_parameter).collect();
        }
        if ["function ", "function &", "new ", "->", "::", "$"].iter().any(|start| before.ends_with(start)) {
            continue;
        }
        let qualified = written.trim_start_matches('\\').strip_prefix(r"SmartyNative\");
        let name = qualified.unwrap_or(written);
        let faults = match natives.get(name) {
            Some(parameters) if qualified.is_some() || has_namespace => faults(&items(after), parameters, &declared),
            None if qualified.is_some() => vec!["is no native".into()],
            _ => continue,
        };
        found.extend(faults.iter().map(|fault| format!("{}: {name}() {fault}", before.matches('\n').count() + 1)));
    }
    found
}

#[test]
fn the_stubs_call_natives_as_they_are_declared() {
    let (natives, mut faults) = (natives(), Vec::new());
    for (file, code) in sources("php-stubs", "php") {
        faults.extend(check(&code, &natives).iter().map(|fault| format!("{}:{fault}", file.display())));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn wrong_calls_are_found() {
    let parameters = rust_parameters("template: Template, name: Str, cache_id: &Value, is_live: Option<bool>)");
    let natives = Natives::from([("run".into(), parameters)]);
    let faults = |call: &str| check(&format!(r"function f(Smarty $s, $name) {{ \SmartyNative\{call}; }}"), &natives);
    assert_eq!(faults("run($this, $name, f(1, 2))"), [""; 0]);
    assert_eq!(faults("walk($this)"), ["1: walk() is no native"]);
    assert_eq!(faults("run($this, 'a, b')"), ["1: run() passes 2 arguments for 4 parameters"]);
    assert_eq!(faults("run($this, $a, $b, true, $c)"), ["1: run() passes 5 arguments for 4 parameters"]);
    assert_eq!(faults("run($s, $a, $b)"), ["1: run() passes $s, of type Smarty, for `template: Template`"]);
    assert_eq!(faults("run($this, $a, $name)"), ["1: run() passes $name for `cache_id`, and not for `name`"]);
}
