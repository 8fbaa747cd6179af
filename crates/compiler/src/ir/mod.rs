//! Statements and expressions with every name resolved: what the tags yield and the code generator takes.
//!
//! Statements are a flat list, in which `If` and `EndIf` are two of them, because a cached page is put together
//! from single tags.

mod children;
mod print_tag;

use serde::{Deserialize, Serialize};

use crate::Text;
use crate::bytecode::{
    AUTO_ESCAPE, BinaryOp, Block, Callee, Constant, IncludeCaching, LoopProperties, PluginKind, PrintTag, Scope,
    Smarty2Op, Smarty2Property, UnaryOp,
};

pub type Name = Vec<u8>;
/// A value that a tag computes ahead of its expression.
pub type Temporary = u32;
/// The elements of an array or the attributes of a tag. No key appends.
pub type Entries = Vec<(Option<Expr>, Expr)>;

/// A whole template as statements: what lowering gives, and [`crate::codegen`] takes. Blocks and functions have lists of
/// their own.
#[derive(Default)]
pub struct Unit {
    pub main: Vec<Line>,
    pub blocks: Vec<(Block, Vec<Line>)>,
    pub functions: Vec<Function>,
    pub has_lost_newline: bool,
    pub uses_added_operators: bool,
    /// See [`crate::Dialect::variables_are_values`].
    pub variables_are_calls: bool,
}

pub struct Function {
    pub name: Name,
    pub defaults: Entries,
    pub body: Vec<Line>,
    pub line: u32,
}

/// A statement and its line in the template.
#[derive(Clone, Serialize, Deserialize)]
pub struct Line(pub u32, pub Stmt);

/// What a tag or a text does. Most tags give one statement, and some several. Those without a comment here become the
/// [instruction](crate::bytecode::Op) of the same name, or a jump.
#[derive(Clone, Serialize, Deserialize)]
pub enum Stmt {
    /// An empty one tells post-filters where upstream's code has a newline that PHP drops.
    Text(Text),
    /// Prints markup, such as the result of a plugin.
    Print(Expr),
    /// Prints the value of a tag such as `{$name}`.
    PrintTag(Expr, Box<PrintTag>),
    Evaluate(Expr),
    Store(Expr, Expr),
    BeginBuffer,
    EndBuffer(Temporary),
    If(Expr),
    /// Ends a branch. The next is conditional if [`Stmt::ElseIf`] follows.
    Else,
    ElseIf(Expr),
    EndIf,
    /// `step` runs between the rounds.
    While {
        condition: Expr,
        step: Vec<Line>,
    },
    /// Like `While`, but `{break}` and `{continue}` do not count it.
    Repeat(Temporary),
    Foreach(Box<Foreach>),
    Section(Box<Section>),
    /// Ends the body of a `Foreach` or `Section`, and starts what runs if that did not.
    LoopElse,
    EndLoop,
    Break {
        levels: u32,
        continues: bool,
    },
    DeclareCounter(Expr),
    Assign(Box<Assign>),
    AssignResult {
        name: Expr,
        value: Expr,
        scope: Scope,
        nocache: bool,
    },
    BeginCapture(Box<[Expr; 3]>),
    EndCapture,
    LoadConfig {
        file: Expr,
        section: Expr,
        scope: Scope,
    },
    PushTagStack(Name, Entries),
    PopTagStack,
    Include(Box<Include>),
    CallFunction {
        name: Expr,
        attributes: Entries,
        live: bool,
    },
    BeginInheritance {
        child: bool,
    },
    EndChild(Option<Expr>),
    Block {
        name: Expr,
        index: u32,
        nested: bool,
    },
    BlockChild,
    BlockParent(Name),
    Debug,
    MakeNocache(Name),
    DeferInsert {
        callee: Callee,
        attributes: Entries,
        assign: Option<Expr>,
    },
    Deferred(Deferred),
    PushScope,
    PopScope,
    Origin(Name),
    Smarty2(Smarty2Op, Vec<Expr>),
    Php(Box<Php>),
    /// From here on, PHP code has the template, or in Smarty 2 the Smarty object, in this variable.
    PhpContext(Name),
    /// The default values of a `{function}`, while a post-filter has its body.
    Defaults(Entries),
}

