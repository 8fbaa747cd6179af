//! The bytecode of each template in `snapshots/`, as a listing beside it. `UPDATE_EXPECT=1` writes the listings anew.

mod support;

use std::fmt::Write;
use std::fs;

use regex::{Captures, Regex};
use smarty_compiler::bytecode::{Callee, Constant, Op, Program, Root, Step};

/// Writes instructions with what their indexes stand for, so that one more constant does not change every line.
struct Listing<'a> {
    program: &'a Program,
    index: Regex,
    /// Fields that say nothing.
    unset: Regex,
}

impl<'a> Listing<'a> {
    fn new(program: &'a Program) -> Self {
        let wrapped = r"\b(Const|Path|Constant|Origin|Stream|Superglobal)\((\d+)\)";
        let field = r"\b(callee|item|key|name|path|place|property|record|tag): (?:Some\((\d+)\)|(\d+))";
        let unset = Regex::new(
            r", (place|key|record): None|\b(index\w*|iteration|first|last|total|show|key|rownum|length): false,? ",
        )
        .unwrap();
        Self { program, index: Regex::new(&format!("{wrapped}|{field}")).unwrap(), unset }
    }

    fn text(&self) -> String {
        let mut text = String::new();
        for (number, body) in self.program.bodies.iter().enumerate() {
            writeln!(text, "body {number}, {} registers", body.registers).unwrap();
            for (position, instruction) in body.code.iter().enumerate() {
                let op = match instruction.op {
                    Op::Text(range) => {
                        format!("Text({:?})", String::from_utf8_lossy(range.of(&self.program.text).unwrap()))
                    }
                    ref other => self.item(other),
                };
                writeln!(text, "{position:>3}  line {:<2} {op}", instruction.line).unwrap();
            }
        }
        self.program.blocks.iter().for_each(|block| writeln!(text, "{block:?}").unwrap());
        self.program.functions.iter().for_each(|function| writeln!(text, "{}", self.item(function)).unwrap());
        text
    }

    fn item(&self, item: &impl std::fmt::Debug) -> String {
        let resolve = |found: &Captures| {
            let parts: Vec<_> = found.iter().skip(1).flatten().map(|part| part.as_str()).collect();
            let (label, index) = (parts[0], parts[1].parse().unwrap());
            let meaning = match label {
                "Path" | "path" | "place" => self.path(index),
                "callee" => callee(&self.program.callees[index as usize]),
                _ => self.constant(index),
            };
            match label {
                "Const" | "Path" => meaning,
                _ if found.get(1).is_some() => format!("{label}({meaning})"),
                _ => format!("{label}: {meaning}"),
            }
        };
        self.index.replace_all(&self.unset.replace_all(&format!("{item:?}"), ""), resolve).into()
    }

    fn constant(&self, index: u32) -> String {
        literal(&self.program.constants[index as usize])
    }

    fn path(&self, index: u32) -> String {
        let (path, name) = (&self.program.paths[index as usize], |name| self.constant(name).replace('"', ""));
        let root = match &path.root {
            Root::Variable(variable) => format!("${}", name(*variable)),
            other => self.item(other),
        };
        let step = |step: &Step| match *step {
            Step::Key(key) => format!(".{}", name(key)),
            Step::Index(key) => format!("[{}]", self.item(&key)),
            Step::Property(property, _) => format!("->{}", name(property)),
            Step::PropertyNamed(property) => format!("->{{{}}}", self.item(&property)),
            Step::Append => "[]".into(),
        };
        format!("{root}{}{}", path.steps.iter().map(step).collect::<String>(), if path.quiet { "?" } else { "" })
    }
}

fn literal(constant: &Constant) -> String {
    match constant {
        Constant::Null => "null".into(),
        Constant::Bool(truth) => truth.to_string(),
        Constant::Int(number) => number.to_string(),
        Constant::Float(number) => format!("{number:?}"),
        Constant::Text(text) => format!("{:?}", String::from_utf8_lossy(text)),
        Constant::Array(entries) => {
            let entries: Vec<_> =
                entries.iter().map(|(key, it)| format!("{} => {}", literal(key), literal(it))).collect();
            format!("[{}]", entries.join(", "))
        }
    }
}

fn callee(callee: &Callee) -> String {
    match callee {
        Callee::Builtin { name, .. } => format!("built-in {name}"),
        Callee::Registered { name, .. } => format!("registered {}", name.escape_ascii()),
        Callee::Function { name, .. } => format!("{}()", name.escape_ascii()),
        other => format!("{other:?}"),
    }
}

#[test]
fn templates_compile_to_their_listings() {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/snapshots")).unwrap();
    let templates = files.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() == "tpl");
    let compared = templates.map(|template| {
        let program = support::compiled(&fs::read_to_string(&template).unwrap());
        expect_test::expect_file![template.with_extension("txt")].assert_eq(&Listing::new(&program).text());
    });
    assert!(compared.count() > 0);
}
