//! Tells new diagnostics from those that an earlier state of the input had too.

use std::collections::{HashMap, HashSet};

use super::{Code, Diagnostic, Diagnostics, Severity};
use crate::common::names::{VersionedName, message_name};
use crate::common::source::Span;

/// The parts of a diagnostic that stay the same when its line or its file moves.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Identity {
    code: Code,
    /// The message that the file defines, or the name of any other file.
    file: String,
    /// The field, constant or key on its line.
    declared: String,
    text: String,
}

impl Diagnostics {
    /// Removes the diagnostics that `earlier` has too, and returns how many were removed. `defined`
    /// holds the names of the messages in the earlier state.
    ///
    /// A diagnostic that is an error by default always stays, since it hides others in its file.
    pub(crate) fn drop_known(&mut self, earlier: &Self, defined: &HashSet<String>) -> usize {
        let mut known: HashMap<Identity, usize> = HashMap::new();
        earlier.iter().for_each(|found| *known.entry(Identity::of(found)).or_default() += 1);
        let (mut seen, before) = (HashMap::<Identity, usize>::new(), self.found.len());
        self.found.retain(|found| {
            let identity = Identity::of(found);
            let allowed = known.get(&identity.before_archiving(defined)).copied().unwrap_or(0);
            let times = seen.entry(identity).or_default();
            *times += 1;
            *times > allowed || found.code.default_severity() == Severity::Error
        });
        self.can_exclude_errors &= self.has_errors();
        before - self.found.len()
    }
}

impl Identity {
    fn of(found: &Diagnostic) -> Self {
        let path = found.span.as_ref().map(|span| &span.file.path);
        let path = path.or(found.unread.as_ref().map(|unread| &unread.path));
        // The text of these diagnostics has a size or a path in it, which may differ while the
        // fault is the same.
        let has_unstable_text = found.unread.is_some()
            || matches!(
                found.code,
                Code::DdsSize | Code::FormatLength | Code::UnknownRelease | Code::BridgeFile
            );
        Self {
            code: found.code,
            file: match &found.span {
                Some(span) if !span.file.stem().is_empty() => message_name(span.file.stem()),
                _ => path.map(|path| file_name(&path.to_string_lossy())).unwrap_or_default(),
            },
            declared: found.span.as_ref().map(declared_at).unwrap_or_default(),
            text: if has_unstable_text { String::new() } else { found.message.clone() },
        }
    }

    /// Returns the identity that the diagnostic would have had in the earlier state. A `TankV0`
    /// that did not exist then is a copy of `Tank`, so its faults were reported under `Tank`.
    fn before_archiving(&self, defined: &HashSet<String>) -> Self {
        match VersionedName::parse(&self.file).filter(|_| !defined.contains(&self.file)) {
            Some(VersionedName { family, .. }) => Self {
                file: family.to_owned(),
                text: self.text.replace(&format!("`{}`", self.file), &format!("`{family}`")),
                ..self.clone()
            },
            None => self.clone(),
        }
    }
}

/// Returns the name of a YAML, TOML or `.srv` file without its folder and its revision. The name
/// need not be the last segment, because a revision may hold a `/`: `a.toml@origin/main`.
fn file_name(shown: &str) -> String {
    let mut names = shown.rsplit(['/', '\\']).map(|name| name.split('@').next().unwrap_or(name));
    let has_extension = |name: &&str| {
        [".yaml", ".yml", ".toml", ".srv"].iter().any(|extension| name.ends_with(extension))
    };
    names.find(has_extension).unwrap_or_default().to_owned()
}

/// Returns the name that the span's line declares, which is the last word before `=` or `#`. It is
/// empty for a diagnostic about the whole file.
fn declared_at(span: &Span) -> String {
    if span.range == (0..0) {
        return String::new();
    }
    let line = span.line();
    let declaration = span.file.text[line.start..line.end].split(['#', '=']).next();
    declaration.and_then(|text| text.split_whitespace().next_back()).unwrap_or_default().to_owned()
}
