//! The state machine of offboard control, which does no I/O. The module `offboard` exports it.

mod config;
mod end;
mod machine;

pub use config::{Config, Control};
pub use end::{End, Refusal};
pub use machine::{Action, Machine, Phase, Status, Step};
