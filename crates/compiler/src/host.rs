//! What the compiler asks of the application that it compiles for.

use crate::bytecode::Callee;

/// Why the host stopped a compilation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// Report this as a syntax error at the current tag.
    Message(Vec<u8>),
    /// The host has raised an error of its own; pass it on.
    Raised,
}

/// A host's own error says that it has raised one.
impl<E: std::error::Error> From<E> for Refusal {
    fn from(_: E) -> Self {
        Self::Raised
    }
}

/// The host's answer to a question.
pub type Answer<T> = Result<T, Refusal>;

/// A tag's attribute as a plugin that emits PHP receives it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct SourceAttribute {
    /// `None` for a positional one.
    pub name: Option<Vec<u8>>,
    /// PHP source; a literal is spelled as in the template.
    pub code: Vec<u8>,
}

/// A modifier on a compiler plugin's closing tag: its name, and then the PHP source of each argument.
pub type SourceModifier = Vec<Vec<u8>>;

/// The attributes that a function tag declares. The default accepts any name, and the `nocache` flag.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    /// The attributes that must be given.
    pub required: Vec<Vec<u8>>,
    /// `None` accepts any.
    pub optional: Option<Vec<Vec<u8>>>,
    /// The names of the values that are given without one, in order.
    pub positional: Vec<Vec<u8>>,
    /// `None` is just `nocache`.
    pub flags: Option<Vec<Vec<u8>>>,
}

/// What a tag that is not part of the language stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Tag {
    /// `cached_attributes` keep, in a cached page, the values that they had when it was cached.
    Function {
        /// What to call.
        callee: Callee,
        /// A cached page may keep the plugin's output.
        cacheable: bool,
        /// The attributes that the plugin takes.
        signature: Signature,
        /// The names of the attributes that a cached page keeps the values of.
        cached_attributes: Vec<Vec<u8>>,
    },
    /// A plugin with an opening and a closing tag.
    Block {
        /// What to call.
        callee: Callee,
        /// A cached page may keep the plugin's output.
        cacheable: bool,
        /// The names of the attributes that a cached page keeps the values of.
        cached_attributes: Vec<Vec<u8>>,
    },
    /// A plugin that emits PHP: see [`Host::compile_tag`].
    Compiler {
        /// A cached page may keep the plugin's output.
        cacheable: bool,
    },
    /// There is no such plugin.
    Unknown,
}

/// What a modifier, or a function in an expression, stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Modifier {
    /// The compiler expands some built-ins (`default`, `cat`, `escape`) in place.
    Call(Callee),
    /// A plugin that emits PHP: see [`Host::compile_modifier`].
    Compiler,
    /// There is no such modifier or function.
    Unknown,
}

/// How `{object->member}` uses a registered object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObjectMember {
    /// A method that takes the attributes as an array, and the template.
    Tag,
    /// A method that takes the attributes' values as its arguments.
    Method,
    /// A property, whose value is printed.
    Property,
    /// A method that is called as a block plugin is.
    Block,
    /// The member is not among those that the object was registered with.
    NotAllowed,
}

/// What a plugin that emits PHP returned.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Emitted {
    /// For a tag, text with PHP tags in it; for a modifier, a PHP expression.
    pub code: Vec<u8>,
    /// The plugin marked the tag as not cacheable.
    pub nocache: bool,
    /// The plugin switched automatic escaping off for the value being printed.
    pub raw: bool,
    /// The plugin began or ended a nocache section.
    pub section_nocache: Option<bool>,
    /// Its code calls a plugin that lies in a file.
    pub needs_plugin_files: bool,
}

