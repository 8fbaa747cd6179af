//! The kinds of node, and what each is made of.

/// What a node is.
///
/// The documentation of each inner node lists its [parts](crate::Node::parts). *Value* there stands for any kind for
/// which [`Kind::is_value`] holds, and *step* for one for which [`Kind::is_step`] does. Both grammars use the same kinds,
/// except where one is named. In a faulty tag, the parts of a node may stop early at an [`Error`](Kind::Error), or
/// at an inner node that ends in one.
///
/// Operators are not grouped by precedence. Smarty pastes them into PHP as they stand, so an expression is a row of
/// operands and operators, and the compiler applies PHP's precedence to the row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The root: texts, comments, tags, literal blocks and PHP blocks in a row. What lies between `{if}` and `{/if}` is
    /// not nested, since pairs may be unbalanced or overlap; [`Tree::pairs`](crate::Tree::pairs) matches them.
    Template,
    /// A tag with its delimiters. It may also stand as a value, or in a string. See [`TagForm`] for its parts.
    Tag(TagForm),
    /// `{literal}…{/literal}`: a `Tag`, any `Text`, and a `Tag`.
    LiteralBlock,
    /// `{php}…{/php}` of Smarty 2 and 3.1: a `Tag`, any `Code`, and a `Tag`.
    PhpBlock,
    /// `name=value`: a `Name`, `=` and a value. A flag or a positional attribute is just a value.
    Attribute,
    /// `$name = value`: a `Target`, `=` and a value.
    Assignment,
    /// The condition of Smarty 2's `{if}` or `{elseif}`, as one flat row of values, `Operator`s, `Word`s, commas and
    /// parentheses. A function's name and each word of `is not even` is a `Word`.
    Condition,

    /// Values with comparisons, `and`, `or`, `xor` or `mod` between them.
    Logical,
    /// Values with arithmetic operators, `matches` or tests such as `is even` between or after them. In Smarty 2 it
    /// starts with a variable and has no white space, each `Operator` is one character, and an operand may be missing.
    Arithmetic,
    /// `a ? b : c`, `a ?: b` or `a ?? b`: values and `Operator`s, each `?` or `:` by itself.
    Conditional,
    /// A sign, a negation or a cast: an `Operator` and a value.
    Unary,
    /// `$a++` or `++$a`: a variable and an `Operator`, in either order.
    Increment,
    /// `$a instanceof B`: a variable, the `Operator`, and a `Name` or a variable.
    InstanceOf,
    /// A value, and one or more `Modifier`s.
    Modified,
    /// `|name:a:b`: `|`, any `@`, a `Name`, and for each argument `:` and a value. The first in `{setfilter}` has no `|`.
    Modifier,
    /// A value in parentheses.
    Group,
    /// `[a, b => c]` or `array(a)`: `Element`s, with brackets and commas.
    Array,
    /// A value, or a key, `=>` and a value.
    Element,
    /// `name(a)`: a `Name`, `Arguments` and any steps.
    Call,
    /// `Class::member`: a `Name`, a `StaticMember` and any further steps.
    ClassAccess,
    /// A `VariableName` and any steps. In `$name_{$index}`, `Embedded` nodes and `Name`s continue the name.
    Variable,
    /// A variable that is written to, with the parts of a `Variable`: before `=`, or after `as` in `{foreach}`.
    Target,
    /// `#name#`: a `Name` or a variable between two `#`, and any steps.
    ConfigVariable,
    /// `$scheme:name`: a `VariableName`, `:` and a `Name`.
    StreamVariable,
    /// `%section.property%`: two `Name`s, with the symbols.
    SectionProperty,
    /// A string: between its quotes are `StringText`s, `Variable`s, `Backticks` and `Tag`s.
    DoubleQuoted,
    /// An attribute's value in Smarty 2 that is read like a string without quotes, and has variables: `dir/$name.tpl`.
    Unquoted,
    /// A value between backticks, in a string.
    Backticks,
    /// A value between delimiters that is part of a name or is a key, and not a tag: `$a.{$b}`.
    Embedded,

    /// The step `.key`: the dot, and a `Name`, `Number`, `Variable` or `Embedded`.
    Key,
    /// The step `[index]`. In the brackets is nothing, a value, or a section's `Name` with any dot and further `Name`.
    Index,
    /// The step `@index`: the `@` and a `Name`.
    LoopProperty,
    /// The step `->name` or `?->name`: the arrow, and a `Name`, `Variable` or `ComputedName`. For a method, the next step
    /// is `Arguments`.
    Member,
    /// The step `::name` or `::$name`: the `::`, and a `Name` or `VariableName`. For a method, the next step is `Arguments`.
    StaticMember,
    /// The step `(a, b)`: values, with the parentheses and commas.
    Arguments,
    /// The step `/name` in `$section/name`: the slash and a `Name`. See [`Context`](crate::Context::is_section_path).
    SectionStep,
    /// A member's name such as `get{$what}`: any `Name`, an `Embedded`, and any steps.
    ComputedName,

    /// Leaf: text that the template prints.
    Text,
    /// Leaf: a comment with its delimiters.
    Comment,
    /// Leaf: PHP code.
    Code,
    /// Leaf: UTF-8's byte-order mark, which Smarty 3.1 and later drop. In Smarty 2 it is text.
    ByteOrderMark,
    /// Leaf: white space in a tag, or the line end that a comment takes with it in Smarty 3.1 and later.
    Whitespace,
    /// Leaf: what the parser has passed over after an error, or what Smarty 2 ignores, as in `{$a ignored}`.
    Skipped,
    /// Leaf: the place of a [syntax error](crate::Node::error). It is empty, except for a token in a Smarty 2 condition.
    Error,
    /// Leaf: what opens a tag.
    LeftDelimiter,
    /// Leaf: what closes a tag.
    RightDelimiter,
    /// Leaf: a tag's name, without any slash or member. It may be `else if`.
    TagName,
    /// Leaf: the name of an attribute, modifier, key, member, function, class, section or config variable.
    Name,
    /// Leaf: `$name`, or a lone `$`. After an arithmetic operator, Smarty 2 also takes a name without the `$`.
    VariableName,
    /// Leaf: a bare word that stands for a constant if there is one of that name, as `true` does.
    Word,
    /// Leaf: text without quotes that is not looked up as a constant: a flag or positional word such as `nocache`, a key
    /// in `[key => 1]`, the path in `{include a.tpl}`, or in Smarty 2 a bare argument or attribute value, even `true`.
    BareText,
    /// Leaf: digits with any point. In Smarty 2 it includes a minus sign.
    Number,
    /// Leaf: a string with its single quotes.
    SingleQuoted,
    /// Leaf: plain text in a `DoubleQuoted` or `Unquoted`, with its backslashes. Several may follow each other.
    StringText,
    /// Leaf: an operator.
    Operator(Operator),
    /// Leaf: punctuation, or a word that serves as such.
    Symbol(Symbol),
}

