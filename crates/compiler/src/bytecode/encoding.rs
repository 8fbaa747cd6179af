//! Programs as bytes.

use super::{Operand, Program, Root, Step};

/// Changes whenever the meaning of a stored program does.
pub const FORMAT_VERSION: u32 = 1;

impl Program {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_stdvec(self).unwrap_or_default()
    }

    /// `None` unless the bytes are a whole program that passes [`Program::is_sound`].
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let (mut program, rest) = postcard::take_from_bytes::<Self>(bytes).ok()?;
        (rest.is_empty() && program.is_sound(bytes.len())).then_some(program)
    }

    /// Whether the program's structure holds: it asks for no more memory than its size can account for, control
    /// stays within its bodies, and its paths do not recurse. The VM checks every other index as it uses it.
    fn is_sound(&mut self, size: usize) -> bool {
        let bodies = self.bodies.len() as u32;
        let mut callable =
            self.blocks.iter().map(|block| block.body).chain(
                self.functions.iter().flat_map(|function| function.caching_body.into_iter().chain([function.body])),
            );
        let is_flat = |operand: &Operand| !matches!(operand, Operand::Path(_));
        let is_leaf = |path: &super::Path| {
            matches!(path.root, Root::Variable(_)) && path.steps.iter().all(|step| matches!(step, Step::Key(_)))
        };
        let paths_end = self.paths.iter().all(|path| {
            let root = match &path.root {
                Root::VariableNamed(value)
                | Root::Value(value)
                | Root::VariableProperty { variable: value, .. }
                | Root::StaticProperty { class: value, .. } => is_flat(value),
                Root::Variable(_) | Root::Superglobal(_) => true,
            };
            root && path.steps.iter().all(|step| match step {
                Step::Index(Operand::Path(key)) => self.paths.get(*key as usize).is_some_and(is_leaf),
                Step::PropertyNamed(name) => is_flat(name),
                _ => true,
            })
        });
        bodies > 0
            && self.sites as usize <= size
            && paths_end
            && callable.all(|body| body < bodies)
            && self.bodies.iter_mut().all(|body| {
                let length = body.code.len() as u32;
                body.registers as usize <= size
                    && body.code.last().is_some_and(|last| last.op == super::Op::Return)
                    && body
                        .code
                        .iter_mut()
                        .all(|instruction| instruction.op.target_mut().is_none_or(|target| *target < length))
            })
    }
}
