//! Loading config files into `_config`, a stack of scopes with the innermost first.

use smarty_compiler::bytecode::{Body, Constant, Instruction, Op, Program};
use smarty_compiler::{config, smarty2, wide_encoding};
use zend::{Arr, Class, Key, Obj, RequestLocal, Result, Str, Value, call_function, text};

use super::compile::{CompiledTemplate, UsedPlugins};
use super::resources::SourceQuery;
use super::{debug, page};
use crate::model::smarty2::{Smarty2, USER_ERROR, element, unquoted};
use crate::model::{self, properties};
use crate::vm::constant_value;
use crate::{fast_paths, limits};

properties!(pub(super) Smarty2; config_class, config_reader = "_conf_obj");

/// The options of a reader, which the Smarty object has with the prefix `config_`.
const OPTIONS: [&str; 4] = ["overwrite", "booleanize", "read_hidden", "fix_newlines"];

/// For each depth of includes, the value of `_config` outside and inside the latest include. Few includes load config files, so most
/// can take both arrays from here instead of building them.
static SCOPES: RequestLocal<Vec<[Value; 2]>> = RequestLocal::new();

impl Smarty2 {
    /// An include starts with a copy of the innermost scope.
    pub(super) fn open_config_scope(&self) {
        let outer = self.config().array();
        let inner = other_side(outer.len(), outer.as_value(), 0).unwrap_or_else(|| {
            let inner = Value::from(outer.get(0).into_iter().chain(outer.elements()).collect::<Arr>());
            // Keys would be lost inside, and a reference may change while the array stays the same.
            let is_plain = |(position, (key, scope)): (i64, (Key, Value))| {
                matches!(key, Key::Int(at) if at == position) && scope.as_arr().is_some()
            };
            if fast_paths::are_on() && !outer.is_empty() && (0..).zip(outer.entries()).all(is_plain) {
                SCOPES.with(|known| {
                    known.resize(known.len().max(outer.len() + 1), Default::default());
                    std::mem::replace(&mut known[outer.len()], [outer.as_value().clone(), inner.clone()])
                });
            }
            inner
        });
        self.config().set(inner);
    }

    pub(super) fn close_config_scope(&self) {
        let inner = self.config().array();
        let outer = other_side(inner.len().saturating_sub(1), inner.as_value(), 1);
        self.config().set(outer.unwrap_or_else(|| inner.elements().skip(1).collect::<Arr>().into()));
    }

    /// The variables of a file, with those of a section laid over them.
    fn config_variables(&self, name: &Str, section: Option<&Str>) -> Result<Option<Value>> {
        let address = self.locate(name, &self.config_dir().get())?;
        let suffix = section.map(|section| [b"|", section.bytes()].concat()).unwrap_or_default();
        let path = self.compile_path(&Str::concat(&[&address.kind, b":", &address.name, &suffix]).into())?;
        if let Some(prepared) = self.reuse(name, self.config_dir().get(), &path)? {
            return Ok(prepared.code.constants.first().cloned());
        }
        let query = SourceQuery { name, folders: self.config_dir().get(), wants_text: true, is_quiet: false };
        let Some(source) = self.find(&query)? else { return Ok(None) };
        self.check_readable(name, &source.text.to_str()?)?;
        let reader = self.reader()?;
        reader.call("set_file_contents", &[name.into(), source.text.clone()])?;
        let parts = [reader.call("get", &[name.into()])?, reader.call("get", &[name.into(), section.into()])?];
        let variables = call_function("array_merge", &parts)?;
        // It is stored as a program with one constant.
        let bodies = vec![Body { code: vec![Instruction { op: Op::Return, line: 1 }], registers: 0 }];
        let program = Program { constants: vec![constant(&variables, 0)?], bodies, ..Program::default() };
        self.keep(CompiledTemplate { program, needs: UsedPlugins::new() }, &path, name, &source)?;
        Ok(Some(variables))
    }

    /// Upstream would take every line of a UTF-16 file for a comment.
    fn check_readable(&self, name: &Str, text: &[u8]) -> Result<()> {
        let in_file = |problem: &str| format!("[in config file {name}]: {problem}");
        if let Some(encoding) = wide_encoding(text) {
            self.report_at(in_file(&format!("the file is encoded as {encoding}; save it as UTF-8")), USER_ERROR)?;
        }
        limits::for_compiler().check_size(text.len()).map_err(|problem| model::fail(in_file(&problem)))
    }

