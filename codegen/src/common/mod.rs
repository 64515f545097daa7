//! Small modules that every stage of the pipeline uses. None of them knows of a stage.

pub mod names;
pub mod order;
pub mod parallel;
pub mod primitive;
pub mod source;
mod suggest;
pub mod text;
pub mod units;

pub(crate) use suggest::suggest;
