//! Where in a page of HTML a value stands, what it would do there, and how to keep it in its place. Needs no PHP.
//!
//! A [`Context`] follows output byte by byte, as a browser's tokenisers would: `html.rs` for markup, and `content.rs` for
//! the languages within it. There are two ways to make a value safe in its context:
//!
//! - `escape.rs` takes the value for plain text, and escapes all of it for its [`Place`].
//! - `confine.rs` and `disarm.rs` take it for what a template would have printed, and change as little as they can.
//!   `activity.rs` finds what would run, and [`Request`] and [`baseline`] tell whether that was meant to.

mod activity;
mod backslash;
pub mod baseline;
mod breakout;
mod confine;
mod content;
mod context;
mod disarm;
mod edits;
mod elements;
mod escape;
mod html;
mod json;
mod literal;
mod percent;
mod place;
mod plain_tag;
mod raw;
mod reference;
mod remedy;
mod request;
mod script;
mod script_type;
mod sink;
mod style;
mod word;

pub use activity::{ActivePart, Activity};
pub use breakout::Breakout;
pub use content::has_harmless_start;
pub use context::Context;
pub use escape::{Alteration, Escaped};
pub use place::{Language, Nesting, Place, Quoting};
pub use plain_tag::plain_length;
pub use remedy::{Encoder, TemplateSettings};
pub use request::Request;
