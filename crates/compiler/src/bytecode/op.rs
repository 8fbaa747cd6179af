//! The instruction set.

use serde::{Deserialize, Serialize};

use super::{Argument, CalleeId, Const, Entry, InstructionId, Operand, PathId, Reg, Site, TextRange};

/// One operation of the VM. Operators mean what they mean in PHP, warnings included.
///
/// The VM is a register machine. An instruction reads [operands](Operand), which name a constant, a register or a variable's
/// path directly, and writes its result to the register `to`. So `{$user.name}` is one instruction, [`Op::Print`] of a path.
/// Loops and output buffers are stacks that the VM keeps, and an instruction acts on the innermost one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Op {
    /// Writes a piece of the template's own text.
    Text(TextRange),
    /// Writes a value, as `echo` does.
    Print(Operand),
    /// Writes `htmlspecialchars((string) $value, ENT_QUOTES, 'UTF-8')`.
    PrintEscaped(Operand),
    /// Writes a value that `escape_html` applies to, in a charset other than UTF-8 if one is given. Unlike an explicit
    /// `|escape`, it may be escaped by context.
    PrintAutoEscaped {
        /// The value to write.
        value: Operand,
        /// The name of the charset.
        charset: Option<Const>,
    },
    /// Starts capturing output. Captures nest.
    BeginBuffer,
    /// Ends the innermost capture and yields its text.
    EndBuffer {
        /// The register that gets the result.
        to: Reg,
    },

    /// Evaluates an operand into a register.
    Move {
        /// The register that gets the result.
        to: Reg,
        /// The value to evaluate.
        from: Operand,
    },
    /// Applies a prefix operator or a cast.
    Unary {
        /// The operator.
        op: UnaryOp,
        /// The register that gets the result.
        to: Reg,
        /// The operand.
        value: Operand,
    },
    /// Applies an operator that evaluates both of its sides.
    Binary {
        /// The operator.
        op: BinaryOp,
        /// The register that gets the result.
        to: Reg,
        /// The left side.
        left: Operand,
        /// The right side.
        right: Operand,
    },
    /// Joins values as strings, converting each as it is read.
    Concat {
        /// The register that gets the result.
        to: Reg,
        /// The values to join.
        parts: Box<[Operand]>,
    },
    /// Builds an array.
    Array {
        /// The register that gets the result.
        to: Reg,
        /// The elements, in order.
        entries: Box<[Entry]>,
    },
    /// `isset()` of a path.
    IsSet {
        /// The register that gets the result.
        to: Reg,
        /// The path to test.
        path: PathId,
    },
    /// `empty()` of a path.
    IsEmpty {
        /// The register that gets the result.
        to: Reg,
        /// The path to test.
        path: PathId,
    },
    /// `instanceof`. The class is a name or an object.
    InstanceOf {
        /// The register that gets the result.
        to: Reg,
        /// The value to test.
        value: Operand,
        /// The class to test for.
        class: Operand,
    },
    /// Reads from the environment.
    Special {
        /// The register that gets the result.
        to: Reg,
        /// What to read.
        special: Special,
    },
    /// `++` or `--` in place, yielding the old value if `post` and else the new one.
    Increment {
        /// The register that gets the result.
        to: Reg,
        /// The variable or element to change.
        place: PathId,
        /// It is `--`.
        decrement: bool,
        /// The operator follows the variable.
        post: bool,
    },
    /// Writes in place, as `{for}` does to its counter. `{assign}` is [`Op::Assign`].
    Store {
        /// The variable or element to change.
        place: PathId,
        /// The value to write.
        value: Operand,
    },
    /// Starts PHP's `@`, saving the error level in a register.
    Silence {
        /// The register that holds the error level.
        saved: Reg,
    },
    /// Ends PHP's `@`.
    Unsilence {
        /// The register that holds the error level.
        saved: Reg,
    },

    /// Continues elsewhere.
    Jump(InstructionId),
    /// Jumps if the value's truth equals `when`.
    JumpIf {
        /// The value to test.
        value: Operand,
        /// The truth value that makes it jump.
        when: bool,
        /// Where to jump to.
        target: InstructionId,
    },
    /// Jumps if the truth of `left op right` equals `when`.
    JumpIfBinary {
        /// The operator.
        op: BinaryOp,
        /// The left side.
        left: Operand,
        /// The right side.
        right: Operand,
        /// The truth value that makes it jump.
        when: bool,
        /// Where to jump to.
        target: InstructionId,
    },
    /// Moves the value to `to` and jumps, unless it is null (or, with `or_blank`, the empty string).
    Coalesce {
        /// The register that gets the result.
        to: Reg,
        /// The value to test.
        value: Operand,
        /// The empty string counts as null, as for `|default`.
        or_blank: bool,
        /// Where to jump to.
        target: InstructionId,
    },
    /// Ends the body.
    Return,

    /// Calls a modifier, PHP function or PHP fragment with plain arguments.
    Call {
        /// The register that gets the result.
        to: Reg,
        /// What to call.
        callee: CalleeId,
        /// The arguments, in order.
        arguments: Box<[Argument]>,
    },
    /// Calls a function tag with its attributes as an array, and the template.
    CallTag {
        /// The register that gets the result.
        to: Reg,
        /// What to call.
        callee: CalleeId,
        /// The tag's attributes.
        attributes: Box<[Entry]>,
    },
    /// Calls a block plugin, and stores its `$repeat` flag. At the opening tag there is no content.
    CallBlock(Box<BlockCall>),
    /// Calls `$object->name()`.
    CallMethod(Box<MethodCall>),
    /// Calls `Class::name()`. The target is a class name or an object.
    CallStatic(Box<MethodCall>),
    /// Records an open block plugin where plugins look for their parents.
    PushTagStack {
        /// The name of the tag.
        name: Const,
        /// The tag's attributes.
        attributes: Box<[Entry]>,
    },
    /// Undoes [`Op::PushTagStack`].
    PopTagStack,

    /// `{assign}`, `{append}` and `{$name = …}`.
    Assign(Box<Assign>),
    /// The `assign` attribute of other tags, which upstream passes to the template's `assign()` method.
    AssignResult {
        /// The name of the variable.
        name: Operand,
        /// The value to assign.
        value: Operand,
        /// The tag's `scope` attribute.
        scope: Scope,
        /// The variable is not cacheable.
        nocache: bool,
    },
    /// Gives `{for}` its counter variable.
    DeclareCounter {
        /// The name of the variable.
        name: Operand,
    },
    /// Starts the innermost loop: a `{foreach}`.
    BeginForeach(Box<Foreach>),
    /// Starts the innermost loop: a `{section}`.
    BeginSection(Box<Section>),
    /// Advances the innermost loop and jumps to its body, or falls through if it is finished.
    Next {
        /// The start of the loop's body.
        body: InstructionId,
    },
    /// At the end of a `{foreach}` body that uses `@` properties: takes the item back from any nested loop.
    RestoreItem,
    /// Jumps if the innermost loop has run its body.
    JumpIfLooped(InstructionId),
    /// Drops the innermost loop and restores the variables that it hid.
    EndLoop,
    /// `{capture}`. `assign` and `append` name variables, or are null.
    BeginCapture {
        /// The key in `$smarty.capture`.
        name: Operand,
        /// The variable that gets the text.
        assign: Operand,
        /// The variable that the text is appended to.
        append: Operand,
    },
    /// `{/capture}`.
    EndCapture,
    /// `{config_load}`.
    LoadConfig {
        /// The name of the config file.
        file: Operand,
        /// The section to load too, or null.
        section: Operand,
        /// The tag's `scope` attribute.
        scope: Scope,
    },

    /// `{include}`. Its `assign` attribute is compiled around it.
    Include(Box<Include>),
    /// `{eval}`: renders a value as a template and yields the text.
    Eval {
        /// The register that gets the result.
        to: Reg,
        /// The template's source.
        source: Operand,
    },
    /// `{call}`. With `live`, the function's nocache tags run on the spot.
    CallFunction {
        /// The name of the `{function}`.
        name: Operand,
        /// The tag's attributes.
        attributes: Box<[Entry]>,
        /// Its nocache tags are not deferred.
        live: bool,
    },
    /// Assigns a function's defaults, overlaid with the attributes of the call.
    /// With `deferring` the cached page repeats that, so that nocache tags see the parameters.
    EnterFunction {
        /// The attributes of the `{function}` tag.
        defaults: Box<[Entry]>,
        /// A page is being cached.
        deferring: bool,
    },
    /// Joins the inheritance chain. A child's output is dropped until [`Op::EndChild`].
    BeginInheritance {
        /// The template has a parent.
        child: bool,
    },
    /// Ends a child template, and renders its parent if it names one.
    EndChild {
        /// The name of the parent.
        parent: Option<Operand>,
    },
    /// A `{block}`, by its index in the program. `nested` inside another block of the same template.
    Block {
        /// The name of the block.
        name: Operand,
        /// An index into [`Program::blocks`](super::Program::blocks).
        index: u32,
        /// It stands in another block.
        nested: bool,
    },
    /// `{$smarty.block.child}`.
    BlockChild,
    /// `{$smarty.block.parent}`. `tag` is how the template spelled it, for the error message.
    BlockParent {
        /// The tag's source.
        tag: Const,
    },
    /// `{debug}`.
    Debug,

    /// Leaves a tag, by its index in `Program::deferred`, to the page being cached.
    Defer(u32),
    /// `{make_nocache}`: stores a variable's present value in the page being cached.
    MakeNocache {
        /// The name of the variable.
        name: Const,
    },
    /// `{insert}` while a page is being cached: stores the call, with its attributes' present values.
    DeferInsert {
        /// What to call.
        callee: CalleeId,
        /// The tag's attributes.
        attributes: Box<[Entry]>,
        /// The variable that gets the result.
        assign: Option<Operand>,
    },
    /// In a cached page: saves the variables, as a function call does.
    PushScope,
    /// In a cached page: undoes [`Op::PushScope`].
    PopScope,
    /// In a cached page: the template that the following instructions came from.
    Origin(Const),

    /// Runs the body's script: the PHP that plugins have emitted, which calls the segments of bytecode after this one.
    Script(CalleeId),
    /// In such a segment: ends the innermost loops, until there are no more than so many.
    KeepLoops(u32),

    /// Smarty 2's modifier: like [`Op::Call`], but if the first argument is an array, on each of its elements.
    CallOnEach {
        /// The register that gets the result.
        to: Reg,
        /// What to call.
        callee: CalleeId,
        /// The arguments, in order.
        arguments: Box<[Argument]>,
    },
    /// One of Smarty 2's statements.
    Smarty2 {
        /// The statement.
        op: Smarty2Op,
        /// What the statement takes.
        operands: Box<[Operand]>,
    },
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
    /// Ends the output that [`Smarty2Op::BeginLive`] has started.
    EndLive,
}

