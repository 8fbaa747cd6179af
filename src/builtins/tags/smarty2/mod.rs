//! The function tags that only Smarty 2 has, or that have little in common with the later versions' tags of the same name.

mod debug_info;
pub mod fetch;
mod html_select_date;
mod html_select_time;
mod popup;
pub mod reporting;

/// The lookup that the build writes from the table of built-ins. Each tag is the function of its name.
pub mod table {
    use super::{debug_info::*, fetch::*, html_select_date::*, html_select_time::*, popup::*};
    use crate::builtins::tags::{
        Function, counter::*, cycle::*, html_image::*, html_inputs::*, html_options::*, html_table::*, mailto::*,
        math::*,
    };

    include!(concat!(env!("OUT_DIR"), "/smarty2_functions.rs"));
}
