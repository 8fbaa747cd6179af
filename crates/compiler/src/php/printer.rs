//! Expressions as the PHP source that upstream would hand to a plugin.

use super::post_filter::Notes;
use crate::Dialect;
use crate::bytecode::{self, BinaryOp, Callee, Constant, PluginKind, Smarty2Property, UnaryOp};
use crate::ir::{Entries, Expr, Path, Root, Special, Step};
use crate::literals::is_name;

/// Prints expressions. A part that has no plain PHP form becomes `$_args[N]`, and is evaluated beforehand.
pub struct Printer {
    pub(super) dialect: &'static Dialect,
    pub(super) code: Vec<u8>,
    pub arguments: Vec<Expr>,
    pub spellings: Spellings,
    /// Set if it prints for a post-filter, and so keeps closer to upstream's code than plugins need.
    pub(super) notes: Option<Notes>,
}

/// Literals that the template spells otherwise than the printer would, each with that spelling.
pub type Spellings = Vec<(Constant, Vec<u8>)>;

/// Expressions with commas between them, for messages.
pub fn source_of_list(values: &[Expr], dialect: &'static Dialect) -> Vec<u8> {
    let mut printer = Printer::new(dialect);
    printer.list(values, ",");
    printer.code
}

/// [`source_of_list`], for a message in which upstream quotes the PHP that it has generated.
pub fn generated_source_of_list(values: &[Expr], dialect: &'static Dialect) -> Vec<u8> {
    let mut printer = Printer { notes: Some(Notes::default()), ..Printer::new(dialect) };
    printer.list(values, ",");
    if printer.arguments.is_empty() { printer.code } else { source_of_list(values, dialect) }
}

impl Printer {
    pub fn new(dialect: &'static Dialect) -> Self {
        Self { dialect, code: Vec::new(), arguments: Vec::new(), spellings: Vec::new(), notes: None }
    }

    pub fn source(&mut self, value: &Expr) -> Vec<u8> {
        self.value(value);
        std::mem::take(&mut self.code)
    }

    fn spelling_of(&self, value: &Expr) -> Option<Vec<u8>> {
        let is_its = |(literal, spelling): &&(Constant, Vec<u8>)| match (value, literal) {
            (Expr::Quoted(text), Constant::Text(other)) => spelling[0] == b'"' && text == other,
            (Expr::Literal(own), _) => spelling[0] != b'"' && own == literal,
            _ => false,
        };
        self.spellings.iter().find(is_its).map(|(_, spelling)| spelling.clone())
    }

    pub(super) fn put(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        self.code.extend(text.as_ref());
        self
    }

    pub(super) fn list(&mut self, values: &[Expr], separator: &str) -> &mut Self {
        for (position, value) in values.iter().enumerate() {
            self.put(if position > 0 { separator } else { "" }).value(value);
        }
        self
    }

    pub(super) fn quoted(&mut self, text: &[u8], quote: u8) -> &mut Self {
        self.code.push(quote);
        for &byte in text {
            if byte == quote || byte == b'\\' || (byte, quote) == (b'$', b'"') {
                self.code.push(b'\\');
            }
            self.code.push(byte);
        }
        self.put([quote])
    }

    /// An operand of an operator, in parentheses if it has an operator itself.
    pub(super) fn operand(&mut self, value: &Expr) -> &mut Self {
        let has_operator = matches!(
            value,
            Expr::Binary(..)
                | Expr::And(_)
                | Expr::Or(_)
                | Expr::Concat(_)
                | Expr::Ternary(_)
                | Expr::Elvis(_)
                | Expr::Coalesce(_)
        );
        // A modifier compiler's PHP may have operators too.
        let is_php = self.notes.is_some()
            && matches!(value, Expr::Call(callee, _) if matches!(**callee, Callee::PhpExpression(_)));
        if has_operator || is_php { self.put("(").value(value).put(")") } else { self.value(value) }
    }

    fn infix(&mut self, operands: &[Expr], symbol: &str) -> &mut Self {
        for (position, operand) in operands.iter().enumerate() {
            self.put(if position > 0 { symbol } else { "" }).operand(operand);
        }
        self
    }

