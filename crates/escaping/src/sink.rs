//! Where a script hands its strings to the browser as markup, as code, or as a URL to follow.
//!
//! Only what is evident in one statement is followed: `box.innerHTML = '…'`, but not a string that is kept in a variable.

/// What a browser takes a script's string for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Sink {
    #[default]
    None,
    Markup,
    Code,
    Url,
}

/// What the name that has just been read would make of the expression after it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Name {
    #[default]
    Other,
    /// `innerHTML` and its like, also as the key in an object.
    MarkupProperty,
    UrlProperty,
    /// `location`, which is both a property and an object with methods that follow a URL.
    Location,
    /// A function whose first argument goes to this sink.
    Function(Sink),
    /// A function whose arguments all go to this sink.
    Variadic(Sink),
    /// `=`, unless it turns out to be the start of `==` or `=>`.
    Assignment(Sink),
}

impl Name {
    /// A property's name has its dot, and a long name is cut off after 15 bytes.
    fn of(name: &[u8], previous: Self) -> Self {
        let ends_with_html = name.len() >= 4 && name[name.len() - 4..].eq_ignore_ascii_case(b"html");
        match name {
            b".html" | b".append" | b".prepend" | b".before" | b".after" | b".replaceWith" | b".wrap" | b".wrapAll"
            | b".wrapInner" | b".parseHTML" | b".setHTMLUnsafe" | b".createContextu" | b"$" | b"jQuery" => {
                Self::Function(Sink::Markup)
            }
            b".write" | b".writeln" | b".insertAdjacent" => Self::Variadic(Sink::Markup),
            b".assign" | b".replace" if previous == Self::Location => Self::Function(Sink::Url),
            b".href" | b".src" | b".action" => Self::UrlProperty,
            _ if ends_with_html || name == b".srcdoc" => Self::MarkupProperty,
            _ => match name.strip_prefix(b".").unwrap_or(name) {
                b"eval" | b"setTimeout" | b"setInterval" | b"execScript" | b"globalEval" | b"Function" => {
                    Self::Function(Sink::Code)
                }
                b"open" => Self::Function(Sink::Url),
                b"location" => Self::Location,
                _ => Self::Other,
            },
        }
    }
}

/// Where the strings of the expression that is being read will go.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flow {
    pub sink: Sink,
    /// How many brackets were open where the sink's expression began.
    depth: u8,
    takes_every_argument: bool,
    /// The expression has had a string, which further ones may be joined to.
    pub has_string: bool,
    name: Name,
}

impl Flow {
    /// What becomes of a string within so many brackets. A function between a string and its sink is taken to pass markup
    /// on, since escaping that too often is harmless. Code and URLs must go to their sink directly.
    pub fn sink_at(&self, depth: u8) -> Sink {
        if self.sink == Sink::Markup || depth == self.depth { self.sink } else { Sink::None }
    }

    pub fn read_name(&mut self, name: &[u8]) {
        self.name = Name::of(name, self.name);
    }

    /// Before the first byte of a token other than `=` and `>`, which could turn an assignment into something else.
    pub fn settle(&mut self, depth: u8) {
        if let Name::Assignment(sink) = self.name {
            *self = Self { sink, depth, ..Self::default() };
        }
    }

    /// `depth` counts the brackets that are open after this mark.
    pub fn read_mark(&mut self, mark: u8, depth: u8) {
        let name = std::mem::take(&mut self.name);
        match (mark, name) {
            (b'.', Name::Location) | (b'+', Name::MarkupProperty) => self.name = name,
            (b'=' | b':', Name::MarkupProperty | Name::Function(Sink::Markup)) => {
                self.name = Name::Assignment(Sink::Markup);
            }
            (b'=', Name::UrlProperty | Name::Location) => self.name = Name::Assignment(Sink::Url),
            (b'(', Name::Function(sink) | Name::Variadic(sink)) => {
                *self = Self { sink, depth, takes_every_argument: name == Name::Variadic(sink), ..Self::default() };
            }
            (b';' | b'{' | b'}', _) => *self = Self::default(),
            (b')' | b']', _) if depth < self.depth => *self = Self::default(),
            (b',', _) if depth == self.depth && !self.takes_every_argument => *self = Self::default(),
            (b',', _) => self.has_string = false,
            (b'"' | b'\'' | b'`', _) => self.has_string = true,
            _ => {}
        }
    }
}
