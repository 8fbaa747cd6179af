//! Finds out where in a page of HTML a printed value stands, what the value would do there, and how to keep it from breaking
//! out. The crate does not link to PHP: the extension and `smarty-native lint` both use it.
//!
//! Start with [`Context`]. It follows output byte by byte, as a browser's tokenisers would: `html.rs` reads the markup, and
//! `content.rs` the scripts, styles and URLs within it. A context offers two ways to make a value safe:
//!
//! | Setting | Methods | What they do |
//! |---|---|---|
//! | `context` | [`Context::escape`] | Treat the value as plain text, and escape all of it for its [`Place`]. |
//! | `guard` | [`Context::confine`], [`Context::disarm`] | Treat it as finished output, and change as few bytes as possible. |
//!
//! For `guard`, [`Context::inspect`] finds the parts of a value that would run. [`Request`] and [`baseline`] then tell whether
//! the application meant those parts to run.
#![deny(missing_docs)]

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
