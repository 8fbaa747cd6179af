//! From statements to bytecode.

mod control;
mod expressions;
mod null_safe;
mod operands;
mod script;
mod statements;

use std::hash::BuildHasher;
use std::rc::Rc;

use memchr::memmem;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Error;
use crate::bytecode::{
    Block, Body, BodyId, Callee, CalleeId, Const, Constant, Function, Instruction, InstructionId, Op, Path, PathId,
    PrintSite, PrintSites, Program, Reg,
};
use crate::ir::{self, Line, Stmt, Temporary, Unit};
use control::Construct;
use script::PROGRAM_NAME;

pub fn generate(unit: &Unit) -> Result<Program, Error> {
    let mut tables = Tables { variables_are_calls: unit.variables_are_calls, ..Tables::default() };
    // A guess, which saves growing the tables step by step.
    let expected = unit.main.len() + unit.blocks.iter().map(|(_, lines)| lines.len()).sum::<usize>();
    tables.program.constants.reserve(expected / 2);
    tables.texts.reserve(expected / 2);
    tables.body(&[&unit.main], None, true)?;
    for (block, lines) in &unit.blocks {
        let body = tables.body(&[lines], None, true)?;
        tables.program.blocks.push(Block { body, ..*block });
    }
    for function in &unit.functions {
        let defers = function.body.iter().any(|Line(_, statement)| {
            matches!(statement, Stmt::Deferred(_) | Stmt::MakeNocache(_) | Stmt::DeferInsert { .. })
        });
        let (name, body) = (tables.text(&function.name), tables.body(&[&function.body], Some(function), false)?);
        let caching_body = defers.then(|| tables.body(&[&function.body], Some(function), true)).transpose()?;
        tables.program.functions.push(Function { name, body, caching_body });
    }
    tables.program.has_lost_newline = unit.has_lost_newline;
    tables.program.uses_added_operators = unit.uses_added_operators;
    tables.finish()
}

/// A cached page: one body, made of runs of statements.
pub fn generate_page(runs: &[Rc<[Line]>]) -> Result<Program, Error> {
    let mut tables = Tables::default();
    tables.body(&runs.iter().map(|run| &**run).collect::<Vec<_>>(), None, true)?;
    tables.finish()
}

/// Gives the scripts that need it a name for their program.
fn named(mut program: Program) -> Program {
    let needs_name =
        |callee: &Callee| matches!(callee, Callee::PhpScript(code) if memmem::find(code, PROGRAM_NAME).is_some());
    if program.callees.iter().any(needs_name) {
        let name = format!("{:032x}-", xxhash_rust::xxh3::xxh3_128(&program.encode()));
        for callee in &mut program.callees {
            if let Callee::PhpScript(code) = callee {
                let pattern = regex::bytes::Regex::new(&String::from_utf8_lossy(PROGRAM_NAME)).expect("it is a word");
                *code = pattern.replace_all(code, name.as_bytes()).into();
            }
        }
        program.name = Some(name);
    }
    program
}

/// What the bodies of a program share.
#[derive(Default)]
struct Tables<'a> {
    program: Program,
    /// These become [`Program::text`] and [`Program::prints`].
    page_text: Vec<u8>,
    prints: Vec<PrintSite>,
    variables_are_calls: bool,
    texts: FxHashMap<&'a [u8], Const>,
    callees: FxHashMap<&'a Callee, CalleeId>,
    /// By their hash.
    paths: FxHashMap<u64, PathId>,
}

impl<'a> Tables<'a> {
    fn finish(mut self) -> Result<Program, Error> {
        /// The VM copies a short piece as one block of this size, if that many bytes follow its start.
        const PADDING: [u8; 32] = [0; _];
        self.page_text.extend(PADDING);
        if u32::try_from(self.page_text.len()).is_err() {
            return Err(Error::General("A template or a cached page has more than 4 GB of text".into()));
        }
        Ok(named(Program { text: self.page_text.into(), prints: PrintSites::new(&self.prints), ..self.program }))
    }

