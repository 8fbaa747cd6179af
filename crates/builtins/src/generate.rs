//! Rust and PHP source that follows from the table. The extension's build script calls these functions.

use crate::{Builtin, Category, Parameter, Property, all, has_plugin_file, table::TABLE};

/// The source of `fn find(name: &[u8], version: u8) -> Option<ITEM>`, for the built-ins of a category that exist in any of
/// `versions`. The function answers with whatever has the built-in's name where the source is included, so an entry of the table
/// that the engine lacks does not compile. For a [`Property::Callable`] modifier of the versions after Smarty 2, the answer first
/// calls `require` with the number of parameters in the table, as PHP checks the arguments of upstream's function.
pub fn lookup(category: Category, versions: &[u8], item: &str) -> String {
    let is_wanted = |builtin: &&Builtin| {
        builtin.category == category && versions.iter().any(|&version| builtin.summary.versions.contains(version))
    };
    let arm = |Builtin { name, summary, parameters, .. }: &Builtin| {
        let (required, all) = (parameters.iter().filter(|it| it.is_required()).count(), parameters.len());
        let call = format!("zend::native::Function::call_with({name}, arguments)");
        let function = match category {
            Category::Modifier if summary.has(Property::Callable) && !versions.contains(&2) => {
                format!("|arguments| {{ require(arguments, {name:?}, {required}..={all})?; {call} }}")
            }
            Category::Modifier => format!("|arguments| {call}"),
            _ => name.to_string(),
        };
        format!("(b{name:?}, {}..={}) => Some({function}),\n", summary.versions.first, summary.versions.last)
    };
    let arms: String = TABLE.iter().filter(is_wanted).map(arm).collect();
    format!(
        "pub fn find(name: &[u8], version: u8) -> Option<{item}> {{ match (name, version) {{\n{arms}_ => None }} }}"
    )
}

/// A stub's source, with the wrappers of the built-ins in the place of the comments that ask for them.
///
/// ```
/// let stub = smarty_builtins::generate::expand_stub("// @generated: plugin functions of Smarty 4");
/// assert!(stub.contains("function smarty_modifier_spacify(") && !stub.contains("smarty_modifier_upper"));
/// ```
pub fn expand_stub(source: &str) -> String {
    source
        .replace("// @generated: plugin functions of Smarty 2", &plugin_functions(2))
        .replace("// @generated: plugin functions of Smarty 4", &plugin_functions(4))
        .replace("// @generated: modifier methods of Smarty 5", &all(5).filter_map(modifier_method).collect::<String>())
}

/// The cases of a `switch` on a function's name. Each case declares the function of one of upstream's plugin files.
fn plugin_functions(version: u8) -> String {
    let case = |&Builtin { category, name, .. }: &Builtin| {
        let kind = format!("{category:?}").to_lowercase();
        let (parameters, arguments) = match (category, version) {
            (Category::Modifier, _) => ("...$arguments", "...$arguments"),
            (Category::Block, 2) => {
                ("$params, $content, $smarty", r"$params, $content, SmartyNative\Classic\template($smarty)")
            }
            (Category::Block, _) => ("$params, $content, $template, &$repeat", "$params, $content, $template"),
            (_, 2) => ("$params, $smarty", r"$params, SmartyNative\Classic\template($smarty)"),
            _ => ("$params, $template = null", "$params, $template"),
        };
        let (function, call) =
            (format!("smarty_{kind}_{name}"), format!(r"SmartyNative\builtin_{kind}('{name}', {arguments})"));
        has_plugin_file(&kind, name, version)
            .then(|| format!("case '{function}': function {function}({parameters}) {{ return {call}; }} break;\n"))
    };
    all(version).filter_map(case).collect()
}

/// A modifier's method in Smarty 5's `DefaultExtension`, if upstream has such a method.
fn modifier_method(&Builtin { name, summary, parameters, .. }: &Builtin) -> Option<String> {
    let (mut tags, mut declarations) = (String::new(), Vec::new());
    for &Parameter { name, type_name, is_type_declared, default, .. } in parameters {
        let (typed, default) = (format!("{} ${name}", type_name?), default.map(|value| format!(" = {value}")));
        if !is_type_declared {
            tags += &format!("\n     * @param {typed}");
        }
        declarations.push(if is_type_declared { typed } else { format!("${name}") } + &default.unwrap_or_default());
    }
    let comment = if tags.is_empty() {
        "/** @return mixed */".into()
    } else {
        format!("/**{tags}\n     * @return mixed\n     */")
    };
    let (declarations, call) =
        (declarations.join(", "), format!(r"\SmartyNative\builtin_modifier('{name}', ...func_get_args())"));
    summary
        .has(Property::Callable)
        .then(|| format!("{comment}\npublic function smarty_modifier_{name}({declarations}) {{ return {call}; }}\n"))
}
