//! Telling new diagnostics from those that an earlier state of the input had too.

use std::collections::{HashMap, HashSet};

use super::{Code, Diagnostic, Diagnostics, Severity};
use crate::common::names::{VersionedName, message_name};
use crate::common::source::Span;

/// What stays of a diagnostic when its line moves, or its file does.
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
    /// Drops what `earlier` has too, and returns how many that were. `defined` names the messages
    /// of the earlier state.
    ///
    /// A fault that is an error by default always stays, since it hides others in its file.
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
        self.is_isolable &= self.has_errors();
        before - self.found.len()
    }
}

impl Identity {
    fn of(found: &Diagnostic) -> Self {
        let path = found.span.as_ref().map(|span| &span.file.path);
        let path = path.or(found.unread.as_ref().map(|unread| &unread.path));
        // These name a size or a path, which may differ while the fault is the same.
        let has_loose_text = found.unread.is_some()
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
            text: if has_loose_text { String::new() } else { found.message.clone() },
        }
    }

    /// A `TankV0` that did not exist before is a copy of `Tank`, and brings its slips along.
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

/// The name of a file without its folder, and without a revision, which may hold a `/` itself.
fn file_name(shown: &str) -> String {
    let mut names = shown.rsplit(['/', '\\']).map(|name| name.split('@').next().unwrap_or(name));
    let has_extension = |name: &&str| {
        [".yaml", ".yml", ".toml", ".srv"].iter().any(|extension| name.ends_with(extension))
    };
    names.find(has_extension).unwrap_or_default().to_owned()
}

/// The last word before a value or a comment. A diagnostic about the whole file has none.
fn declared_at(span: &Span) -> String {
    if span.range == (0..0) {
        return String::new();
    }
    let line = span.line();
    let declaration = span.file.text[line.start..line.end].split(['#', '=']).next();
    declaration.and_then(|text| text.split_whitespace().next_back()).unwrap_or_default().to_owned()
}
