//! The rules that read the grammar of Smarty 3.1 and 4. A template for Smarty 2 is read in that grammar once the other rules have
//! mended its syntax, so the rules about what a tag or modifier does are here for every version.

mod array_modifier;
mod by_reference;
mod changed_function;
mod date_format;
mod element_increment;
mod encoding;
mod explode_order;
mod form_markup;
mod global_scope;
mod implode_order;
mod leading_newline;
mod line_ends;
mod loop_name;
mod loop_property;
mod loop_variable;
mod missing_include;
mod multibyte;
mod name_case;
mod numeric_key;
mod php_template;
mod relative_include;
mod removed_attribute;
pub mod removed_tag;
mod script_name;
mod setfilter;
mod smarty_constant;
mod template_name;
pub mod unregistered_function;

use super::Rule;

pub(super) const RULES: &[Rule] = &[
    array_modifier::RULE,
    by_reference::RULE,
    changed_function::RULE,
    date_format::RULE,
    element_increment::RULE,
    encoding::RULE,
    explode_order::RULE,
    form_markup::RULE,
    global_scope::RULE,
    implode_order::RULE,
    leading_newline::RULE,
    line_ends::RULE,
    loop_name::RULE,
    loop_property::RULE,
    loop_variable::RULE,
    missing_include::RULE,
    multibyte::RULE,
    name_case::RULE,
    numeric_key::RULE,
    php_template::RULE,
    relative_include::RULE,
    removed_attribute::RULE,
    removed_tag::RULE,
    script_name::RULE,
    setfilter::RULE,
    smarty_constant::RULE,
    template_name::RULE,
    unregistered_function::RULE,
];
