//! The instruction set.

use serde::{Deserialize, Serialize};

use super::{Argument, CalleeId, Const, Entry, Operand, PathId, Reg, Site, Target};

/// One operation of the VM. Operators mean what they mean in PHP, warnings included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Op {
    /// Writes a text constant.
    Text(Const),
    /// Writes a value, as `echo` does.
    Print(Operand),
    /// Writes `htmlspecialchars((string) $value, ENT_QUOTES, 'UTF-8')`.
    PrintEscaped(Operand),
    /// Writes a value that `escape_html` applies to, in a charset other than UTF-8 if one is given. Unlike an explicit
    /// `|escape`, it may be escaped by context.
    PrintAutoEscaped { value: Operand, charset: Option<Const> },
    /// Starts capturing output. Captures nest.
    BeginBuffer,
    /// Ends the innermost capture and yields its text.
    EndBuffer { to: Reg },

    /// Evaluates an operand into a register.
    Move { to: Reg, from: Operand },
    /// Applies a prefix operator or a cast.
    Unary { op: UnaryOp, to: Reg, value: Operand },
    /// Applies an operator that evaluates both of its sides.
    Binary { op: BinaryOp, to: Reg, left: Operand, right: Operand },
    /// Joins values as strings, converting each as it is read.
    Concat { to: Reg, parts: Box<[Operand]> },
    /// Builds an array.
    Array { to: Reg, entries: Box<[Entry]> },
    /// `isset()` of a path.
    IsSet { to: Reg, path: PathId },
    /// `empty()` of a path.
    IsEmpty { to: Reg, path: PathId },
    /// `instanceof`. The class is a name or an object.
    InstanceOf { to: Reg, value: Operand, class: Operand },
    /// Reads from the environment.
    Special { to: Reg, special: Special },
    /// `++` or `--` in place, yielding the old value if `post` and else the new one.
    Increment { to: Reg, place: PathId, decrement: bool, post: bool },
    /// Writes in place, as `{for}` does to its counter. `{assign}` is [`Op::Assign`].
    Store { place: PathId, value: Operand },
    /// Starts PHP's `@`, saving the error level in a register.
    Silence { saved: Reg },
    /// Ends PHP's `@`.
    Unsilence { saved: Reg },

    /// Continues elsewhere.
    Jump(Target),
    /// Jumps if the value's truth equals `when`.
    JumpIf { value: Operand, when: bool, target: Target },
    /// Jumps if the truth of `left op right` equals `when`.
    JumpIfBinary { op: BinaryOp, left: Operand, right: Operand, when: bool, target: Target },
    /// Moves the value to `to` and jumps, unless it is null (or, with `or_blank`, the empty string).
    Coalesce { to: Reg, value: Operand, or_blank: bool, target: Target },
    /// Ends the body.
    Return,

    /// Calls a modifier, PHP function or PHP fragment with plain arguments.
    Call { to: Reg, callee: CalleeId, arguments: Box<[Argument]> },
    /// Calls a function tag with its attributes as an array, and the template.
    CallTag { to: Reg, callee: CalleeId, attributes: Box<[Entry]> },
    /// Calls a block plugin, and stores its `$repeat` flag. At the opening tag there is no content.
    CallBlock(Box<BlockCall>),
    /// Calls `$object->name()`.
    CallMethod(Box<MethodCall>),
    /// Calls `Class::name()`. The target is a class name or an object.
    CallStatic(Box<MethodCall>),
    /// Records an open block plugin where plugins look for their parents.
    PushTagStack { name: Const, attributes: Box<[Entry]> },
    /// Undoes [`Op::PushTagStack`].
    PopTagStack,

    /// `{assign}`, `{append}` and `{$name = …}`.
    Assign(Box<Assign>),
    /// The `assign` attribute of other tags, which upstream passes to the template's `assign()` method.
    AssignResult { name: Operand, value: Operand, scope: Scope, nocache: bool },
    /// Gives `{for}` its counter variable.
    DeclareCounter { name: Operand },
    /// Starts the innermost loop: a `{foreach}`.
    BeginForeach(Box<Foreach>),
    /// Starts the innermost loop: a `{section}`.
    BeginSection(Box<Section>),
    /// Advances the innermost loop and jumps to its body, or falls through if it is finished.
    Next { body: Target },
    /// At the end of a `{foreach}` body that uses `@` properties: takes the item back from any nested loop.
    RestoreItem,
    /// Jumps if the innermost loop has run its body.
    JumpIfLooped(Target),
    /// Drops the innermost loop and restores the variables that it hid.
    EndLoop,
    /// `{capture}`. `assign` and `append` name variables, or are null.
    BeginCapture { name: Operand, assign: Operand, append: Operand },
    /// `{/capture}`.
    EndCapture,
    /// `{config_load}`.
    LoadConfig { file: Operand, section: Operand, scope: Scope },

    /// `{include}`. Its `assign` attribute is compiled around it.
    Include(Box<Include>),
    /// `{eval}`: renders a value as a template and yields the text.
    Eval { to: Reg, source: Operand },
    /// `{call}`. With `live`, the function's nocache tags run on the spot.
    CallFunction { name: Operand, attributes: Box<[Entry]>, live: bool },
    /// Assigns a function's defaults, overlaid with the attributes of the call.
    /// With `deferring` the cached page repeats that, so that nocache tags see the parameters.
    EnterFunction { defaults: Box<[Entry]>, deferring: bool },
    /// Joins the inheritance chain. A child's output is dropped until [`Op::EndChild`].
    BeginInheritance { child: bool },
    /// Ends a child template, and renders its parent if it names one.
    EndChild { parent: Option<Operand> },
    /// A `{block}`, by its index in the program. `nested` inside another block of the same template.
    Block { name: Operand, index: u32, nested: bool },
    /// `{$smarty.block.child}`.
    BlockChild,
    /// `{$smarty.block.parent}`. `tag` is how the template spelled it, for the error message.
    BlockParent { tag: Const },
    /// `{debug}`.
    Debug,

    /// Leaves a tag, by its index in `Program::deferred`, to the page being cached.
    Defer(u32),
    /// `{make_nocache}`: stores a variable's present value in the page being cached.
    MakeNocache { name: Const },
    /// `{insert}` while a page is being cached: stores the call, with its attributes' present values.
    DeferInsert { callee: CalleeId, attributes: Box<[Entry]>, assign: Option<Operand> },
    /// In a cached page: saves the variables, as a function call does.
    PushScope,
    /// In a cached page: undoes [`Op::PushScope`].
    PopScope,
    /// In a cached page: the template that the following instructions came from.
    Origin(Const),

    /// Runs the body's script: the PHP that plugins have emitted, which calls the stretches of bytecode after this one.
    Script(CalleeId),
    /// In such a stretch: ends the innermost loops, until there are no more than so many.
    KeepLoops(u32),

    /// Smarty 2's modifier: like [`Op::Call`], but if the first argument is an array, on each of its elements.
    CallOnEach { to: Reg, callee: CalleeId, arguments: Box<[Argument]> },
    /// One of Smarty 2's statements.
    Smarty2 { op: Smarty2Op, operands: Box<[Operand]> },
}

