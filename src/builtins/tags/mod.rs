//! The built-in function and block tags, a file for each family.

use zend::{Arr, Result, Value};

use crate::dialect::dialect;
use crate::model::Template;

/// Appends several texts to a [`Buffer`](zend::Buffer).
macro_rules! push {
    ($buffer:expr, $($text:expr),+ $(,)?) => {{
        $($buffer.push(&$text[..]);)+
    }};
}

mod attributes;
mod choices;
mod count;
mod counter;
mod cycle;
mod fetch;
mod html_image;
mod html_inputs;
mod html_options;
mod html_select_date;
mod html_select_time;
mod html_table;
mod mailto;
mod markup;
mod math;
mod select_fields;
mod smarty2;
mod textformat;

/// The lookup that the build writes from the table of built-ins. Each tag is the function of its name.
mod table {
    use super::{count::*, counter::*, cycle::*, fetch::*, html_image::*, html_inputs::*, html_options::*};
    use super::{html_select_date::*, html_select_time::*, html_table::*, mailto::*, math::*};

    include!(concat!(env!("OUT_DIR"), "/functions.rs"));
}

/// The same for the block tags, which all dialects share.
mod block_table {
    use super::textformat::*;

    include!(concat!(env!("OUT_DIR"), "/blocks.rs"));
}

/// A function tag, given its attributes. What it returns is printed.
pub type Function = fn(&Arr, &Template) -> Result<Value>;

/// A block tag, given its attributes and, at the closing tag, its content. What it returns is printed.
pub type Block = fn(&Arr, Option<&Value>, &Template) -> Result<Value>;

/// The dialect's function tag of this name.
pub fn find_function(name: &[u8]) -> Option<Function> {
    let find = if dialect().tags.are_smarty2 { smarty2::table::find } else { table::find };
    find(name, dialect().language.version)
}

/// Whether a function tag of Smarty 3.1, 4 or 5 leaves its template alone, unless it has an `assign` attribute. Such a tag can
/// be called before the template has an object. `{counter}` is not one of them, since it remembers an earlier `assign`.
pub fn uses_template_only_to_assign(name: &str) -> bool {
    matches!(
        name,
        "cycle"
            | "html_checkboxes"
            | "html_options"
            | "html_radios"
            | "html_select_date"
            | "html_select_time"
            | "html_table"
            | "mailto"
            | "math"
    )
}

/// The dialect's block tag of this name.
pub fn find_block(name: &[u8]) -> Option<Block> {
    block_table::find(name, dialect().language.version)
}
