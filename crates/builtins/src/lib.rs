//! The one table of Smarty's built-in modifiers and tags. It does not link to PHP.
//!
//! The table is in `table.rs`, and there are three ways to read it:
//!
//! - Tools such as lint and the language server read whole entries, with [`all`] and [`find`].
//! - The extension and the compiler ask [`summary`], which is code without tables of pointers. So the descriptions and
//!   parameters stay out of the extension, and the dynamic linker has nothing to relocate for them.
//! - The extension's build script has [`generate`] write the engine's lookup by name and the PHP wrappers.

#![deny(missing_docs)]

pub mod generate;
mod table;

pub use table::summary;

/// How a template uses a built-in. A name may occur once in each category, as `count` and `strip` do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// `{$value|name:argument}`
    Modifier,
    /// `{name attribute=value}`, which prints its result.
    Function,
    /// `{name}…{/name}`, which prints what it makes of its content.
    Block,
    /// A tag that the compiler itself implements, such as `{if}` or `{include}`.
    Language,
}

/// A range of Smarty's major versions. 3 stands for Smarty 3.1, and each number for that version's latest release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Versions {
    /// The oldest version in the range.
    pub first: u8,
    /// The newest version in the range.
    pub last: u8,
}

impl Versions {
    /// Whether the major version is in the range.
    pub fn contains(self, version: u8) -> bool {
        (self.first..=self.last).contains(&version)
    }
}

/// A fact about a built-in that some part of the project acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// Upstream has a PHP function for the modifier: `smarty_modifier_NAME`, which in Smarty 5 is a method of `DefaultExtension`.
    /// This does not describe Smarty 2, where every modifier is such a function.
    Callable,
    /// From Smarty 3.1 on, upstream has a modifier compiler, which writes the modifier's code into the compiled template.
    Inlined,
    /// The inlined code loads one of upstream's plugin files.
    LoadsPluginFile,
    /// The inlined code puts `(string)` before the value, and that cast binds tighter than the value's own operators.
    CastsValue,
    /// The inlined code evaluates the arguments from last to first, and the value after them all.
    EvaluatesBackwards,
    /// The result is a number, a date or nothing, so it needs no escaping.
    Harmless,
    /// The modifier adds no markup but its own, so a value that was escaped before it stays safe.
    KeepsEscaping,
    /// The tag has a closing tag.
    Paired,
    /// The tag takes attributes of any name besides those that are listed.
    AnyAttributes,
}

/// What the extension and the compiler need to know about a built-in.
///
/// ```
/// use smarty_builtins::{Category, Property, summary};
///
/// let join = summary(Category::Modifier, b"join").unwrap();
/// assert!(join.has(Property::Callable) && !join.versions.contains(4));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    /// The versions of Smarty that have the built-in.
    pub versions: Versions,
    /// A bit for each [`Property`].
    properties: u16,
}

impl Summary {
    /// Whether the table gives the built-in this property.
    pub fn has(self, property: Property) -> bool {
        self.properties & 1 << property as u16 != 0
    }
}

/// A modifier's parameter, or a tag's attribute.
#[derive(Debug)]
pub struct Parameter {
    /// Without a `$`.
    pub name: &'static str,
    /// The type of a modifier's parameter, as PHPDoc spells it.
    pub type_name: Option<&'static str>,
    /// Whether upstream's function declares the type, so that PHP enforces it.
    pub is_type_declared: bool,
    /// The value that applies when none is given, as PHP source. `null` also stands for a value that has no fixed spelling.
    /// A required parameter has no default.
    pub default: Option<&'static str>,
    /// The versions of Smarty in which the built-in has the parameter, if the built-in exists at all.
    pub versions: Versions,
}

impl Parameter {
    /// Whether a template must give it.
    pub fn is_required(&self) -> bool {
        self.default.is_none()
    }
}

/// An entry of the table: one modifier or tag, with what an editor shows about it.
///
/// ```
/// use smarty_builtins::{Category, find};
///
/// let include = find(Category::Language, "include", 5).unwrap();
/// let required = include.parameters_in(5).filter(|attribute| attribute.is_required());
/// assert!(required.map(|attribute| attribute.name).eq(["file"]));
/// assert!(find(Category::Language, "extends", 2).is_none());
/// ```
#[derive(Debug)]
pub struct Builtin {
    /// How a template uses it.
    pub category: Category,
    /// As a template spells it.
    pub name: &'static str,
    /// Its versions and properties.
    pub summary: Summary,
    /// The parameters of all versions. A modifier's first parameter is the value that it is applied to.
    pub parameters: &'static [Parameter],
    /// How many of a tag's first attributes may be given without their names, as in `{include 'a.tpl'}`. Smarty 2 needs the names.
    pub shorthands: usize,
    /// The words that a tag takes without a value, such as `nocache`. Smarty 2 has none.
    pub flags: &'static [&'static str],
    /// One or two sentences of Markdown.
    pub description: &'static str,
}

impl Builtin {
    /// The parameters or attributes that it has in a major version.
    pub fn parameters_in(&self, version: u8) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.parameters.iter().filter(move |parameter| parameter.versions.contains(version))
    }
}

/// The built-ins of a major version of Smarty.
pub fn all(version: u8) -> impl Iterator<Item = &'static Builtin> {
    table::TABLE.iter().filter(move |builtin| builtin.summary.versions.contains(version))
}

/// The built-in of this name, if a major version of Smarty has it.
pub fn find(category: Category, name: &str, version: u8) -> Option<&'static Builtin> {
    all(version).find(|builtin| builtin.category == category && builtin.name == name)
}

/// Whether there is a built-in modifier of this name, in any version, that has the property.
pub fn modifier_has(name: impl AsRef<[u8]>, property: Property) -> bool {
    summary(Category::Modifier, name.as_ref()).is_some_and(|modifier| modifier.has(property))
}

/// Whether a major version of Smarty before 5 ships a modifier, function or block as the file `plugins/KIND.NAME.php`.
pub fn has_plugin_file(kind: &str, name: &str, version: u8) -> bool {
    let (category, property) = match kind {
        "block" => (Category::Block, None),
        "function" => (Category::Function, None),
        "modifier" => (Category::Modifier, (version > 2).then_some(Property::Callable)),
        "modifiercompiler" if version > 2 => (Category::Modifier, Some(Property::Inlined)),
        _ => return false,
    };
    summary(category, name.as_bytes())
        .is_some_and(|found| found.versions.contains(version) && property.is_none_or(|property| found.has(property)))
}
