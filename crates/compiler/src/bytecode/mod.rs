//! The compiler's output and the VM's input.

mod op;
mod operand;
mod program;

pub use op::*;
pub use operand::*;
pub use program::*;
