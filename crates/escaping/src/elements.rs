//! The elements that matter to a value's place.

/// What an element does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It runs or loads code, or can take over the page or what is entered there.
    Active,
    /// Its content is not markup, or is markup only at times, depending on the elements around it and on the browser.
    Opaque,
    /// It changes how its content is parsed.
    Foreign,
    /// It shows an SVG without running its scripts.
    Image,
}

/// An element's name as a constant, and its role. Other elements have neither.
pub fn named(name: &[u8]) -> Option<(&'static str, Role)> {
    macro_rules! among {
        ($($role:ident: $($name:literal)*;)*) => {
            match name {
                $($(found if found == $name.as_bytes() => Some(($name, Role::$role)),)*)*
                _ => None,
            }
        };
    }
    among! {
        Active: "animate" "applet" "base" "embed" "form" "frame" "frameset" "iframe" "link" "meta" "object" "plaintext"
            "script" "set" "style" "template";
        Opaque: "noembed" "noframes" "noscript" "textarea" "title" "xmp";
        Foreign: "math" "svg";
        Image: "img";
    }
}