impl Kind {
    /// Whether a node of this kind can stand where a value is expected.
    pub fn is_value(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Tag(_)
                | Condition
                | Logical
                | Arithmetic
                | Conditional
                | Unary
                | Increment
                | InstanceOf
                | Modified
                | Group
                | Array
                | Call
                | ClassAccess
                | Variable
                | Target
                | ConfigVariable
                | StreamVariable
                | SectionProperty
                | DoubleQuoted
                | Unquoted
                | Word
                | BareText
                | Number
                | SingleQuoted
        )
    }

    /// Whether a node of this kind leads from a variable, class or call to something below it.
    pub fn is_step(self) -> bool {
        use Kind::*;
        matches!(self, Key | Index | LoopProperty | Member | StaticMember | Arguments | SectionStep)
    }
}

/// Which rule of the grammar a tag follows. The parts listed stand between the tag's delimiters.
///
/// A faulty tag ends with a `Skipped` for the rest of its text, and may lack its right delimiter. So does a Smarty 2 tag
/// that a comment, `{literal}` or `{php}` interrupts, which then is the tag's last part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagForm {
    /// A `TagName`, any `->` and `Name`, any `Modifier`s, and `Attribute`s. In Smarty 2 every opening tag has this form,
    /// and `{if}` and `{elseif}` have a `Condition` for attributes.
    Named,
    /// A slash, and then as for `Named`.
    Closing,
    /// `{name}` or `{name nocache}`, with the parts of `Named`. Smarty 3.1 and later read such a tag as one token.
    Simple,
    /// `{/name}`, which likewise is one token.
    SimpleClosing,
    /// A value to print or an `Assignment`, and `Attribute`s.
    Value,
    /// `{$smarty.block.child}` or `{$smarty.block.parent}`: a `Variable`.
    BlockRelative,
    /// The `TagName`, a value or `Assignment`, and `Attribute`s. Parentheses around an assignment are parts of the tag.
    If,
    /// As for `If`.
    ElseIf,
    /// As for `If`.
    While,
    /// The `TagName`, and then either an `Assignment`, `to`, a value, and any `step` and value; or `Assignment`s, `;`, a
    /// value, `;` and an `Assignment` or `Increment`. `Attribute`s follow.
    For,
    /// The `TagName` and `Attribute`s. The first of those may be followed by `as`, a `Target`, and any `=>` and `Target`.
    Foreach,
    /// The `TagName` and `Modifier`s.
    SetFilter,
    /// The `TagName` and a `Variable`.
    MakeNocache,
}

