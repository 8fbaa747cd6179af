//! A generated page. Its markup is cut up at random, and each piece takes its own way into the output.

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;
use serde_json::Value;

use crate::places::{Kind, Place};
use crate::values;

pub struct Hole {
    pub kind: Kind,
    /// The number that a script hands it over with.
    pub number: Option<u64>,
    pub plain: String,
    /// What an application might print here on purpose.
    pub harmless: &'static str,
    pub awkward: Value,
}

pub struct Case {
    pub files: BTreeMap<String, String>,
    pub holes: Vec<Hole>,
    pub is_cached: bool,
    pub dialect: u8,
}

/// A piece of output, and the source that gives it.
enum Piece {
    Text(String),
    Print(String),
}

impl Case {
    pub fn new(seed: u64, dialect: u8, places: &[Place]) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let is_cached = rng.u8(..3) == 0 && dialect > 2;
        let mut case = Self { files: BTreeMap::new(), holes: Vec::new(), is_cached, dialect };
        let (mut source, mut blocks) = (String::new(), String::new());
        for place in 0..rng.u64(1..4) {
            let chosen = places[rng.usize(..places.len())];
            for piece in case.add_place(rng, chosen, seed * 4 + place) {
                source += &case.route(rng, piece, &mut blocks);
            }
        }
        if blocks.is_empty() {
            case.files.insert("page.tpl".into(), source);
        } else {
            case.files.insert("page.tpl".into(), format!("{{%extends 'layout.tpl'%}}<a title='{blocks}"));
            case.files.insert("layout.tpl".into(), source);
        }
        case
    }

    pub fn values(&self, choose: impl Fn(&Hole) -> Value) -> Vec<Value> {
        self.holes.iter().map(choose).collect()
    }

    fn add_place(&mut self, rng: &mut Rng, (kind, markup): Place, number: u64) -> Vec<Piece> {
        let (mut pieces, is_taken) = (Vec::new(), markup.contains("take(#"));
        for (position, text) in markup.replace("take(#", &format!("take({number}")).split('@').enumerate() {
            if position > 0 {
                let index = self.holes.len();
                let awkward = match kind {
                    Kind::Url | Kind::SplitUrl => values::url(rng).into(),
                    Kind::Nested if markup.contains("href") => values::url(rng).into(),
                    Kind::Json => values::any(rng),
                    Kind::Name => format!("{}{}", values::text(rng, 1), if rng.bool() { "" } else { "k" }).into(),
                    // With nothing between them, the template's own dashes would end it.
                    Kind::Comment => values::text(rng, 1).into(),
                    _ => values::text(rng, 0).into(),
                };
                // After `<`, only a letter begins a tag.
                let is_text =
                    |text: &&str| markup.contains("<@") && !text.starts_with(|it: char| it.is_ascii_alphabetic());
                let awkward =
                    awkward.as_str().filter(is_text).map_or(awkward.clone(), |text| format!("a{text}").into());
                // In a cached page, upstream drops a newline after a nocache tag.
                let has_newline = |text: &&str| self.is_cached && text.starts_with('\n');
                let awkward =
                    awkward.as_str().filter(has_newline).map_or(awkward.clone(), |text| format!("a{text}").into());
                self.holes.push(Hole {
                    kind,
                    number: is_taken.then_some(number),
                    plain: format!("zz{index}zz"),
                    harmless: values::harmless(rng, kind, markup),
                    awkward,
                });
                pieces.push(Piece::Print(format!("$v[{index}]")));
            }
            // Smarty drops a newline after a tag.
            let cuts =
                (1..text.len()).filter(|&at| rng.u8(..8) == 0 && !text[at..].starts_with('\n')).chain([text.len()]);
            cuts.fold(0, |start, end| {
                pieces.push(Piece::Text(text[start..end].into()));
                end
            });
        }
        pieces
    }

    fn route(&mut self, rng: &mut Rng, piece: Piece, blocks: &mut String) -> String {
        let name = format!("n{}", rng.u32(..));
        let source = match piece {
            Piece::Print(value) if rng.u8(..4) == 0 && self.dialect > 2 => return format!("{{%{value} nocache%}}"),
            Piece::Print(value) => format!("{{%{value}%}}"),
            Piece::Text(text) => {
                let hex: String = text.bytes().map(|byte| format!("{byte:02x}")).collect();
                match rng.u8(..16) {
                    0 => return format!("{{%print_text hex='{hex}'%}}"),
                    1 => return format!("{{%echo_text hex='{hex}'%}}"),
                    2 => return format!("{{%if $live%}}{text}{{%else%}}<i title=\"{{%/if%}}"),
                    3 => return format!("{{%capture name={name}%}}<i title='{{%/capture%}}{text}"),
                    _ => text,
                }
            }
        };
        match rng.u8(..14) {
            0 => format!("{{%if $yes%}}{source}{{%else%}}<script>'{{%/if%}}"),
            1 => format!("{{%if $no%}}<a title=\"{{%/if%}}{source}"),
            2 => format!("{{%foreach from=$one item=item%}}{source}{{%/foreach%}}"),
            3 | 7 if self.dialect == 2 => source,
            3 => format!("{{%function {name}%}}{source}{{%/function%}}{{%call {name}%}}"),
            4 if !self.is_cached => format!("{{%pass_on%}}{source}{{%/pass_on%}}"),
            5 | 6 => {
                self.files.insert(name.clone(), source);
                format!(
                    "{{%include file='{name}'{}%}}",
                    if self.is_cached && rng.bool() { " cache_lifetime=60" } else { "" }
                )
            }
            7 => {
                *blocks += &format!("{{%block {name}%}}{source}{{%/block%}}");
                format!("{{%block {name}%}}<!--{{%/block%}}")
            }
            _ => source,
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<_> = self.holes.iter().map(|hole| hole.awkward.to_string()).collect();
        write!(
            formatter,
            "  files: {:?}\n  values: {}; cached: {}; Smarty {}",
            self.files,
            values.join(", "),
            self.is_cached,
            self.dialect
        )
    }
}
