//! Small utilities that every stage of the pipeline uses. None of them depends on a stage.

mod collect;
pub mod names;
pub mod order;
pub mod parallel;
pub mod primitive;
pub mod source;
mod suggest;
pub mod text;
pub mod units;

pub use collect::CollectVec;
pub(crate) use suggest::suggest;
