//! Where instructions take their values from, and whom they call.

use serde::{Deserialize, Serialize};

use crate::Text;

/// An index into [`Program::constants`](super::Program::constants).
pub type Const = u32;
/// A register of the running frame.
pub type Reg = u32;
/// An index into [`Program::paths`](super::Program::paths).
pub type PathId = u32;
/// An index into [`Program::callees`](super::Program::callees).
pub type CalleeId = u32;
/// An index into [`Program::bodies`](super::Program::bodies).
pub type BodyId = u32;
/// The position of an instruction in its body.
pub type InstructionId = u32;
/// An inline cache, numbered from 0 to [`Program::sites`](super::Program::sites). Each has one user.
pub type Site = u32;

/// A piece of [`Program::text`](super::Program::text).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TextRange {
    /// The offset of its first byte.
    pub start: u32,
    /// The number of its bytes.
    pub length: u32,
}

impl TextRange {
    /// The piece, or `None` if the text is too short to have it.
    #[inline(always)]
    pub fn of(self, text: &[u8]) -> Option<&[u8]> {
        text.get(self.start as usize..)?.get(..self.length as usize)
    }
}

/// A literal value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Constant {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// An integer.
    Int(i64),
    /// A floating-point number.
    Float(f64),
    /// A string, which may be any bytes.
    Text(Text),
    /// Keys are `Int`, or `Text` that PHP would not take for an integer.
    Array(#[serde(deserialize_with = "super::encoding::nested")] Vec<(Constant, Constant)>),
}

/// A value that an instruction reads. An instruction reads its operands in the order of its fields.
#[derive(Clone, Copy, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Operand {
    /// One of the program's constants.
    Const(Const),
    /// A register's value, leaving the register null.
    Take(Reg),
    /// A register's value, leaving it there.
    Copy(Reg),
    /// The value at the end of a path, with the warnings that reading it raises.
    Path(PathId),
}

/// A variable and the keys and properties below it: `$order.lines[$i]->price`.
///
/// As in PHP, computed keys are evaluated before the walk starts, so they are in registers.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Path {
    /// Where the path starts.
    pub root: Root,
    /// The keys and properties, in order.
    pub steps: Box<[Step]>,
    /// Read as the left side of `??` is: a missing part gives null and no warning.
    pub quiet: bool,
}

/// Where a [`Path`] starts.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Root {
    /// The template variable with this name.
    Variable(Const),
    /// The template variable that a value names.
    VariableNamed(Operand),
    /// `$item@index`: a property of the variable itself, not of its value.
    VariableProperty {
        /// The name of the variable.
        variable: Operand,
        /// The name of the property.
        property: Const,
    },
    /// A computed value.
    Value(Operand),
    /// `_GET`, `_SERVER` and the like.
    Superglobal(Const),
    /// `Class::$name`. The class is a name or an object.
    StaticProperty {
        /// The class.
        class: Operand,
        /// The name of the property.
        name: Const,
    },
    /// In Smarty 2, a property of the Smarty object.
    Smarty2(Smarty2Property),
}

/// Where Smarty 2 keeps what templates use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Smarty2Property {
    /// The object itself.
    This,
    /// `_tpl_vars`
    Variables,
    /// `_sections`
    Sections,
    /// `_foreach`
    Loops,
    /// `_config`
    Config,
    /// `_smarty_vars`
    Specials,
    /// `_reg_objects`
    Objects,
}

/// One level of a [`Path`].
#[derive(Clone, Copy, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Step {
    /// `['name']`: a `Text` constant that PHP would not take for an integer.
    Key(Const),
    /// `[$key]`, and any other constant key.
    Index(Operand),
    /// `->name`
    Property(Const, Site),
    /// `->{$name}`
    PropertyNamed(Operand),
    /// `[]`, in a path that is written to.
    Append,
}

/// An argument of a call.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Argument {
    /// The value to pass.
    pub value: Operand,
    /// Set where upstream would pass a variable, in case the callee takes it by reference. Its keys are constants.
    pub place: Option<PathId>,
}

/// An attribute of a tag, or an element of an array literal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// `None` appends.
    pub key: Option<Operand>,
    /// The value under the key.
    pub value: Operand,
}

/// The built-in modifier that [`Op::PrintAutoEscaped`](super::Op::PrintAutoEscaped) stands for, where a filter gets its
/// result. Its second argument is the charset, if there is one.
pub const AUTO_ESCAPE: &str = "escape_automatically";

/// The kinds of plugin that run while a template renders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PluginKind {
    /// `|name`
    Modifier,
    /// `{name}`
    Function,
    /// `{name}…{/name}`
    Block,
    /// A filter that printed values pass through.
    VariableFilter,
    /// `{insert name=…}`
    Insert,
}

/// What a call runs. Names are looked up again at run time, as upstream's compiled code does.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Callee {
    /// One of the engine's own modifiers or tags.
    Builtin {
        /// The kind of plugin.
        kind: PluginKind,
        /// The name that templates use.
        name: String,
    },
    /// A plugin registered on the Smarty object, or supplied by one of its extensions.
    Registered {
        /// The kind of plugin.
        kind: PluginKind,
        /// The name that templates use.
        name: Vec<u8>,
    },
    /// A PHP function or `Class::method`. `file` is included first if it is not defined yet.
    Function {
        /// The name that PHP knows it by.
        name: Vec<u8>,
        /// The path of the plugin's file.
        file: Option<Vec<u8>>,
    },
    /// Whatever the default plugin handler answers at run time.
    DefaultHandler {
        /// The kind of plugin.
        kind: PluginKind,
        /// The name that templates use.
        name: Vec<u8>,
    },
    /// A method of an object given to `registerObject()`; called without one, its property of that name.
    ObjectMethod {
        /// The name that the object is registered under.
        object: Vec<u8>,
        /// The name of the method or property.
        method: Vec<u8>,
    },
    /// A PHP expression from a modifier compiler. It sees `$_smarty_tpl`, and the call's arguments as `$_args`.
    PhpExpression(Vec<u8>),
    /// PHP statements from a compiler plugin, with the same variables in scope.
    PhpStatements(Vec<u8>),
    /// See [`Op::Script`](super::Op::Script). It has `$_smarty_frame` in the place of `$_args`.
    PhpScript(Vec<u8>),
}