/// Smarty 2's statements, with their operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Smarty2Op {
    /// The Smarty object's `assign()`: a name and a value.
    Assign,
    /// Starts the innermost loop: what it runs over, the names of the item and the key (or null), and any of its own.
    BeginForeach,
    /// Starts the innermost loop: an array of the attributes, all but `name` and `loop` already cast.
    BeginSection,
    /// Starts output that is not cached: an encoded program that repeats it.
    BeginLive,
    EndLive,
}

impl Op {
    /// Where the instruction may jump to.
    pub fn target_mut(&mut self) -> Option<&mut Target> {
        match self {
            Self::Jump(target)
            | Self::JumpIfLooped(target)
            | Self::Next { body: target }
            | Self::JumpIf { target, .. }
            | Self::JumpIfBinary { target, .. }
            | Self::Coalesce { target, .. } => Some(target),
            _ => None,
        }
    }
}

/// Prefix operators and casts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum UnaryOp {
    Not,
    Negate,
    Plus,
    BitNot,
    ToBool,
    ToInt,
    ToFloat,
    ToString,
    ToArray,
    ToObject,
}

/// Operators that evaluate both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Xor,
    Equal,
    NotEqual,
    Identical,
    NotIdentical,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// The parts of `$smarty.*` and their kin that are not plain paths.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Special {
    Now,
    Template,
    TemplateObject,
    CurrentDir,
    Version,
    LeftDelimiter,
    RightDelimiter,
    /// `#name#`
    Config(Operand),
    /// One capture by name, or all of them.
    Capture(Option<Operand>),
    /// `$smarty.const.NAME`: null if it is not defined.
    ConstantOrNull(Operand),
    /// A bare constant: an `Error` if it is not defined.
    Constant(Const),
    /// `Class::NAME`, with the class as a name or an object.
    ClassConstant {
        class: Operand,
        name: Const,
    },
    /// `{$scheme:name}`, by its URL.
    Stream(Const),
}

