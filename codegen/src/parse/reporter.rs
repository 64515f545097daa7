//! Lets the parser report a problem by the slice of text that has it.

use std::sync::Arc;

use crate::common::source::SourceFile;
use crate::{Code, Diagnostics};

/// Reports diagnostics whose places are given as slices of one file.
pub struct Reporter<'a> {
    pub file: &'a Arc<SourceFile>,
    pub diagnostics: &'a mut Diagnostics,
}

impl Reporter<'_> {
    pub fn report(
        &mut self,
        code: Code,
        at: &str,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.diagnostics.report(code, self.file.span_of(at), message).help_with(help);
    }
}
