//! Does all printing. Results go to standard output, and everything else to standard error.
//!
//! anstream removes the colour codes unless the output is a terminal that wants them.

use std::io::{self, Write};
use std::path::Path;

use crate::diagnostic::Colour;
use crate::{Diagnostics, Error};

/// Prints a result. A closed pipe is no failure, because a reader such as `head` may stop early.
pub fn result(text: &str) -> Result<(), Error> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io(Path::new("standard output"))(error))
        }
        _ => Ok(()),
    }
}

pub fn json(value: &serde_json::Value) -> Result<(), Error> {
    result(&format!("{value:#}\n"))
}

pub fn diagnostics(diagnostics: &Diagnostics) {
    for diagnostic in diagnostics {
        note(&format!("{}\n", diagnostic.render(Colour::On)));
    }
}

pub fn error(error: &Error) {
    let style = clap::builder::styling::AnsiColor::BrightRed.on_default().bold();
    note(&format!("{style}error{style:#}: {}", escape(&error.to_string())));
}

/// Prints the last line of a run.
pub fn summary(text: &str) {
    note(&format!("uorbgen: {text}"));
}

/// Prints a note that holds text from the input, such as a file's name.
pub fn one_line(text: &str) {
    note(&escape(text));
}

/// Keeps text from being taken for a command to a CI runner. GitHub's runner looks for `::` at the
/// start of a line, and for the older `##[` anywhere in it.
fn escape(text: &str) -> String {
    let escaped = text.chars().map(|character| match character.is_control() {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    });
    escaped.collect::<String>().replace("##[", "##\\[")
}

pub fn note(line: &str) {
    // If standard error cannot be written, there is nowhere left to report that.
    let _ = writeln!(anstream::stderr(), "{line}");
}