/// The `scope` attribute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scope {
    /// No attribute: the scope that the template was included with applies.
    #[default]
    Inherited,
    /// The `noscope` flag.
    None,
    Local,
    Parent,
    TemplateRoot,
    Root,
    Smarty,
    Global,
}

/// See [`Op::Assign`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assign {
    pub name: Operand,
    /// Keys below the variable, where `None` is `[]`. Empty for a plain assignment.
    pub keys: Box<[Option<Operand>]>,
    pub value: Operand,
    pub scope: Scope,
    pub nocache: bool,
}

/// See [`Op::CallBlock`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BlockCall {
    pub to: Reg,
    pub repeat: Reg,
    pub callee: CalleeId,
    pub attributes: Box<[Entry]>,
    pub content: Option<Operand>,
}

/// See [`Op::CallMethod`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MethodCall {
    pub to: Reg,
    pub target: Operand,
    pub name: Operand,
    pub arguments: Box<[Argument]>,
    pub site: Site,
}

/// The loop properties that a template mentions. Like upstream, loops maintain only those.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LoopProperties {
    pub index: bool,
    pub iteration: bool,
    pub first: bool,
    pub last: bool,
    pub total: bool,
    pub show: bool,
    pub key: bool,
    pub rownum: bool,
    pub index_prev: bool,
    pub index_next: bool,
    pub length: bool,
}

/// See [`Op::BeginForeach`]. Properties that others imply (`last` needs `total`) are set too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Foreach {
    pub from: Operand,
    pub item: Const,
    pub key: Option<Const>,
    pub item_properties: LoopProperties,
    /// For a named loop, the variable `__smarty_foreach_NAME` that holds its properties.
    pub record: Option<Const>,
    pub record_properties: LoopProperties,
}

/// See [`Op::BeginSection`]. The operands are already integers, and `show` a boolean.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// The variable `__smarty_section_NAME` that holds the properties.
    pub record: Const,
    pub properties: LoopProperties,
    /// The `loop` attribute. Unlike the others it is raw: the VM counts an array and casts the rest.
    pub over: Operand,
    pub start: Option<Operand>,
    pub step: Option<Operand>,
    pub max: Option<Operand>,
    pub show: Option<Operand>,
}

/// How an included template takes part in caching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum IncludeCaching {
    Off,
    /// Its output becomes part of the page being cached.
    WithPage,
    /// It has a cache entry of its own.
    Separate,
}

/// See [`Op::Include`]. Absent settings are the including template's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Include {
    /// In Smarty 2, the variables to put back afterwards. They are read first, since reading the rest may assign others.
    pub outer_variables: Option<Operand>,
    pub file: Operand,
    pub cache_id: Option<Operand>,
    pub compile_id: Option<Operand>,
    pub cache_lifetime: Option<Operand>,
    pub variables: Box<[Entry]>,
    pub caching: IncludeCaching,
    pub scope: Scope,
    /// Upstream would merge the template into this one.
    pub is_merged: bool,
}
