//! The ways in which a printed value can leave its place.

use std::fmt;

/// A way in which a printed value leaves its place or becomes active. Its text goes into the log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Breakout {
    /// The value ends the attribute that it stands in.
    EndsAttribute,
    /// The value stands among the names in a tag, and ends that tag.
    EndsTag,
    /// The value ends an element that holds no markup, such as `<script>` or `<textarea>`.
    EndsElement,
    /// The value ends a string in a script or a style.
    EndsString,
    /// The value ends a comment.
    EndsComment,
    /// The value has a `<script>` element or a `srcdoc` attribute.
    AddsScript,
    /// The value has an attribute such as `onclick`.
    AddsHandler,
    /// The value has another dangerous element, such as a frame or a form.
    AddsElement(&'static str),
    /// The value has a `formaction` attribute.
    AddsFormTarget,
    /// The value stands in a script, and is more than data.
    AddsCode,
    /// The value makes a URL that runs code, such as a `javascript:` URL.
    MakesScriptUrl,
    /// The value leaves a tag, a string or a comment open, which would swallow the template's text after it.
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