    /// Unless it `defers`, nocache tags run on the spot.
    fn body(&mut self, runs: &[&'a [Line]], function: Option<&'a ir::Function>, defers: bool) -> Result<BodyId, Error> {
        let mut emitter = Emitter {
            tables: self,
            body: Body { code: Vec::with_capacity(runs.iter().map(|run| run.len()).sum::<usize>() + 1), registers: 0 },
            line: function.map_or(1, |function| function.line),
            scratch: Vec::new(),
            scratch_in_use: 0,
            temporaries: FxHashMap::default(),
            constructs: Vec::new(),
            defers,
            swallows_newline: false,
        };
        let has_script = emitter.flattened(runs).any(|line| matches!(&line.1, Stmt::Php(php) if !php.stands_alone()));
        emitter.body.registers = u32::from(has_script);
        if let Some(function) = function {
            let defaults = emitter.entries(&function.defaults);
            emitter.push(Op::EnterFunction { defaults, deferring: defers });
        }
        if has_script {
            emitter.script(&emitter.flattened(runs).collect::<Vec<_>>())?;
        } else {
            runs.iter().try_for_each(|run| emitter.lines(run))?;
        }
        if !emitter.constructs.is_empty() {
            return Err(emitter.mismatch());
        }
        emitter.push(Op::Return);
        let body = emitter.body;
        self.program.bodies.push(body);
        Ok(self.program.bodies.len() as BodyId - 1)
    }

    fn constant(&mut self, constant: Constant) -> Const {
        self.program.constants.push(constant);
        self.program.constants.len() as Const - 1
    }

    /// Equal texts share a constant, so that the VM can mostly compare names by their address.
    fn text(&mut self, text: &'a [u8]) -> Const {
        if let Some(&known) = self.texts.get(text) {
            return known;
        }
        let added = self.constant(Constant::Text(text.into()));
        self.texts.insert(text, added);
        added
    }

    fn callee(&mut self, callee: &'a Callee) -> CalleeId {
        *self.callees.entry(callee).or_insert_with(|| {
            self.program.callees.push(callee.clone());
            self.program.callees.len() as CalleeId - 1
        })
    }

    /// Equal paths mostly share an entry.
    fn path(&mut self, path: Path) -> PathId {
        let (next, paths) = (self.program.paths.len() as PathId, &mut self.program.paths);
        let known = *self.paths.entry(FxBuildHasher.hash_one(&path)).or_insert(next);
        if paths.get(known as usize) == Some(&path) {
            return known;
        }
        paths.push(path);
        next
    }

    fn site(&mut self) -> u32 {
        self.program.sites += 1;
        self.program.sites - 1
    }
}

/// Generates one body.
struct Emitter<'t, 'a> {
    tables: &'t mut Tables<'a>,
    body: Body,
    line: u32,
    /// The registers for values within one statement.
    scratch: Vec<Reg>,
    scratch_in_use: usize,
    temporaries: FxHashMap<Temporary, Reg>,
    constructs: Vec<Construct<'a>>,
    defers: bool,
    /// A nocache tag that runs on the spot has asked for the next newline.
    swallows_newline: bool,
}

impl Emitter<'_, '_> {
    /// Adds an instruction, and returns its position.
    fn push(&mut self, op: Op) -> InstructionId {
        crate::limits::checkpoint();
        self.body.code.push(Instruction { op, line: self.line });
        self.here() - 1
    }

    fn here(&self) -> InstructionId {
        self.body.code.len() as InstructionId
    }

    fn new_register(&mut self) -> Reg {
        self.body.registers += 1;
        self.body.registers - 1
    }

    fn scratch(&mut self) -> Reg {
        if self.scratch_in_use == self.scratch.len() {
            let register = self.new_register();
            self.scratch.push(register);
        }
        self.scratch_in_use += 1;
        self.scratch[self.scratch_in_use - 1]
    }

    fn temporary(&mut self, temporary: Temporary) -> Reg {
        self.temporaries.get(&temporary).copied().unwrap_or_else(|| {
            let register = self.new_register();
            self.temporaries.insert(temporary, register);
            register
        })
    }

    /// Points jumps at a position.
    fn aim(&mut self, jumps: impl IntoIterator<Item = InstructionId>, position: InstructionId) {
        for jump in jumps {
            self.body.code[jump as usize].op.target_mut().into_iter().for_each(|target| *target = position);
        }
    }

    /// Points jumps at the next instruction.
    fn land(&mut self, jumps: impl IntoIterator<Item = InstructionId>) {
        self.aim(jumps, self.here());
    }

    /// A post-filter has dropped a tag, or a `{capture}` or a modifier has cut up a page's nocache tags.
    fn mismatch(&self) -> Error {
        Error::General(format!("Tags no longer pair up after filtering or caching, at line {}", self.line).into())
    }
}
