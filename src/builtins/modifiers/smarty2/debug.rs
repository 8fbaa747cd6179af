//! A value as HTML, for the debug console.

use zend::{Arguments, Arr, BinaryOp, Buffer, Kind, Obj, Result, Str, Value, poll_interrupt};

use crate::builtins::modifiers::parameters::Depth;

pub fn debug_print_var(arguments: Arguments) -> Result<Value> {
    let longest = arguments.get(2).cloned().unwrap_or(40.into());
    let mut dump = Dump { html: Buffer::new(), longest, owners: Vec::new() };
    dump.value(&arguments[0], arguments.get(1).unwrap_or(&0.into()), Depth::TOP)?;
    Ok(dump.html.into())
}

struct Dump {
    html: Buffer,
    /// The length beyond which text is cut.
    longest: Value,
    /// The objects being written. Upstream follows a cycle until it runs out of memory.
    owners: Vec<Obj>,
}

impl Dump {
    fn value(&mut self, value: &Value, level: &Value, depth: Depth) -> Result<()> {
        match value.kind() {
            Kind::Null => self.html.push("<i>null</i>"),
            Kind::Bool(flag) => self.html.push(if flag { "<i>true</i>" } else { "<i>false</i>" }),
            Kind::Int(number) => self.html.push_int(number),
            Kind::Other if php!("is_resource", value)?.is_true() => {
                self.html.push(Str::concat(&[b"<i>", &value.to_str()?, b"</i>"]));
            }
            Kind::Float(_) | Kind::Other => self.text(&value.to_str()?, b"")?,
            Kind::Str(text) => self.text(text, b"\"")?,
            Kind::Arr(array) => self.members(b"Array", array, ["<b>", "</b> =&gt; "], level, depth)?,
            Kind::Obj(object) => {
                let kind = Str::concat(&[&object.class().name(), b" Object"]);
                if self.owners.iter().any(|owner| owner.is(object)) {
                    self.html.push(Str::concat(&[b"<b>", &kind, b"</b> called recursive"]));
                    return Ok(());
                }
                self.owners.push(object.clone());
                let properties = php!("get_object_vars", object)?.to_arr()?;
                self.members(&kind, &properties, ["<b> -&gt;", "</b> = "], level, depth)?;
                self.owners.pop();
            }
        }
        Ok(())
    }

    fn members(&mut self, kind: &[u8], members: &Arr, around: [&str; 2], level: &Value, depth: Depth) -> Result<()> {
        self.html.push(Str::concat(&[b"<b>", kind, format!(" ({})</b>", members.len()).as_bytes()]));
        for (key, member) in members.iter() {
            poll_interrupt()?;
            self.html.push("<br>");
            self.html.push(php!("str_repeat", "&nbsp;", level.binary(BinaryOp::Multiply, &2.into())?)?.to_str()?);
            self.html.push(around[0]);
            // Upstream prints a key as it is, and keys come from requests.
            self.html.push(on_one_line(&php!("htmlspecialchars", key)?.to_str()?));
            self.html.push(around[1]);
            self.value(&member, &level.stepped(false)?, depth.deeper()?)?;
        }
        Ok(())
    }

    fn text(&mut self, text: &Str, quote: &[u8]) -> Result<()> {
        let shown = if Value::from(text.len()).binary(BinaryOp::Greater, &self.longest)?.is_true() {
            let kept = self.longest.binary(BinaryOp::Subtract, &3.into())?;
            Str::concat(&[&php!("substr", text, 0, kept)?.to_str()?, b"..."])
        } else {
            on_one_line(text)
        };
        self.html.push(php!("htmlspecialchars", Str::concat(&[quote, &shown, quote]))?.to_str()?);
        Ok(())
    }
}

fn on_one_line(text: &[u8]) -> Str {
    let mut line = Buffer::with_capacity(text.len());
    for &byte in text {
        match byte {
            b'\n' => line.push(r"<i>\n</i>"),
            b'\r' => line.push(r"<i>\r</i>"),
            b'\t' => line.push(r"<i>\t</i>"),
            _ => line.push_byte(byte),
        }
    }
    line.finish()
}
