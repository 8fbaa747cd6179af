//! The compiler's output and the VM's input.

mod encoding;
mod op;
mod operand;
mod print_tag;
mod program;
mod verify;

pub use encoding::FORMAT_VERSION;
pub use op::*;
pub use operand::*;
pub use print_tag::*;
pub use program::*;