    pub(super) fn value(&mut self, value: &Expr) -> &mut Self {
        crate::limits::checkpoint();
        if let Some(spelling) = self.spelling_of(value) {
            return self.put(spelling);
        }
        if self.notes.is_some() && self.as_upstream(value) {
            return self;
        }
        match value {
            Expr::Literal(Constant::Null) => self.put("null"),
            Expr::Literal(Constant::Bool(flag)) => self.put(flag.to_string()),
            Expr::Literal(Constant::Int(number)) => self.put(number.to_string()),
            Expr::Literal(Constant::Float(number)) if number.is_finite() => self.put(format!("{number:?}")),
            Expr::Literal(Constant::Text(text)) => self.quoted(text, b'\''),
            Expr::Quoted(text) => self.quoted(text, b'"'),
            Expr::Path(path) if path.quiet => self.put("(").path(path).put(" ?? null)"),
            Expr::Path(path) if !matches!(path.root, Root::StaticProperty(..)) => self.path(path),
            Expr::Group(inner) => self.put("(").value(inner).put(")"),
            Expr::Unary(op, inner) => self.put(prefix(*op)).operand(inner),
            Expr::Binary(op, sides) => self.infix(&**sides, symbol(*op)),
            Expr::And(sides) => self.infix(&**sides, " && "),
            Expr::Or(sides) => self.infix(&**sides, " || "),
            Expr::Coalesce(sides) => self.infix(&**sides, " ?? "),
            Expr::Elvis(sides) => self.infix(&**sides, " ?: "),
            Expr::Concat(parts) => self.infix(parts, "."),
            Expr::Ternary(parts) => self.infix(&parts[..2], " ? ").put(" : ").operand(&parts[2]),
            Expr::Array(entries) => self.array(entries),
            Expr::Special(Special::Constant(name), _) => self.put(name),
            Expr::Method(method) if !method.is_static => {
                self.operand(&method.target).member(&method.name).put("(").list(&method.arguments, ",").put(")")
            }
            Expr::IsSet(path) if self.is_variable(path) => self.put("isset(").path(path).put(")"),
            Expr::IsEmpty(path) if self.is_variable(path) => self.put("empty(").path(path).put(")"),
            Expr::Silenced(inner) => self.put("@").operand(inner),
            Expr::Special(Special::Plain(bytecode::Special::Now), _) if self.dialect.state_is_in_smarty_object => {
                self.put("time()")
            }
            Expr::CallOnEach(callee, arguments) => match &**callee {
                Callee::Builtin { name, .. } => self.smarty2_modifier(name.as_bytes(), true, arguments),
                Callee::Registered { name, .. } | Callee::Function { name, .. } => {
                    self.smarty2_modifier(name, true, arguments)
                }
                _ => self.argument(value),
            },
            _ if value.as_auto_escaped().is_some() => self.argument(value),
            Expr::Call(callee, arguments) => match &**callee {
                Callee::Function { name, file: None } => self.put(name).put("(").list(arguments, ",").put(")"),
                Callee::Builtin { kind: PluginKind::Modifier, name } => self.modifier(name.as_bytes(), arguments),
                Callee::Registered { kind: PluginKind::Modifier, name } => self.modifier(name, arguments),
                _ => self.argument(value),
            },
            _ => self.argument(value),
        }
    }

    pub(super) fn array(&mut self, entries: &Entries) -> &mut Self {
        let arrow = if self.notes.is_some() && self.dialect.state_is_in_smarty_object { " => " } else { "=>" };
        self.put("array(");
        for (position, (key, value)) in entries.iter().enumerate() {
            self.put(if position > 0 { "," } else { "" });
            key.iter().for_each(|key| _ = self.value(key).put(arrow));
            self.value(value);
        }
        self.put(")")
    }

    pub(super) fn is_variable(&self, path: &Path) -> bool {
        !self.dialect.variables_are_values && matches!(path.root, Root::Variable(_) | Root::Smarty2(_))
    }