impl Op {
    /// Where the instruction may jump to.
    pub fn target_mut(&mut self) -> Option<&mut InstructionId> {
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
    /// `!`
    Not,
    /// `-`
    Negate,
    /// `+`
    Plus,
    /// `~`
    BitNot,
    /// `(bool)`
    ToBool,
    /// `(int)`
    ToInt,
    /// `(float)`
    ToFloat,
    /// `(string)`
    ToString,
    /// `(array)`
    ToArray,
    /// `(object)`
    ToObject,
}

/// Operators that evaluate both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BinaryOp {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Modulo,
    /// `**`
    Power,
    /// `&`
    BitAnd,
    /// `|`
    BitOr,
    /// `^`
    BitXor,
    /// `<<`
    ShiftLeft,
    /// `>>`
    ShiftRight,
    /// `xor`
    Xor,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `===`
    Identical,
    /// `!==`
    NotIdentical,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

/// The parts of `$smarty.*` and their kin that are not plain paths.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Special {
    /// `$smarty.now`
    Now,
    /// `$smarty.template`
    Template,
    /// `$smarty.template_object`
    TemplateObject,
    /// `$smarty.current_dir`
    CurrentDir,
    /// `$smarty.version`
    Version,
    /// `$smarty.ldelim`
    LeftDelimiter,
    /// `$smarty.rdelim`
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
        /// The class.
        class: Operand,
        /// The name of the constant.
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
    /// `scope=local`
    Local,
    /// `scope=parent`
    Parent,
    /// `scope=tpl_root`
    TemplateRoot,
    /// `scope=root`
    Root,
    /// `scope=smarty`
    Smarty,
    /// `scope=global`
    Global,
}