/// Something that a security policy may forbid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Permission<'a> {
    /// One of the language's own tags; a closing tag is `ifclose`. [`Host::tag`] checks the others.
    Tag(&'a [u8]),
    /// A constant, by its name.
    Constant(&'a [u8]),
    /// `$smarty.NAME`
    SpecialVariable(&'a [u8]),
    /// `Class::NAME`
    StaticConstant {
        /// The class, as the template names it.
        class: &'a [u8],
        /// The name of the member.
        name: &'a [u8],
    },
    /// `Class::$name`
    StaticProperty {
        /// The class, as the template names it.
        class: &'a [u8],
        /// The name of the member.
        name: &'a [u8],
    },
    /// `Class::name()`
    StaticMethod {
        /// The class, as the template names it.
        class: &'a [u8],
        /// The name of the member.
        name: &'a [u8],
    },
    /// `isset` or `empty`, where calls are those of PHP's functions. [`Host::function`] checks the others.
    Function(&'a [u8]),
    /// `$name::…`
    DynamicClass,
}

/// The application's side of a compilation.
///
/// The compiler knows the language and nothing of PHP. Whatever depends on the application it asks of the host: which plugins
/// and constants exist, what a compiler plugin emits, and what the security policy allows. The extension answers from the
/// Smarty object, and the linter from what it has found in a project.
///
/// Answering may run the application's code, for example to load a plugin. So the questions come in the order in which
/// upstream would ask them, and none is asked after the first error. A [`Refusal`] becomes the compilation's error.
pub trait Host {
    /// Tells the host where the compiler is, before each tag: its first line, and the line that it ends on.
    fn at(&mut self, tag_line: u32, end_line: u32);

    /// Whether PHP has a constant of this name.
    fn is_constant(&mut self, name: &[u8]) -> bool;

    /// Whether the variable is assigned as not cacheable. Asked only when compiling for the cache.
    fn is_nocache_variable(&mut self, name: &[u8]) -> Answer<bool>;

    /// The template assigns this variable in a nocache section, so later tags that use it are nocache too.
    fn mark_nocache_variable(&mut self, name: &[u8]) -> Answer<()>;

    /// The value that a variable has now, as text; `None` if it is not set.
    fn variable_text(&mut self, name: &[u8]) -> Answer<Option<Vec<u8>>>;

    /// Whether a template rendered earlier has defined this `{function}`.
    fn is_template_function(&mut self, name: &[u8]) -> bool;

    /// The names of the `{function}`s in another template.
    fn functions_of(&mut self, _template: &[u8]) -> Answer<Vec<Vec<u8>>> {
        Ok(Vec::new())
    }

    /// Looks up a plugin tag. For `closing`, `name` has no suffix, and the answer may be a block,
    /// or a function or compiler plugin named `NAMEclose`.
    fn tag(&mut self, name: &[u8], closing: bool) -> Answer<Tag>;

    /// Looks up `|name`.
    fn modifier(&mut self, name: &[u8]) -> Answer<Modifier>;

    /// Looks up `name(…)`, other than `isset` and `empty`.
    fn function(&mut self, name: &[u8]) -> Answer<Modifier>;

    /// Looks up a filter named in `{setfilter}`, which is called with the value and the template.
    fn variable_filter(&mut self, name: &[u8]) -> Answer<Option<Callee>>;

    /// Looks up the function of an `{insert}`.
    fn insert(&mut self, name: &[u8], script: Option<&[u8]>) -> Answer<Callee>;

    /// Looks up `{object->member}`; `None` if no such object is registered.
    fn object_member(&mut self, object: &[u8], member: &[u8]) -> Answer<Option<ObjectMember>>;

    /// The class behind the name in `name::member`.
    fn class(&mut self, name: &[u8]) -> Answer<Vec<u8>>;

    /// The template uses `name::member`, which the host may warn of. A method comes with the PHP of its arguments.
    fn note_class_member(&mut self, _name: &[u8], _member: &[u8]) -> Answer<()> {
        Ok(())
    }

    /// Runs a compiler plugin. Its result is text with PHP tags in it.
    fn compile_tag(
        &mut self,
        name: &[u8],
        attributes: &[SourceAttribute],
        modifiers: &[SourceModifier],
    ) -> Answer<Emitted>;

    /// Tells the host, before it runs a compiler plugin, whether the section and the tag are nocache.
    fn note_nocache(&mut self, _section: bool, _tag: bool) {}

    /// Tells the host, before it runs a compiler plugin, which pairs of tags are open, other than those of such plugins.
    fn note_open_tags(&mut self, _names: &[&[u8]]) {}

    /// The names of the tags that compiler plugins have opened and not closed, from the outermost.
    fn plugins_tags(&mut self) -> Vec<Vec<u8>> {
        Vec::new()
    }

    /// One of the language's own tags has closed the innermost of those.
    fn close_plugins_tag(&mut self) {}

    /// Runs a modifier compiler on the PHP source of the value and its arguments. Its result is an expression.
    fn compile_modifier(&mut self, name: &[u8], arguments: &[Vec<u8>]) -> Answer<Emitted>;

    /// Whether a plugin has registered a post-filter since the compilation began.
    fn has_gained_post_filters(&mut self) -> Answer<bool> {
        Ok(false)
    }

    /// Runs the post-filters. Called only if there are any.
    fn post_filter(&mut self, code: &[u8]) -> Answer<Vec<u8>>;

    /// Asks the security policy. Called only if [`Options::policy`](crate::Options::policy) is set.
    fn permit(&mut self, permission: Permission<'_>) -> Answer<()>;
}
