//! Holds generated translations against `docs/translation-reference.md`.

mod bytes;
mod invariant;
mod named;
mod oracle;
mod properties;
mod samples;
mod subject;
mod tally;
mod warnings;