/// What a plugin has emitted. It may open or close a structure, so it need not be PHP by itself.
#[derive(Clone, Serialize, Deserialize)]
pub struct Php {
    /// Text with PHP tags in it.
    pub code: Vec<u8>,
    /// What each `$_args[N]` in it stands for.
    pub values: Vec<(usize, Expr)>,
    /// Where it finds the template.
    pub context: Name,
}

/// A nocache tag.
#[derive(Clone, Serialize, Deserialize)]
pub struct Deferred {
    /// A bound on the depth of its expressions. It is stored first, to be read before them.
    pub depth: usize,
    pub lines: Vec<Line>,
    /// It takes a newline from the text that follows it in the page.
    pub swallows_newline: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Assign {
    pub name: Expr,
    pub keys: Vec<Option<Expr>>,
    pub value: Expr,
    pub scope: Scope,
    pub nocache: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Foreach {
    pub from: Expr,
    pub item: Name,
    pub key: Option<Name>,
    pub item_properties: LoopProperties,
    pub record: Option<Name>,
    pub record_properties: LoopProperties,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Section {
    pub record: Name,
    pub properties: LoopProperties,
    pub over: Expr,
    /// `start`, `step`, `max` and `show`.
    pub limits: [Option<Expr>; 4],
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Include {
    /// In Smarty 2, the variables to put back afterwards.
    pub outer_variables: Option<Expr>,
    pub file: Expr,
    /// `cache_id`, `compile_id` and `cache_lifetime`.
    pub settings: [Option<Expr>; 3],
    pub variables: Entries,
    pub caching: IncludeCaching,
    pub scope: Scope,
    pub is_merged: bool,
}

/// An expression as PHP would understand it: operators are grouped by precedence, and each modifier is the call that it
/// stands for. Code generation turns one into instructions, and [`crate::php::Printer`] into PHP source for plugins.
#[derive(Clone, Serialize, Deserialize)]
pub enum Expr {
    Literal(Constant),
    /// Text that the template has in double quotes, which plugins that emit PHP can tell.
    Quoted(Text),
    Temporary(Temporary),
    /// Yields a value, and keeps it too.
    Keep(Temporary, Box<Expr>),
    Path(Box<Path>),
    Group(Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Silenced(Box<Expr>),
    Binary(BinaryOp, Box<[Expr; 2]>),
    And(Box<[Expr; 2]>),
    Or(Box<[Expr; 2]>),
    /// `??`
    Coalesce(Box<[Expr; 2]>),
    /// The left side, unless it is null or the empty string.
    Default(Box<[Expr; 2]>),
    /// `?:`
    Elvis(Box<[Expr; 2]>),
    Ternary(Box<[Expr; 3]>),
    Concat(Vec<Expr>),
    Array(Entries),
    IsSet(Box<Path>),
    IsEmpty(Box<Path>),
    InstanceOf(Box<[Expr; 2]>),
    Increment {
        place: Box<Path>,
        decrement: bool,
        post: bool,
    },
    /// `htmlspecialchars()` in UTF-8.
    Escape(Box<Expr>),
    Special(Special, Option<Box<Expr>>),
    Call(Box<Callee>, Vec<Expr>),
    CallOnEach(Box<Callee>, Vec<Expr>),
    CallTag(Box<Callee>, Entries),
    CallBlock(Box<BlockCall>),
    Method(Box<Method>),
    Eval(Box<Expr>),
    /// `?->`: null if the first is. Otherwise the second, which is the rest of the chain, starting from the temporary.
    NullSafe(Temporary, Box<[Expr; 2]>),
}

/// See [`crate::bytecode::Special`]; an operand stands beside it in [`Expr::Special`].
#[derive(Clone, Serialize, Deserialize)]
pub enum Special {
    Plain(crate::bytecode::Special),
    Config,
    Capture,
    ConstantOrNull,
    Constant(Name),
    ClassConstant(Name),
    Stream(Name),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct BlockCall {
    pub callee: Callee,
    pub attributes: Entries,
    pub content: Option<Expr>,
    pub repeat: Temporary,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Method {
    pub target: Expr,
    pub name: Expr,
    pub arguments: Vec<Expr>,
    pub is_static: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Path {
    pub root: Root,
    pub steps: Vec<Step>,
    /// Never warns, wherever it stands.
    pub quiet: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Root {
    /// By its name.
    Variable(Expr),
    VariableProperty(Expr, Name),
    Value(Expr),
    Superglobal(Name),
    StaticProperty(Expr, Name),
    Smarty2(Smarty2Property),
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Step {
    Index(Expr),
    Property(Expr),
    Append,
}

impl Path {
    pub fn new(root: Root, steps: Vec<Step>) -> Self {
        Self { root, steps, quiet: false }
    }
}

impl From<Path> for Expr {
    fn from(path: Path) -> Self {
        Self::Path(Box::new(path))
    }
}

impl Expr {
    pub fn auto_escaped(value: Self, charset: Option<&[u8]>) -> Self {
        let callee = Callee::Builtin { kind: PluginKind::Modifier, name: AUTO_ESCAPE.into() };
        Self::Call(Box::new(callee), [value].into_iter().chain(charset.map(Self::text)).collect())
    }

    /// The arguments of [`Expr::auto_escaped`], if it was made so.
    pub fn as_auto_escaped(&self) -> Option<(&Self, Option<&[u8]>)> {
        let Self::Call(callee, arguments) = self else { return None };
        let is_it = matches!(&**callee, Callee::Builtin { name, .. } if name == AUTO_ESCAPE);
        arguments.first().filter(|_| is_it).map(|value| (value, arguments.get(1).and_then(Self::as_text)))
    }

    pub const NULL: Self = Self::Literal(Constant::Null);

    pub fn text(text: impl Into<Text>) -> Self {
        Self::Literal(Constant::Text(text.into()))
    }

    pub fn int(number: i64) -> Self {
        Self::Literal(Constant::Int(number))
    }

    pub fn bool(flag: bool) -> Self {
        Self::Literal(Constant::Bool(flag))
    }

    pub fn variable(name: &[u8]) -> Self {
        Path::new(Root::Variable(Self::text(name)), Vec::new()).into()
    }

    pub fn unary(op: UnaryOp, value: Self) -> Self {
        Self::Unary(op, Box::new(value))
    }

    pub fn binary(op: BinaryOp, left: Self, right: Self) -> Self {
        Self::Binary(op, Box::new([left, right]))
    }

    /// A call of one of PHP's functions.
    pub fn php(function: &str, arguments: Vec<Self>) -> Self {
        Self::Call(Box::new(Callee::Function { name: function.into(), file: None }), arguments)
    }

    pub fn special(special: crate::bytecode::Special) -> Self {
        Self::Special(Special::Plain(special), None)
    }

    /// This value followed by further keys and properties.
    pub fn followed_by(self, steps: Vec<Step>) -> Self {
        match self {
            value if steps.is_empty() => value,
            Self::Path(mut path) if !path.quiet => {
                path.steps.extend(steps);
                Self::Path(path)
            }
            value => Path::new(Root::Value(value), steps).into(),
        }
    }

    pub fn as_text(&self) -> Option<&[u8]> {
        match self {
            Self::Literal(Constant::Text(text)) | Self::Quoted(text) => Some(text),
            _ => None,
        }
    }

    pub fn without_parentheses(&self) -> &Self {
        let mut inner = self;
        while let Self::Group(group) = inner {
            inner = group;
        }
        inner
    }

    /// The name in a plain `$name`.
    pub fn as_variable(&self) -> Option<&[u8]> {
        match self {
            Self::Path(path) => match (&path.root, path.steps.is_empty()) {
                (Root::Variable(name), true) => name.as_text(),
                _ => None,
            },
            _ => None,
        }
    }
}
