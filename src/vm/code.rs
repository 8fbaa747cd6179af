//! Programs made ready to run.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{
    AUTO_ESCAPE, Callee, Const, Constant, Function, Operand, PathId, PluginKind, Program, TextRange,
};
use zend::lasting::Element;
use zend::{Arr, Callable, InlineCache, Lasting, Str, Value};

use super::emitted::Files;
use super::shortcuts::{Input, Roots, Shortcuts, TrackedText};
use crate::builtins::{modifiers, tags};

/// What a [`Callee`], which is a name in the program, has been resolved to when the program was loaded.
pub enum ResolvedCallee {
    Modifier(modifiers::Modifier),
    Function(tags::Function),
    Block(tags::Block),
    AutoEscape,
    Registered {
        kind: PluginKind,
        name: Const,
    },
    /// It can differ between requests, so it is looked up when it is first called.
    Late,
}

/// A compiled template as a process keeps it from one request to the next.
///
/// It has the compiler's [`Program`], and what can be worked out from that alone: its constants as PHP values, the built-in plugins
/// that it calls, and its shortcuts. Working those out costs more than running a small template, so a process does it once, and keeps
/// the result in the [store](super::store). It holds nothing that ends with a request; that is in a [`RequestProgram`].
pub struct SharedProgram {
    /// Without its constants.
    pub program: Program,
    /// `None` if it is not stored. Its one [`RequestProgram`] then has them, in PHP's heap.
    constants: Option<Lasting<Rc<[Value]>>>,
    pub resolved_callees: Vec<ResolvedCallee>,
    /// By name, the last `{function}` of it.
    functions: FxHashMap<Vec<u8>, Function>,
    pub roots: Roots,
    /// For each path that an instruction has read.
    inputs: Box<[OnceCell<Option<Box<Input>>>]>,
    /// For each call of [`AUTO_ESCAPE`] whose output has been tracked, by the address of its arguments: its position.
    pub escape_positions: RefCell<FxHashMap<usize, u32>>,
    /// The bytes that it takes in the store. They grow as its shortcuts are made.
    pub size: Cell<usize>,
    /// For each body.
    pub shortcuts: Box<[Shortcuts<TextRange>]>,
    /// The same, for output that is tracked.
    pub tracked_shortcuts: OnceCell<Box<[Shortcuts<TrackedText>]>>,
    pub files: Files,
}

impl SharedProgram {
    /// For a program that is to be stored.
    pub fn lasting(program: Program) -> Self {
        let (mut shared, constants) = Self::without_constants(program);
        let elements: Vec<_> = constants.iter().map(element).collect();
        shared.constants = Some(Lasting::list(&elements));
        shared
    }

    fn without_constants(mut program: Program) -> (Self, Vec<Constant>) {
        let mut constants = std::mem::take(&mut program.constants);
        program.paths.shrink_to_fit();
        program.callees.shrink_to_fit();
        program.bodies.shrink_to_fit();
        program.blocks.shrink_to_fit();
        program.bodies.iter_mut().for_each(|body| body.code.shrink_to_fit());
        let resolved_callees = program
            .callees
            .iter()
            .map(|callee| resolve(callee, &mut constants).unwrap_or(ResolvedCallee::Late))
            .collect();
        let named = |function: &Function| match &constants[function.name as usize] {
            Constant::Text(name) => Some((name.to_vec(), *function)),
            _ => None,
        };
        let shared = Self {
            constants: None,
            resolved_callees,
            functions: program.functions.iter().filter_map(named).collect(),
            roots: Roots::default(),
            inputs: program.paths.iter().map(|_| OnceCell::new()).collect(),
            escape_positions: RefCell::default(),
            size: Cell::new(0),
            shortcuts: program.bodies.iter().map(Shortcuts::new).collect(),
            tracked_shortcuts: OnceCell::new(),
            files: Files::new(&program),
            program,
        };
        (shared, constants)
    }

    pub fn is_stored(&self) -> bool {
        self.constants.is_some()
    }

    #[inline]
    pub fn function(&self, name: &[u8]) -> Option<Function> {
        self.functions.get(name).copied()
    }

