//! Programs made ready to run.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{
    AUTO_ESCAPE, Callee, Const, Constant, Entry, Function, Operand, PathId, PluginKind, Program,
};
use zend::{Arr, Callable, ConstantPool, InlineCache, Str, Value};

use super::emitted::Files;
use super::in_place::Attempts;
use super::shortcuts::{Input, Roots, Shortcuts};
use crate::builtins::{modifiers, tags};

/// What a [`Callee`] is in this process.
pub enum Target {
    Modifier(modifiers::Modifier),
    Function(tags::Function),
    Block(tags::Block),
    AutoEscape,
    Registered {
        kind: PluginKind,
        name: Str,
    },
    /// Found through the [`Callee`] when it is called.
    Late,
}

/// A part of a program, by its address.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Part(usize);

impl Part {
    #[inline]
    pub fn of<T>(part: &T) -> Self {
        Self(std::ptr::from_ref(part).addr())
    }
}

/// A program with its constants as PHP values. If they are pooled it holds nothing of a request, and can be stored.
///
/// Making those values and the shortcuts costs more than running a small template, so a process does it once.
pub struct SharedProgram {
    /// Without its constants.
    pub program: Program,
    pub constants: Vec<Value>,
    pub targets: Vec<Target>,
    /// By name, the last `{function}` of it.
    functions: FxHashMap<Vec<u8>, Function>,
    pub roots: Roots,
    /// For each path that an instruction has read.
    inputs: Box<[OnceCell<Option<Box<Input>>>]>,
    derived: RefCell<FxHashMap<Part, Value>>,
    /// For each body.
    pub shortcuts: Vec<Shortcuts>,
    /// The same, for output that is tracked.
    pub tracked_shortcuts: OnceCell<Vec<Shortcuts>>,
    /// For each body, how running it in place has gone.
    pub attempts: Box<[Attempts]>,
    pub files: Files,
    pool: Option<RefCell<ConstantPool>>,
}

impl SharedProgram {
    pub fn new(mut program: Program, mut pool: Option<ConstantPool>) -> Self {
        let value = |constant: Constant| match (constant, &mut pool) {
            (Constant::Text(bytes), Some(pool)) => pool.add(&bytes).into(),
            (other, Some(pool)) => pool.add_value(&constant_value(&other)),
            (other, None) => constant_value(&other),
        };
        let mut constants: Vec<Value> = std::mem::take(&mut program.constants).into_iter().map(value).collect();
        constants.shrink_to_fit();
        program.paths.shrink_to_fit();
        program.bodies.iter_mut().for_each(|body| body.code.shrink_to_fit());
        let mut text = |bytes: &[u8]| pool.as_mut().map_or_else(|| Str::new(bytes), |pool| pool.add(bytes));
        let targets = program.callees.iter().map(|callee| target(callee, &mut text).unwrap_or(Target::Late)).collect();
        let name = |function: &Function| constants[function.name as usize].as_str().map(|name| name.to_vec());
        let functions = program.functions.iter().filter_map(|function| Some((name(function)?, *function))).collect();
        Self {
            constants,
            targets,
            functions,
            roots: Roots::default(),
            inputs: program.paths.iter().map(|_| OnceCell::new()).collect(),
            derived: RefCell::default(),
            shortcuts: program.bodies.iter().map(Shortcuts::new).collect(),
            tracked_shortcuts: OnceCell::new(),
            attempts: program.bodies.iter().map(|_| Attempts::default()).collect(),
            files: Files::new(&program),
            pool: pool.map(RefCell::new),
            program,
        }
    }

    pub fn is_stored(&self) -> bool {
        self.pool.is_some()
    }

    #[inline]
    pub fn function(&self, name: &[u8]) -> Option<Function> {
        self.functions.get(name).copied()
    }

    /// A constant, unless it is an array.
    pub fn scalar(&self, index: Const) -> Option<&Value> {
        Some(&self.constants[index as usize]).filter(|value| value.is_scalar())
    }

    /// A path, for reading in place.
    #[inline(always)]
    pub fn input(&self, path: PathId) -> Option<&Input> {
        self.inputs[path as usize].get_or_init(|| Input::new(self, Operand::Path(path)).map(Box::new)).as_deref()
    }

    /// A constant that follows from a part of the program alone, worked out once.
    #[inline]
    pub fn derived(&self, part: Part, derive: impl FnOnce() -> Value) -> Value {
        self.known(part).unwrap_or_else(|| {
            let value = self.kept(derive());
            self.derived.borrow_mut().insert(part, value.clone());
            value
        })
    }

    /// What has been [derived](SharedProgram::derived) already.
    #[inline]
    pub fn known(&self, part: Part) -> Option<Value> {
        self.derived.borrow().get(&part).cloned()
    }

    /// A copy of a constant that lasts as long as the program.
    #[cold]
    fn kept(&self, value: Value) -> Value {
        let Some(pool) = &self.pool else { return value };
        // Filling a pool takes PHP's memory, which may end the request, so none is borrowed meanwhile.
        let mut own = ConstantPool::new();
        let copy = own.add_value(&value);
        pool.borrow_mut().absorb(own);
        copy
    }

    /// A tag's attributes, if all are short constants. The store's bound would not cover a second copy of long ones.
    #[inline]
    pub fn constant_attributes(&self, entries: &[Entry]) -> Option<Arr> {
        let is_short = |value: &&Value| value.as_str().is_none_or(|text| text.len() <= 64);
        let constant = |operand| if let Operand::Const(it) = operand { self.scalar(it).filter(is_short) } else { None };
        let attribute = |entry: &Entry| Some((constant(entry.key?)?.as_str()?, constant(entry.value)?));
        let Some(first) = entries.first() else { return Some(Arr::new()) };
        entries.iter().rev().all(|entry| matches!(entry.value, Operand::Const(_))).then_some(())?;
        self.derived(Part::of(first), || entries.iter().map(attribute).collect::<Option<Arr>>().into()).into_arr()
    }
}

