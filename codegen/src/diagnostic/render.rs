//! Renders a diagnostic as text, with its source line and its help.

use std::fmt;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Severity};
use crate::common::source::Span;

const MAX_SHOWN: usize = 1000;

#[derive(Clone, Copy)]
pub(crate) enum Colour {
    Off,
    #[cfg(feature = "cli")]
    On,
}

impl Diagnostic {
    pub(crate) fn render(&self, colour: Colour) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Lint => Level::INFO.with_name("lint"),
        };
        let title = level.primary_title(&self.message).id(self.code.name());
        let primary = self.span.iter().map(|span| snippet(span, AnnotationKind::Primary, None));
        let related = self
            .related
            .iter()
            .map(|related| snippet(&related.span, AnnotationKind::Context, Some(related.label)));
        let group = Group::with_title(title)
            .elements(primary.chain(related))
            .element(Level::HELP.message(&self.help));
        let renderer = match colour {
            Colour::Off => Renderer::plain(),
            #[cfg(feature = "cli")]
            Colour::On => Renderer::styled(),
        };
        renderer.render(&[group])
    }
}

/// Shows the source line and the help, without colour.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Colour::Off))
    }
}

/// Only the span's first line is passed on, so that the cost does not grow with the file.
fn snippet<'a>(
    span: &'a Span,
    kind: AnnotationKind,
    label: Option<&'static str>,
) -> Snippet<'a, Annotation<'a>> {
    let line = span.line();
    let text = &span.file.text;
    // A terminal shows no more, and the rest of a long line would only cost time.
    let end = (line.start..=line.end.min(span.range.start + MAX_SHOWN))
        .rfind(|&at| text.is_char_boundary(at));
    let end = end.unwrap_or(line.end);
    let within = span.range.start - line.start..span.range.end.min(end) - line.start;
    Snippet::source(&text[line.start..end])
        .line_start(line.number)
        .path(span.file.path.to_string_lossy())
        .annotation(kind.span(within).label(label))
}
