//! The operator `?->`, as a test and a jump.

use super::Emitter;
use crate::bytecode::{BinaryOp, Constant, Op, Operand, Reg};
use crate::ir::{Expr, Root, Temporary};

impl<'a> Emitter<'_, 'a> {
    /// The object waits in the result's register, so that nothing keeps it alive afterwards.
    #[inline(never)]
    pub fn null_safe(&mut self, kept: Temporary, [object, rest]: &'a [Expr; 2], quiet: bool, to: Reg) {
        // As in PHP, `isset()` and `??` do not hush what comes before a method call.
        self.link(object, quiet && !has_call(rest), to);
        let null = Operand::Const(self.tables.constant(Constant::Null));
        let left = Operand::Copy(to);
        let skip = self.push(Op::JumpIfBinary { op: BinaryOp::Identical, left, right: null, when: true, target: 0 });
        self.temporaries.insert(kept, to);
        self.link(rest, quiet, to);
        self.land([skip]);
    }

    fn link(&mut self, value: &'a Expr, quiet: bool, to: Reg) {
        if !quiet {
            return self.compute(value, to);
        }
        let from = self.quiet_operand(value);
        self.push(Op::Move { to, from });
    }
}

fn has_call(chain: &Expr) -> bool {
    match chain {
        Expr::NullSafe(_, sides) => sides.iter().any(has_call),
        Expr::Path(path) => matches!(&path.root, Root::Value(start) if has_call(start)),
        other => matches!(other, Expr::Method(_)),
    }
}
