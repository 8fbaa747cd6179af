//! The ways in which a printed value can leave its place.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Breakout {
    EndsAttribute,
    EndsTag,
    EndsElement,
    EndsString,
    EndsComment,
    AddsScript,
    AddsHandler,
    /// Such as a frame or a form.
    AddsElement(&'static str),
    AddsFormTarget,
    AddsCode,
    MakesScriptUrl,
    LeavesOpen,
}

impl fmt::Display for Breakout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::EndsAttribute => "ends the attribute",
            Self::EndsTag => "ends the tag",
            Self::EndsElement => "ends the element",
            Self::EndsString => "ends the string",
            Self::EndsComment => "ends the comment",
            Self::AddsScript => "adds a script",
            Self::AddsHandler => "adds an event handler",
            Self::AddsElement(name) => return write!(formatter, "adds the element {name}"),
            Self::AddsFormTarget => "sends a form elsewhere",
            Self::AddsCode => "adds code",
            Self::MakesScriptUrl => "makes a URL that runs code",
            Self::LeavesOpen => "leaves a tag, string or comment open",
        })
    }
}
