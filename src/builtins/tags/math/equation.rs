//! Parsing and evaluating an equation.

use smarty_compiler::bytecode::BinaryOp;

use super::tokens::Token::{self, Name, Number, Symbol};
use super::{function, is_setting};
use crate::model;
use crate::zend::{self, Arr, Result, Str, Thrown, Value, call_function, error};

/// The parser is recursive.
const DEEPEST_NESTING: usize = 128;

/// The steps in the order of evaluation, each taking its operands from a stack.
pub struct Equation(Vec<Step>);

enum Step {
    Push(Value),
    /// A name that is neither a variable nor called, which PHP takes for a constant.
    Constant(Str),
    Operator(BinaryOp),
    ToInteger,
    Call(&'static str, usize),
}

impl Equation {
    pub fn parse(tokens: &[Token], variables: &Arr) -> Result<Self> {
        let mut parser = Parser { tokens, variables, steps: Vec::new(), depth: 0 };
        parser.expression(0)?;
        if parser.tokens.is_empty() { Ok(Self(parser.steps)) } else { Err(parser.unexpected()) }
    }

    pub fn evaluate(self) -> Result<Value> {
        let mut stack: Vec<Value> = Vec::new();
        for step in self.0 {
            let result = match step {
                Step::Push(value) => value,
                Step::Constant(name) => zend::constant(&name)?,
                Step::Operator(operator) => {
                    let right = stack.pop().unwrap_or_default();
                    stack.pop().unwrap_or_default().binary(operator, &right)?
                }
                Step::ToInteger => stack.pop().unwrap_or_default().to_int()?.into(),
                Step::Call(function, count) => call_function(function, &stack.split_off(stack.len() - count))?,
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
        self.operand()?;
        while let Some((operator, strength)) = self.tokens.first().and_then(operator)
            && strength > weakest
        {
            self.tokens = &self.tokens[1..];
            self.expression(strength)?;
            self.steps.push(Step::Operator(operator));
        }
        Ok(())
    }

    fn operand(&mut self) -> Result<()> {
        if self.depth == DEEPEST_NESTING {
            return Err(model::fail(format!("math: the equation is nested more than {DEEPEST_NESTING} deep")));
        }
        self.depth += 1;
        if self.skip(&[Symbol(b'-')]) {
            self.operand()?;
            self.steps.extend([Step::Push((-1).into()), Step::Operator(BinaryOp::Multiply)]);
        } else if self.variable(b"int").is_none() && self.skip(&[Symbol(b'('), Name(b"int"), Symbol(b')')]) {
            self.operand()?;
            self.steps.push(Step::ToInteger);
        } else if self.skip(&[Symbol(b'(')]) {
            self.expression(0)?;
            self.expect(b')')?;
        } else {
            let step = self.word()?;
            self.steps.push(step);
        }
        self.depth -= 1;
        Ok(())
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
            Some(function) if self.skip(&[Symbol(b'(')]) => Ok(Step::Call(function, self.arguments()?)),
            _ => Ok(Step::Constant(Str::new(text))),
        }
    }

    /// Reads up to the closing parenthesis, and returns how many there were.
    fn arguments(&mut self) -> Result<usize> {
        let mut count = 0;
        while !self.skip(&[Symbol(b')')]) {
            if count > 0 {
                self.expect(b',')?;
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

    fn expect(&mut self, symbol: u8) -> Result<()> {
        if self.skip(&[Symbol(symbol)]) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> Thrown {
        let token = match self.tokens.first() {
            Some(Number(text) | Name(text)) => text,
            Some(Symbol(symbol)) => std::slice::from_ref(symbol),
            None => b";",
        };
        error::throw("ParseError", [b"syntax error, unexpected token \"", token, b"\""].concat())
    }
}

/// The operator with its strength. As in PHP, `^` is exclusive or.
fn operator(token: &Token) -> Option<(BinaryOp, u8)> {
    Some(match token {
        Symbol(b'^') => (BinaryOp::BitXor, 1),
        Symbol(b'+') => (BinaryOp::Add, 2),
        Symbol(b'-') => (BinaryOp::Subtract, 2),
        Symbol(b'*') => (BinaryOp::Multiply, 3),
        Symbol(b'/') => (BinaryOp::Divide, 3),
        Symbol(b'%') => (BinaryOp::Modulo, 3),
        _ => return None,
    })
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