/// See [`Op::Assign`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assign {
    /// The name of the variable.
    pub name: Operand,
    /// Keys below the variable, where `None` is `[]`. Empty for a plain assignment.
    pub keys: Box<[Option<Operand>]>,
    /// The value to assign.
    pub value: Operand,
    /// The tag's `scope` attribute.
    pub scope: Scope,
    /// The variable is not cacheable.
    pub nocache: bool,
}

/// See [`Op::CallBlock`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BlockCall {
    /// The register that gets the plugin's result.
    pub to: Reg,
    /// The register that gets the plugin's `$repeat` flag.
    pub repeat: Reg,
    /// The plugin.
    pub callee: CalleeId,
    /// The opening tag's attributes.
    pub attributes: Box<[Entry]>,
    /// The output of the block's body; `None` at the opening tag.
    pub content: Option<Operand>,
}

/// See [`Op::CallMethod`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MethodCall {
    /// The register that gets the result.
    pub to: Reg,
    /// The object, or the class.
    pub target: Operand,
    /// The name of the method.
    pub name: Operand,
    /// The arguments, in order.
    pub arguments: Box<[Argument]>,
    /// Where the VM remembers the method that it has found.
    pub site: Site,
}

/// The loop properties that a template mentions. Like upstream, loops maintain only those.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LoopProperties {
    /// `index`: the position, from 0.
    pub index: bool,
    /// `iteration`: the count of rounds, from 1.
    pub iteration: bool,
    /// `first`: whether this is the first round.
    pub first: bool,
    /// `last`: whether this is the last round.
    pub last: bool,
    /// `total`: the number of rounds.
    pub total: bool,
    /// `show`: whether the loop runs at all.
    pub show: bool,
    /// `key`: the key of a `{foreach}`'s item.
    pub key: bool,
    /// `rownum`: a section's other name for `iteration`.
    pub rownum: bool,
    /// `index_prev`: a section's previous index.
    pub index_prev: bool,
    /// `index_next`: a section's next index.
    pub index_next: bool,
    /// `loop`: the length of what a section runs over.
    pub length: bool,
}