    fn reader(&self) -> Result<Obj> {
        let reader = self.unchecked_reader()?;
        let stub = Class::find(text!("Config_File")).filter(|stub| reader.class().is_a(*stub) && model::is_stub(*stub));
        stub.map_or(Ok(()), |stub| crate::takeover::check_overrides(reader.class(), stub, ["_set_config_var"]))
            .map(|()| reader)
    }

    fn unchecked_reader(&self) -> Result<Obj> {
        if let Some(reader) = self.config_reader().get().into_obj() {
            return Ok(reader);
        }
        let name = self.config_class().to_str()?;
        if Class::load(&name)?.is_none() {
            zend::include_once(&Str::concat(&[&zend::constant(text!("SMARTY_DIR"))?.to_str()?, &name, b".class.php"]))?;
        }
        let reader = Class::require(&name)?.construct(&[])?;
        for option in OPTIONS {
            reader.set(&Str::new(option), self.get(&Str::new(format!("config_{option}")))?)?;
        }
        self.config_reader().set(&reader);
        Ok(reader)
    }
}

/// If `scopes` is the array on one side of the pair that [`SCOPES`] has for a depth, the array on the other side.
fn other_side(depth: usize, scopes: &Value, side: usize) -> Option<Value> {
    SCOPES.with(|known| known.get(depth).filter(|pair| pair[side].is_same(scopes)).map(|pair| pair[1 - side].clone()))
}

fn constant(value: &Value, depth: usize) -> Result<Constant> {
    const DEEPEST: usize = 16;
    zend::checkpoint();
    Ok(match value.kind() {
        zend::ValueKind::Null => Constant::Null,
        zend::ValueKind::Bool(flag) => Constant::Bool(flag),
        zend::ValueKind::Int(number) => Constant::Int(number),
        zend::ValueKind::Float(number) => Constant::Float(number),
        zend::ValueKind::Arr(array) if depth < DEEPEST => {
            let entry = |(key, value)| Ok((constant(&Value::from(key), depth)?, constant(&value, depth + 1)?));
            Constant::Array(array.iter().map(entry).collect::<Result<_>>()?)
        }
        _ => Constant::Text(value.to_str()?.bytes().into()),
    })
}

pub fn config_load(smarty: Smarty2, attributes: &Value) -> Result<()> {
    let started = debug::now();
    let attribute = |name| element(attributes, name).map(|value| unquoted(&value)).transpose();
    let (name, section) = (attribute("file")?.unwrap_or_default(), attribute("section")?);
    let scope = attribute("scope")?.unwrap_or_else(|| Str::new("global"));
    if name.is_empty() {
        return smarty.report_at("missing 'file' attribute in config_load tag", USER_ERROR);
    }
    let reach = match scope.bytes() {
        b"local" => 1,
        b"parent" => 2,
        b"global" => smarty.config().array().len().max(1) as i64,
        _ => smarty.report_at("invalid 'scope' attribute value", USER_ERROR).map(|()| 1)?,
    };
    let Some(variables) = smarty.config_variables(&name, section.as_ref())?.and_then(Value::into_arr) else {
        return Ok(());
    };
    page::depend_on_config(&name);
    let add = |scope: &mut Arr| {
        scope.update("vars", |all| {
            if all.is_empty() {
                *all = variables.clone();
            } else {
                variables.iter().for_each(|(name, value)| drop(all.insert(name, value)));
            }
        });
        scope.update("files", |files| files.insert(&name, true));
    };
    let mut scopes = smarty.config().array();
    (0..reach).for_each(|level| scopes.update(level, add));
    smarty.config().set(scopes);
    smarty.note_step("config", started, || Str::concat(&[&name, b" [", &section.unwrap_or_default(), b"] ", &scope]));
    Ok(())
}

pub fn parse_config(reader: Obj, text: Str) -> Result<Arr> {
    let [overwrite, booleanize, read_hidden, fix_newlines] =
        OPTIONS.map(|option| reader.get(&Str::new(option)).map(|value| value.is_true()));
    let options = config::Options { overwrite: overwrite?, booleanize: booleanize?, read_hidden: read_hidden? };
    let (file, bad_names) = smarty2::parse_config(&text, options, fix_newlines?);
    for name in bad_names {
        reader.call("_trigger_error_msg", &[Str::concat(&[b"Bad variable name '", &name, b"'"]).into()])?;
    }
    let table = |variables: &[(Vec<u8>, Constant)]| -> Arr {
        variables.iter().map(|(name, value)| (name.as_slice(), constant_value(value))).collect()
    };
    let sections =
        file.sections.iter().map(|(name, variables)| (name.as_slice(), Arr::from_iter([("vars", table(variables))])));
    Ok(Arr::from_iter([("sections", sections.collect::<Arr>()), ("vars", table(&file.variables))]))
}
