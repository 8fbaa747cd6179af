//! A value as HTML, for the debug console.

use zend::{Arr, BinaryOp, Buffer, Passed, Result, Str, Value, ValueKind, poll_interrupt};

use super::characters::Units;
use super::parameters::Depth;
use crate::builtins::html::ENT_QUOTES;
use crate::builtins::settings;
use crate::dialect::dialect;

pub fn debug_print_var(
    value: &Value,
    Passed(limit): Passed,
    Passed(longest): Passed,
    Passed(level): Passed,
    owners: &Value,
) -> Result<Value> {
    let (html, longest) = (Buffer::new(), longest.cloned().unwrap_or(40.into()));
    // Smarty 2 has no limit on the levels, and takes the starting level in that parameter's place.
    let (mut dump, level, owners) = if dialect().modifiers.are_smarty2 {
        (Dump { html, deepest: None, longest, units: Units::Bytes }, limit, Arr::new())
    } else {
        let deepest = Some(limit.cloned().unwrap_or(10.into()));
        (Dump { html, deepest, longest, units: Units::current()? }, level, owners.to_arr()?)
    };
    dump.value(value, level.unwrap_or(&0.into()), &owners, Depth::TOP)?;
    Ok(dump.html.into())
}

struct Dump {
    html: Buffer,
    /// The level at which contents are left out.
    deepest: Option<Value>,
    /// The length beyond which text is cut.
    longest: Value,
    units: Units,
}

impl Dump {
    /// `owners` are the objects that contain the value.
    fn value(&mut self, value: &Value, level: &Value, owners: &Arr, depth: Depth) -> Result<()> {
        match value.kind() {
            ValueKind::Null => self.html.push("<i>null</i>"),
            ValueKind::Bool(flag) => self.html.push(if flag { "<i>true</i>" } else { "<i>false</i>" }),
            ValueKind::Int(number) => self.html.push_int(number),
            ValueKind::Other if php!("is_resource", value)?.is_true() => {
                self.html.push(Str::concat(&[b"<i>", &value.to_str()?, b"</i>"]));
            }
            ValueKind::Float(_) | ValueKind::Other => self.text(&value.to_str()?, b"")?,
            ValueKind::Str(text) => self.text(text, b"\"")?,
            ValueKind::Arr(array) => {
                self.heading(b"Array", array);
                self.members(array, ["<b>", "</b> =&gt; "], level, owners, depth)?;
            }
            // Upstream follows a cycle until it runs out of memory.
            ValueKind::Obj(object)
                if dialect().modifiers.are_smarty2 && owners.values().any(|it| it.is_identical(value)) =>
            {
                self.html.push(Str::concat(&[b"<b>", &object.class().name(), b" Object</b> called recursive"]));
            }
            ValueKind::Obj(object) => {
                let properties = php!("get_object_vars", object)?.to_arr()?;
                self.heading(&Str::concat(&[&object.class().name(), b" Object"]), &properties);
                if !dialect().modifiers.are_smarty2 && php!("in_array", object, owners)?.is_true() {
                    self.html.push(" called recursive");
                } else {
                    let owners = owners.values().chain([value.clone()]).collect();
                    self.members(&properties, ["<b> -&gt;", "</b> = "], level, &owners, depth)?;
                }
            }
        }
        Ok(())
    }

    fn heading(&mut self, kind: &[u8], members: &Arr) {
        self.html.push(Str::concat(&[b"<b>", kind, b" ("]));
        self.html.push_int(members.len() as i64);
        self.html.push(")</b>");
    }

    fn members(
        &mut self,
        members: &Arr,
        around_key: [&str; 2],
        level: &Value,
        owners: &Arr,
        depth: Depth,
    ) -> Result<()> {
        if self.deepest.as_ref().is_some_and(|deepest| level.is_identical(deepest)) {
            return Ok(());
        }
        for (key, member) in members.iter() {
            poll_interrupt()?;
            self.html.push("<br>");
            self.html.push(php!("str_repeat", "&nbsp;", level.binary(BinaryOp::Multiply, &2.into())?)?.to_str()?);
            self.html.push(around_key[0]);
            // Smarty 2 marks line breaks up. It prints a key as it is, but keys come from requests.
            self.html.push(match dialect().modifiers.are_smarty2 {
                true => on_one_line(&php!("htmlspecialchars", key)?.to_str()?),
                false => php!("htmlspecialchars", on_one_line(&Value::from(key).to_str()?))?.to_str()?,
            });
            self.html.push(around_key[1]);
            self.value(&member, &level.stepped(false)?, owners, depth.deeper()?)?;
        }
        Ok(())
    }

    fn text(&mut self, text: &Str, quote: &[u8]) -> Result<()> {
        let is_smarty2 = dialect().modifiers.are_smarty2;
        let is_too_long = match self.units {
            Units::Bytes if !quote.is_empty() && !is_smarty2 => {
                super::truncate::has_offset(text.as_value(), &self.longest)?
            }
            _ => self.units.length(text.as_value())?.binary(BinaryOp::Greater, &self.longest)?.is_true(),
        };
        let shown = if is_too_long {
            let kept = self.longest.binary(BinaryOp::Subtract, &3.into())?;
            Str::concat(&[&self.units.slice(text.as_value(), 0, kept)?, b"..."])
        } else {
            on_one_line(text)
        };
        let quoted = Str::concat(&[quote, &shown, quote]);
        let escaped = if is_smarty2 {
            php!("htmlspecialchars", quoted)
        } else {
            php!("htmlspecialchars", quoted, ENT_QUOTES, settings::charset()?)
        };
        self.html.push(escaped?.to_str()?);
        Ok(())
    }
}

fn on_one_line(text: &[u8]) -> Str {
    let (before, after) = if dialect().modifiers.are_smarty2 { (r"<i>\", "</i>") } else { (r"\", "") };
    let mut line = Buffer::with_capacity(text.len());
    for &byte in text {
        match b"\n\r\t".iter().position(|control| *control == byte) {
            Some(position) => line.push([before, ["n", "r", "t"][position], after].concat()),
            None => line.push_byte(byte),
        }
    }
    line.finish()
}