/// See [`Op::BeginForeach`]. Properties that others imply (`last` needs `total`) are set too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Foreach {
    /// What the loop runs over.
    pub from: Operand,
    /// The name of the variable that gets each value.
    pub item: Const,
    /// The name of the variable that gets each key.
    pub key: Option<Const>,
    /// The properties that are read as `$item@property`.
    pub item_properties: LoopProperties,
    /// For a named loop, the variable `__smarty_foreach_NAME` that holds its properties.
    pub record: Option<Const>,
    /// The properties that are read as `$smarty.foreach.NAME.property`.
    pub record_properties: LoopProperties,
}

/// See [`Op::BeginSection`]. The operands are already integers, and `show` a boolean.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// The variable `__smarty_section_NAME` that holds the properties.
    pub record: Const,
    /// The properties to maintain.
    pub properties: LoopProperties,
    /// The `loop` attribute. Unlike the others it is raw: the VM counts an array and casts the rest.
    pub over: Operand,
    /// The first index.
    pub start: Option<Operand>,
    /// The distance between indexes.
    pub step: Option<Operand>,
    /// The greatest number of rounds.
    pub max: Option<Operand>,
    /// Whether the section runs at all.
    pub show: Option<Operand>,
}

/// How an included template takes part in caching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum IncludeCaching {
    /// It is rendered with caching off.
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
    /// The name of the template.
    pub file: Operand,
    /// The `cache_id` attribute.
    pub cache_id: Option<Operand>,
    /// The `compile_id` attribute.
    pub compile_id: Option<Operand>,
    /// The `cache_lifetime` attribute.
    pub cache_lifetime: Option<Operand>,
    /// The other attributes, which become the template's variables.
    pub variables: Box<[Entry]>,
    /// How the template takes part in caching.
    pub caching: IncludeCaching,
    /// Where the template's assignments go.
    pub scope: Scope,
    /// Upstream would merge the template into this one.
    pub is_merged: bool,
}
