//! Telling a script from a template for a library, which a `<script>` element may hold just as well.

use crate::word::Word;

/// What a `<script>` element holds.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Holding {
    /// JavaScript, which is the default where there is no `type`.
    #[default]
    Code,
    /// This is read as JavaScript, but has fewer escapes.
    Json,
    Markup,
    /// The type does not tell. Consent managers give scripts `text/plain`, and libraries give templates the same.
    Either,
}

/// A `type` attribute that is being read, word by word.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ScriptType {
    word: Word,
    /// `None` while the attribute is blank.
    holding: Option<Holding>,
}

impl ScriptType {
    pub fn step(&mut self, byte: u8) {
        if byte.is_ascii_alphanumeric() {
            return self.word.push_lower(byte);
        }
        let holding = match std::mem::take(&mut self.word).bytes() {
            b"" => return,
            b"javascript" | b"ecmascript" | b"jscript" | b"livescript" | b"module" | b"babel" | b"jsx" => Holding::Code,
            b"json" | b"importmap" | b"speculationrules" => Holding::Json,
            b"html" | b"template" | b"tmpl" | b"tpl" | b"handlebars" | b"mustache" | b"underscore" | b"jsrender" => {
                Holding::Markup
            }
            _ => Holding::Either,
        };
        // A library's `text/javascript-template` is no type that a browser runs.
        self.holding = Some(match (self.holding, holding) {
            (Some(Holding::Markup), _) | (_, Holding::Markup) => Holding::Markup,
            (Some(known @ (Holding::Code | Holding::Json)), _) => known,
            _ => holding,
        });
    }

    pub fn finish(mut self) -> Holding {
        self.step(b' ');
        self.holding.unwrap_or_default()
    }
}