fn target(callee: &Callee, text: &mut impl FnMut(&[u8]) -> Str) -> Option<Target> {
    Some(match callee {
        Callee::Builtin { kind: PluginKind::Function, name } => Target::Function(tags::find_function(name.as_bytes())?),
        Callee::Builtin { kind: PluginKind::Block, name } => Target::Block(tags::find_block(name.as_bytes())?),
        Callee::Builtin { name, .. } if name == AUTO_ESCAPE => Target::AutoEscape,
        Callee::Builtin { name, .. } => Target::Modifier(modifiers::find_internal(name.as_bytes())?),
        Callee::Registered { kind, name } => Target::Registered { kind: *kind, name: text(name) },
        _ => return None,
    })
}

pub fn constant_value(constant: &Constant) -> Value {
    match constant {
        Constant::Null => Value::NULL,
        Constant::Bool(flag) => (*flag).into(),
        Constant::Int(number) => (*number).into(),
        Constant::Float(number) => (*number).into(),
        Constant::Text(bytes) => bytes.as_slice().into(),
        Constant::Array(entries) => {
            let mut array = Arr::with_capacity(entries.len());
            for (key, value) in entries {
                match key {
                    Constant::Text(name) => array.insert(name.as_slice(), constant_value(value)),
                    other => array.insert(constant_value(other).as_int().unwrap_or(0), constant_value(value)),
                };
            }
            array.into()
        }
    }
}

/// A program in one request.
#[derive(Clone)]
pub struct Code(Rc<RequestProgram>);

/// What is learnt about a program in one request. It holds no object of the application's.
///
/// Classes and functions end with their request, so whatever points at them cannot be in the [`SharedProgram`].
pub struct RequestProgram {
    pub shared: Rc<SharedProgram>,
    /// What warnings name as the file.
    pub file: Str,
    /// What they name instead, where `smarty_native.error_file` asks for the compiled or cached file.
    pub compiled_file: OnceCell<Str>,
    /// The [fingerprint](crate::security::fingerprint) of the policy that it has passed.
    pub policy: Cell<Option<u64>>,
    /// If it has functions, the template to compile again when the policy changes.
    pub resource: OnceCell<Str>,
    pub caches: Box<[InlineCache]>,
    functions: Box<[OnceCell<Rc<Callable>>]>,
    /// The closures of its fragments.
    pub fragments: OnceCell<Arr>,
}

impl Code {
    /// For a program that is not stored.
    pub fn link(program: Program, file: &[u8]) -> Self {
        Self::load(Rc::new(SharedProgram::new(program, None)), Str::new(file))
    }

    pub fn load(shared: Rc<SharedProgram>, file: Str) -> Self {
        let caches = (0..shared.program.sites).map(|_| InlineCache::default()).collect();
        let functions = shared.targets.iter().map(|_| OnceCell::new()).collect();
        let (compiled_file, fragments, policy, resource) = Default::default();
        Self(Rc::new(RequestProgram { shared, file, compiled_file, policy, resource, caches, functions, fragments }))
    }

    /// Says which file the program has been loaded from. PHP would name it by its real path.
    #[inline]
    pub fn note_compiled_file(&self, path: &Str) -> zend::Result<()> {
        const COMPILED: u8 = 1;
        if crate::settings::ERROR_FILE.get() == COMPILED && self.compiled_file.get().is_none() {
            let path = zend::fs::real_path(path)?.unwrap_or_else(|| crate::model::paths::absolute_path(path));
            self.compiled_file.get_or_init(|| path);
        }
        Ok(())
    }

    /// For keeping in a PHP property.
    pub fn to_value(&self) -> Value {
        Value::handle(self.0.clone())
    }

    #[inline]
    pub fn from_value(value: &Value) -> Option<Self> {
        value.as_handle().map(Self)
    }
}

impl Deref for Code {
    type Target = RequestProgram;

    #[inline]
    fn deref(&self) -> &RequestProgram {
        &self.0
    }
}

impl RequestProgram {
    #[inline]
    pub fn program(&self) -> &Program {
        &self.shared.program
    }

    #[inline(always)]
    pub fn constant(&self, index: Const) -> &Value {
        &self.shared.constants[index as usize]
    }

    /// A constant that is known to be text.
    #[inline]
    pub fn text(&self, index: Const) -> &Str {
        self.shared.constants[index as usize].as_str().unwrap_or(zend::text!(""))
    }

    /// A callee that stays the same for the request: a PHP function, or a fragment's closure.
    #[inline]
    pub fn known_function(&self, callee: usize) -> Option<Rc<Callable>> {
        self.functions[callee].get().cloned()
    }

    /// A known callee that is one of PHP's functions, and takes no references.
    #[inline(always)]
    pub fn plain_function(&self, callee: usize) -> Option<&Callable> {
        let is_function = matches!(self.program().callees[callee], Callee::Function { .. });
        self.functions[callee].get().filter(|function| is_function && !function.takes_references()).map(Rc::as_ref)
    }

    pub fn keep_function(&self, callee: usize, function: Callable) -> Rc<Callable> {
        self.functions[callee].get_or_init(|| Rc::new(function)).clone()
    }
}
