//! Parsing and evaluating an equation.

use zend::{Arr, BinaryOp, Result, Str, Thrown, Value, call_function, error};

use super::operators::{Operator, UNARY, operator};
use super::tokens::Token::{self, Name, Number, Symbol};
use super::{function, is_setting};
use crate::model;

/// The parser is recursive.
const DEEPEST_NESTING: usize = 128;

/// The steps in the order of evaluation, each taking its operands from a stack.
pub struct Equation(Vec<Step>);

enum Step {
    Push(Value),
    /// A name that is neither a variable nor called, which PHP takes for a constant.
    Constant(Str),
    Operator(BinaryOp),
    Convert(Conversion),
    Call(&'static str, usize),
    /// Replaces a condition with the branch for true or for false. Without that branch, the condition stays.
    Choose(Option<Equation>, Option<Equation>),
}

type Conversion = fn(&Value) -> Result<Value>;

impl Equation {
    pub fn parse(tokens: &[Token], variables: &Arr) -> Result<Self> {
        let mut parser = Parser { tokens, variables, steps: Vec::new(), depth: 0 };
        parser.expression(0)?;
        if parser.tokens.is_empty() { Ok(Self(parser.steps)) } else { Err(parser.unexpected()) }
    }

    pub fn evaluate(self) -> Result<Value> {
        let mut stack: Vec<Value> = Vec::new();
        for step in self.0 {
            zend::poll_interrupt()?;
            let result = match step {
                Step::Push(value) => value,
                Step::Constant(name) => zend::constant(&name)?,
                Step::Operator(operator) => {
                    let right = stack.pop().unwrap_or_default();
                    stack.pop().unwrap_or_default().binary(operator, &right)?
                }
                Step::Convert(convert) => convert(&stack.pop().unwrap_or_default())?,
                Step::Call(function, count) => call_function(function, &stack.split_off(stack.len() - count))?,
                Step::Choose(if_true, if_false) => {
                    let condition = stack.pop().unwrap_or_default();
                    let branch = if condition.is_true() { if_true } else { if_false };
                    branch.map_or(Ok(condition), Self::evaluate)?
                }
            };
            stack.push(result);
        }
        Ok(stack.pop().unwrap_or_default())
    }
}

struct Parser<'a> {
    tokens: &'a [Token<'a>],
    variables: &'a Arr,
    steps: Vec<Step>,
    depth: usize,
}

impl Parser<'_> {
    /// Reads operands for as long as the operators between them bind more tightly than `weakest`.
    fn expression(&mut self, weakest: u8) -> Result<()> {
        self.nested(Self::operand)?;
        while let Some((operator, strength)) = self.tokens.first().and_then(operator)
            && strength > weakest
        {
            self.tokens = &self.tokens[1..];
            match operator {
                Operator::Binary(BinaryOp::Power) => {
                    self.nested(|parser| parser.expression(UNARY))?;
                    self.steps.push(Step::Operator(BinaryOp::Power));
                }
                Operator::Binary(operator) => {
                    self.expression(strength)?;
                    self.steps.push(Step::Operator(operator));
                }
                Operator::And | Operator::Or => {
                    let right = self.branch(strength)?;
                    let (if_true, if_false) = if let Operator::And = operator { (right, None) } else { (None, right) };
                    self.steps
                        .extend([Step::Choose(if_true, if_false), Step::Convert(|value| Ok(value.is_true().into()))]);
                }
                Operator::Conditional => {
                    let if_true = if self.tokens.starts_with(&[Symbol(b":")]) { None } else { self.branch(0)? };
                    self.expect(b":")?;
                    let if_false = self.branch(strength)?;
                    self.steps.push(Step::Choose(if_true, if_false));
                }
            }
        }
        Ok(())
    }

    /// Reads an expression that is evaluated only if it is chosen.
    fn branch(&mut self, weakest: u8) -> Result<Option<Equation>> {
        let start = self.steps.len();
        self.nested(|parser| parser.expression(weakest))?;
        Ok(Some(Equation(self.steps.split_off(start))))
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        zend::checkpoint();
        if self.depth == DEEPEST_NESTING {
            return Err(model::fail(format!("math: the equation is nested more than {DEEPEST_NESTING} deep")));
        }
        self.depth += 1;
        read(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn operand(&mut self) -> Result<()> {
        let step = if let Some(convert) = self.prefix() {
            self.expression(UNARY)?;
            Step::Convert(convert)
        } else if self.skip(&[Symbol(b"(")]) {
            self.expression(0)?;
            return self.expect(b")");
        } else {
            self.word()?
        };
        self.steps.push(step);
        Ok(())
    }

    fn prefix(&mut self) -> Option<Conversion> {
        if self.skip(&[Symbol(b"-")]) {
            Some(|value| value.binary(BinaryOp::Multiply, &(-1).into()))
        } else if self.skip(&[Symbol(b"+")]) {
            Some(|value| value.binary(BinaryOp::Multiply, &1.into()))
        } else if self.skip(&[Symbol(b"~")]) {
            Some(|value| value.binary(BinaryOp::BitXor, &(-1).into()))
        } else if self.skip(&[Symbol(b"!")]) {
            Some(|value| Ok((!value.is_true()).into()))
        } else if self.variable(b"int").is_none() && self.skip(&[Symbol(b"("), Name(b"int"), Symbol(b")")]) {
            Some(|value| value.to_int().map(Value::from))
        } else {
            None
        }
    }

    fn word(&mut self) -> Result<Step> {
        let [token @ (Number(text) | Name(text)), rest @ ..] = self.tokens else { return Err(self.unexpected()) };
        self.tokens = rest;
        if let Number(_) = token {
            return number(text).map(Step::Push);
        }
        if let Some(value) = self.variable(text) {
            return Ok(Step::Push(value));
        }
        match function(text) {
            Some(function) if self.skip(&[Symbol(b"(")]) => Ok(Step::Call(function, self.arguments()?)),
            _ => Ok(Step::Constant(Str::new(text))),
        }
    }

    /// Reads up to the closing parenthesis, and returns how many there were.
    fn arguments(&mut self) -> Result<usize> {
        let mut count = 0;
        while !self.skip(&[Symbol(b")")]) {
            if count > 0 {
                self.expect(b",")?;
            }
            self.expression(0)?;
            count += 1;
        }
        Ok(count)
    }

    fn variable(&self, name: &[u8]) -> Option<Value> {
        self.variables.get(name).filter(|_| !is_setting(name))
    }

    fn skip(&mut self, wanted: &[Token]) -> bool {
        let found = self.tokens.starts_with(wanted);
        if found {
            self.tokens = &self.tokens[wanted.len()..];
        }
        found
    }

    fn expect(&mut self, symbol: &[u8]) -> Result<()> {
        if self.skip(&[Symbol(symbol)]) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> Thrown {
        let token = match self.tokens.first() {
            Some(Number(text) | Name(text) | Symbol(text)) => *text,
            None => b";",
        };
        error::throw("ParseError", [b"syntax error, unexpected token \"", token, b"\""].concat())
    }
}

/// A literal as PHP reads it: a leading zero makes it octal, and an integer that is too large is a float.
fn number(literal: &[u8]) -> Result<Value> {
    match literal {
        [b'0', b'x', digits @ ..] => php!("hexdec", digits),
        [b'0', _, ..] if !literal.contains(&b'.') => {
            if literal.iter().any(|&digit| digit > b'7') {
                return Err(error::throw("ParseError", "Invalid numeric literal"));
            }
            php!("octdec", literal)
        }
        _ => Ok(Value::from(literal).as_number().unwrap_or_default()),
    }
}