/// An operator, whether it is written as a symbol or as a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `||`, `or`
    Or,
    /// `&&`, `and`
    And,
    /// `xor`
    Xor,
    /// `!`, `not`
    Not,
    /// `==`, `eq`
    Equal,
    /// `!=`, `<>`, `ne`, `neq`
    NotEqual,
    /// `===`
    Identical,
    /// `!==`
    NotIdentical,
    /// `<`, `lt`
    Less,
    /// `<=`, `le`, `lte`
    LessOrEqual,
    /// `>`, `gt`
    Greater,
    /// `>=`, `ge`, `gte`
    GreaterOrEqual,
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`, `mod`
    Modulo,
    /// `**`
    Power,
    /// `&`
    BitAnd,
    /// `|`, in Smarty 2
    BitOr,
    /// `^`
    BitXor,
    /// `~`, in Smarty 2
    BitNot,
    /// `<<`, in Smarty 2
    ShiftLeft,
    /// `>>`, in Smarty 2
    ShiftRight,
    /// `@`, in Smarty 2
    Silence,
    /// `++`
    Increment,
    /// `--`
    Decrement,
    /// `?`
    Question,
    /// The `:` of a conditional
    Colon,
    /// `(int)` and its like
    Cast(Cast),
    /// `is even`, `is not div by` and so on
    Is {
        /// It has `not`.
        negated: bool,
        /// What it tests.
        test: Test,
        /// It ends in `by`, and a value follows.
        by: bool,
    },
    /// `is in`
    IsIn {
        /// It has `not`.
        negated: bool,
    },
    /// `matches`
    Matches,
    /// `instanceof`
    InstanceOf,
}

/// The type that a cast gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cast {
    /// `(int)`, `(integer)`
    Int,
    /// `(bool)`, `(boolean)`
    Bool,
    /// `(float)`, `(double)`, `(real)`
    Float,
    /// `(string)`, `(binary)`
    String,
    /// `(array)`
    Array,
    /// `(object)`
    Object,
}

/// What `is` tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// `even`
    Even,
    /// `odd`
    Odd,
    /// `div`, or the first Smarty's `mod`
    Divisible,
}

/// Punctuation, and the words that serve as such.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// `(`
    OpenParen,
    /// `)`
    CloseParen,
    /// `[`
    OpenBracket,
    /// `]`
    CloseBracket,
    /// `array(`
    OpenArray,
    /// `=`
    Equals,
    /// `,`
    Comma,
    /// `:`
    Colon,
    /// `;`
    Semicolon,
    /// `.`
    Dot,
    /// `@`
    At,
    /// `#`
    Hash,
    /// `%`
    Percent,
    /// `/`
    Slash,
    /// `|`
    Pipe,
    /// `"`
    DoubleQuote,
    /// A backtick
    Backtick,
    /// `->`
    Arrow,
    /// `?->`
    NullSafeArrow,
    /// `=>`
    DoubleArrow,
    /// `::`
    DoubleColon,
    /// `as`
    As,
    /// `to`
    To,
    /// `step`
    Step,
}
