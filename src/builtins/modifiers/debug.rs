//! A value as HTML, for the debug console.

use zend::{Arguments, Arr, BinaryOp, Buffer, Kind, Result, Str, Value};

use super::characters::Units;
use super::parameters::{self, Depth};
use crate::builtins::html::ENT_QUOTES;
use crate::builtins::settings;

pub fn debug_print_var(arguments: Arguments) -> Result<Value> {
    parameters::require(arguments, "debug_print_var", 1..=5)?;
    let mut dump = Dump {
        html: Buffer::new(),
        deepest: arguments.get(1).cloned().unwrap_or(10.into()),
        longest: arguments.get(2).cloned().unwrap_or(40.into()),
        units: Units::current()?,
    };
    dump.value(&arguments[0], arguments.get(3).unwrap_or(&0.into()), &arguments[4].to_arr()?, Depth::TOP)?;
    Ok(dump.html.into())
}

struct Dump {
    html: Buffer,
    /// The level at which contents are left out.
    deepest: Value,
    /// The length beyond which text is cut.
    longest: Value,
    units: Units,
}

impl Dump {
    /// `owners` are the objects that contain the value.
    fn value(&mut self, value: &Value, level: &Value, owners: &Arr, depth: Depth) -> Result<()> {
        match value.kind() {
            Kind::Null => self.html.push("<i>null</i>"),
            Kind::Bool(flag) => self.html.push(if flag { "<i>true</i>" } else { "<i>false</i>" }),
            Kind::Int(number) => self.html.push_int(number),
            Kind::Other if php!("is_resource", value)?.is_true() => {
                self.html.push(Str::concat(&[b"<i>", &value.to_str()?, b"</i>"]));
            }
            Kind::Float(_) | Kind::Other => self.text(&value.to_str()?, b"")?,
            Kind::Str(text) => self.text(text, b"\"")?,
            Kind::Arr(array) => {
                self.heading(b"Array", array);
                self.members(array, ["<b>", "</b> =&gt; "], level, owners, depth)?;
            }
            Kind::Obj(object) => {
                let properties = php!("get_object_vars", object)?.to_arr()?;
                self.heading(&Str::concat(&[&object.class().name(), b" Object"]), &properties);
                if php!("in_array", object, owners)?.is_true() {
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
        if level.is_identical(&self.deepest) {
            return Ok(());
        }
        for (key, member) in members.iter() {
            self.html.push("<br>");
            self.html.push(php!("str_repeat", "&nbsp;", level.binary(BinaryOp::Multiply, &2.into())?)?.to_str()?);
            self.html.push(around_key[0]);
            self.html.push(php!("htmlspecialchars", on_one_line(&Value::from(key).to_str()?))?.to_str()?);
            self.html.push(around_key[1]);
            self.value(&member, &level.stepped(false)?, owners, depth.deeper()?)?;
        }
        Ok(())
    }

    fn text(&mut self, text: &Str, quote: &[u8]) -> Result<()> {
        let is_too_long = match self.units {
            Units::Bytes if !quote.is_empty() => super::truncate::has_offset(text.as_value(), &self.longest)?,
            _ => self.units.length(text.as_value())?.binary(BinaryOp::Greater, &self.longest)?.is_true(),
        };
        let shown = if is_too_long {
            let kept = self.longest.binary(BinaryOp::Subtract, &3.into())?;
            Str::concat(&[&self.units.slice(text.as_value(), 0, kept)?, b"..."])
        } else {
            on_one_line(text)
        };
        let quoted = Str::concat(&[quote, &shown, quote]);
        self.html.push(php!("htmlspecialchars", quoted, ENT_QUOTES, settings::charset()?)?.to_str()?);
        Ok(())
    }
}

fn on_one_line(text: &[u8]) -> Str {
    let mut line = Buffer::with_capacity(text.len());
    for &byte in text {
        match byte {
            b'\n' => line.push(r"\n"),
            b'\r' => line.push(r"\r"),
            b'\t' => line.push(r"\t"),
            _ => line.push_byte(byte),
        }
    }
    line.finish()
}