    fn argument(&mut self, value: &Expr) -> &mut Self {
        if self.notes.is_some() {
            return self.part(value);
        }
        self.arguments.push(value.clone());
        self.put(format!("$_args[{}]", self.arguments.len() - 1))
    }

    fn smarty2_modifier(&mut self, name: &[u8], maps: bool, arguments: &[Expr]) -> &mut Self {
        self.put("$this->_run_mod_handler(").quoted(name, b'\'').put(format!(",{maps},")).list(arguments, ",").put(")")
    }

    fn modifier(&mut self, name: &[u8], arguments: &[Expr]) -> &mut Self {
        if self.dialect.state_is_in_smarty_object {
            return self.smarty2_modifier(name, false, arguments);
        }
        self.put(r"\SmartyNative\modifier($_smarty_tpl,").quoted(name, b'\'').put(",").list(arguments, ",").put(")")
    }

    fn member(&mut self, name: &Expr) -> &mut Self {
        match name.as_text().filter(|name| is_name(name) && !name[0].is_ascii_digit()) {
            Some(name) => self.put("->").put(name),
            None => self.put("->{").value(name).put("}"),
        }
    }

    pub(super) fn path(&mut self, path: &Path) -> &mut Self {
        let by_call = self.dialect.variables_are_values;
        match &path.root {
            Root::Variable(name) if by_call => self.put("$_smarty_tpl->getValue(").value(name).put(")"),
            Root::Variable(name) => self.put("$_smarty_tpl->tpl_vars[").value(name).put("]->value"),
            Root::VariableProperty(name, property) if by_call => {
                self.put("$_smarty_tpl->getVariable(").value(name).put(")->").put(property)
            }
            Root::VariableProperty(name, property) => {
                self.put("$_smarty_tpl->tpl_vars[").value(name).put("]->").put(property)
            }
            Root::Smarty2(property) => self.put(smarty2_property(*property)),
            Root::Value(value) => self.operand(value),
            Root::Superglobal(name) => self.put("$").put(name),
            Root::StaticProperty(class, name) => self.put("(").value(class).put(")::$").put(name),
        };
        for step in &path.steps {
            match step {
                Step::Index(key) => self.put("[").value(key).put("]"),
                Step::Property(name) => self.member(name),
                Step::Append => self.put("[]"),
            };
        }
        self
    }
}

fn smarty2_property(property: Smarty2Property) -> &'static str {
    match property {
        Smarty2Property::This => "$this",
        Smarty2Property::Variables => "$this->_tpl_vars",
        Smarty2Property::Sections => "$this->_sections",
        Smarty2Property::Loops => "$this->_foreach",
        Smarty2Property::Config => "$this->_config",
        Smarty2Property::Specials => "$this->_smarty_vars",
        Smarty2Property::Objects => "$this->_reg_objects",
    }
}

fn prefix(op: UnaryOp) -> &'static str {
    match op {
        UnaryOp::Not => "!",
        UnaryOp::Negate => " -",
        UnaryOp::BitNot => "~",
        UnaryOp::Plus => " +",
        UnaryOp::ToBool => "(bool)",
        UnaryOp::ToInt => "(int)",
        UnaryOp::ToFloat => "(float)",
        UnaryOp::ToString => "(string)",
        UnaryOp::ToArray => "(array)",
        UnaryOp::ToObject => "(object)",
    }
}

fn symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Subtract => " - ",
        BinaryOp::Multiply => "*",
        BinaryOp::Divide => "/",
        BinaryOp::Modulo => "%",
        BinaryOp::Power => "**",
        BinaryOp::BitAnd => "&",
        BinaryOp::BitOr => "|",
        BinaryOp::BitXor => "^",
        BinaryOp::ShiftLeft => "<<",
        BinaryOp::ShiftRight => ">>",
        BinaryOp::Xor => " xor ",
        BinaryOp::Equal => " == ",
        BinaryOp::NotEqual => " != ",
        BinaryOp::Identical => " === ",
        BinaryOp::NotIdentical => " !== ",
        BinaryOp::Less => " < ",
        BinaryOp::LessOrEqual => " <= ",
        BinaryOp::Greater => " > ",
        BinaryOp::GreaterOrEqual => " >= ",
    }
}
