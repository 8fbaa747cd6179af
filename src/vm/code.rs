//! Programs made ready to run.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smarty_compiler::bytecode::{
    AUTO_ESCAPE, Callee, Const, Constant, Entry, Function, Operand, PathId, PluginKind, Program,
};
use zend::lasting::Element;
use zend::{Arr, Callable, InlineCache, Lasting, Str, Value};

use super::emitted::Files;
use super::shortcuts::{Input, Roots, Shortcuts};
use crate::builtins::{modifiers, tags};
use crate::fast_paths;

/// What a [`Callee`] is in this process.
pub enum Target {
    Modifier(modifiers::Modifier),
    Function(tags::Function),
    Block(tags::Block),
    AutoEscape,
    Registered {
        kind: PluginKind,
        name: Const,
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

/// A program with all that follows from it alone. It holds nothing of a request, and so can be stored.
///
/// Making its constants into PHP values and the shortcuts costs more than running a small template, so a process does it once.
pub struct SharedProgram {
    /// Without its constants.
    pub program: Program,
    /// `None` if it is not stored. Its one [`RequestProgram`] then has them, in PHP's heap.
    constants: Option<Lasting<Rc<[Value]>>>,
    pub targets: Vec<Target>,
    /// By name, the last `{function}` of it.
    functions: FxHashMap<Vec<u8>, Function>,
    pub roots: Roots,
    /// For each path that an instruction has read.
    inputs: Box<[OnceCell<Option<Box<Input>>>]>,
    derived: RefCell<FxHashMap<Part, Lasting<Value>>>,
    /// For each body.
    pub shortcuts: Vec<Shortcuts>,
    /// The same, for output that is tracked.
    pub tracked_shortcuts: OnceCell<Vec<Shortcuts>>,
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
        program.bodies.iter_mut().for_each(|body| body.code.shrink_to_fit());
        let targets =
            program.callees.iter().map(|callee| target(callee, &mut constants).unwrap_or(Target::Late)).collect();
        let named = |function: &Function| match &constants[function.name as usize] {
            Constant::Text(name) => Some((name.to_vec(), *function)),
            _ => None,
        };
        let shared = Self {
            constants: None,
            targets,
            functions: program.functions.iter().filter_map(named).collect(),
            roots: Roots::default(),
            inputs: program.paths.iter().map(|_| OnceCell::new()).collect(),
            derived: RefCell::default(),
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

    /// A constant that follows from a part of the program alone. A stored program works it out once.
    #[inline]
    pub fn derived(&self, part: Part, derive: impl FnOnce() -> Value) -> Value {
        if !self.is_stored() {
            return derive();
        }
        let known = self.derived.borrow().get(&part).map(|known| Value::clone(known));
        known.unwrap_or_else(|| self.keep(part, &derive()))
    }

    /// What has been [derived](SharedProgram::derived) already.
    pub fn known(&self, part: Part) -> Option<Lasting<Value>> {
        self.derived.borrow().get(&part).cloned()
    }

    #[cold]
    fn keep(&self, part: Part, value: &Value) -> Value {
        // Making the copy takes PHP's memory, which may end the request, so nothing is borrowed meanwhile.
        let copy = Lasting::copy_of(value);
        Value::clone(self.derived.borrow_mut().entry(part).or_insert(copy))
    }
}

fn element(constant: &Constant) -> Element<'_> {
    if let Constant::Text(bytes) = constant { Element::Text(bytes) } else { Element::Other(constant_value(constant)) }
}

/// A registered plugin's name is added to the constants.
fn target(callee: &Callee, constants: &mut Vec<Constant>) -> Option<Target> {
    Some(match callee {
        Callee::Builtin { kind: PluginKind::Function, name } => Target::Function(tags::find_function(name.as_bytes())?),
        Callee::Builtin { kind: PluginKind::Block, name } => Target::Block(tags::find_block(name.as_bytes())?),
        Callee::Builtin { name, .. } if name == AUTO_ESCAPE => Target::AutoEscape,
        Callee::Builtin { name, .. } => Target::Modifier(modifiers::find_internal(name.as_bytes())?),
        Callee::Registered { kind, name } => {
            constants.push(Constant::Text(name.as_slice().into()));
            Target::Registered { kind: *kind, name: (constants.len() - 1) as Const }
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

/// A program in one request.
#[derive(Clone)]
pub struct Code(Rc<RequestProgram>);

/// What is learnt about a program in one request. It holds no object of the application's.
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
        crate::takeover::note_program(&shared.program);
        let constants = shared.constants.as_deref().cloned().unwrap_or_default();
        Self::new(shared, constants, file)
    }

    fn new(shared: Rc<SharedProgram>, constants: Rc<[Value]>, file: Str) -> Self {
        crate::takeover::note_program(&shared.program);
        let caches = (0..shared.program.sites).map(|_| InlineCache::default()).collect();
        let functions = shared.targets.iter().map(|_| OnceCell::new()).collect();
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

    /// A constant, unless it is an array.
    pub fn scalar(&self, index: Const) -> Option<&Value> {
        Some(self.constant(index)).filter(|value| value.is_scalar())
    }

    /// The fast path of reading a path, if it has one.
    #[inline(always)]
    pub fn input(&self, path: PathId) -> Option<&Input> {
        self.shared.inputs[path as usize].get_or_init(|| Input::new(self, Operand::Path(path)).map(Box::new)).as_deref()
    }

    /// A tag's attributes, if all are short constants. The store's bound would not cover a second copy of long ones.
    #[inline]
    pub fn constant_attributes(&self, entries: &[Entry]) -> Option<Arr> {
        let is_short = |value: &&Value| value.as_str().is_none_or(|text| text.len() <= 64);
        let constant = |operand| if let Operand::Const(it) = operand { self.scalar(it).filter(is_short) } else { None };
        let attribute = |entry: &Entry| Some((constant(entry.key?)?.as_str()?, constant(entry.value)?));
        let Some(first) = entries.first() else { return Some(Arr::new()) };
        let are_constants = entries.iter().rev().all(|entry| matches!(entry.value, Operand::Const(_)));
        (are_constants && fast_paths::are_on()).then_some(())?;
        self.shared
            .derived(Part::of(first), || entries.iter().map(attribute).collect::<Option<Arr>>().into())
            .into_arr()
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