    /// A copy of a value that lasts as long as the program. It shares the program's texts.
    #[cold]
    pub fn keep(&self, value: &Value) -> Lasting<Value> {
        self.growing(|| {
            self.constants.as_ref().map_or_else(|| Lasting::copy_of(value), |own| own.copy_sharing_texts(value))
        })
    }

    /// Makes something that the program keeps, and counts its memory.
    #[cold]
    pub fn growing<T>(&self, make: impl FnOnce() -> T) -> T {
        let (made, bytes) = zend::measure_growth(make);
        self.size.update(|size| size + bytes);
        made
    }
}

fn element(constant: &Constant) -> Element<'_> {
    if let Constant::Text(bytes) = constant { Element::Text(bytes) } else { Element::Other(constant_value(constant)) }
}

/// A registered plugin's name is added to the constants.
fn resolve(callee: &Callee, constants: &mut Vec<Constant>) -> Option<ResolvedCallee> {
    Some(match callee {
        Callee::Builtin { kind: PluginKind::Function, name } => {
            ResolvedCallee::Function(tags::find_function(name.as_bytes())?)
        }
        Callee::Builtin { kind: PluginKind::Block, name } => ResolvedCallee::Block(tags::find_block(name.as_bytes())?),
        Callee::Builtin { name, .. } if name == AUTO_ESCAPE => ResolvedCallee::AutoEscape,
        Callee::Builtin { name, .. } => ResolvedCallee::Modifier(modifiers::find_internal(name.as_bytes())?),
        Callee::Registered { kind, name } => {
            constants.push(Constant::Text(name.as_slice().into()));
            ResolvedCallee::Registered { kind: *kind, name: (constants.len() - 1) as Const }
        }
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

/// A template that is ready to run in this request: a counted handle to a [`RequestProgram`].
///
/// This is what the layers above get from compiling or loading a template, and hand to [`run`](super::run).
#[derive(Clone)]
pub struct Code(Rc<RequestProgram>);

/// A [`SharedProgram`], and the functions and methods that its calls have led to in this request. It holds no object of the
/// application's.
///
/// Classes and functions end with their request, so whatever points at them cannot be in the [`SharedProgram`].
pub struct RequestProgram {
    pub shared: Rc<SharedProgram>,
    pub constants: Rc<[Value]>,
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
        let (shared, constants) = SharedProgram::without_constants(program);
        Self::new(Rc::new(shared), constants.into_iter().map(|it| constant_value(&it)).collect(), Str::new(file))
    }

    /// For a program that is stored.
    pub fn load(shared: Rc<SharedProgram>, file: Str) -> Self {
        let constants = shared.constants.as_deref().cloned().unwrap_or_default();
        Self::new(shared, constants, file)
    }

    fn new(shared: Rc<SharedProgram>, constants: Rc<[Value]>, file: Str) -> Self {
        crate::takeover::note_program(&shared.program);
        let caches = (0..shared.program.sites).map(|_| InlineCache::default()).collect();
        let functions = shared.resolved_callees.iter().map(|_| OnceCell::new()).collect();
        let (compiled_file, fragments, policy, resource) = Default::default();
        Self(Rc::new(RequestProgram {
            shared,
            constants,
            file,
            compiled_file,
            policy,
            resource,
            caches,
            functions,
            fragments,
        }))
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
        &self.constants[index as usize]
    }

    /// A constant that is known to be text.
    #[inline]
    pub fn text(&self, index: Const) -> &Str {
        self.constants[index as usize].as_str().unwrap_or(zend::text!(""))
    }

    /// A piece of the text between the tags.
    #[inline]
    pub fn page_text(&self, range: TextRange) -> &[u8] {
        range.of(&self.program().text).unwrap_or_default()
    }

    /// A constant, unless it is an array.
    pub fn scalar(&self, index: Const) -> Option<&Value> {
        Some(self.constant(index)).filter(|value| value.is_scalar())
    }

    /// The fast path of reading a path, if it has one.
    #[inline(always)]
    pub fn input(&self, path: PathId) -> Option<&Input> {
        let make = || self.shared.growing(|| Input::new(self, Operand::Path(path)).map(Box::new));
        self.shared.inputs[path as usize].get_or_init(make).as_deref()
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
