//! Resolves the type name of a field, with help for names that come from ROS or from C.

use super::catalog::{Entry, position};
use crate::common::names::message_name;
use crate::common::primitive::Primitive;
use crate::common::source::{Package, SourceFile};
use crate::common::suggest;
use crate::model::{FieldType, MessageId};
use crate::parse;
use crate::{Code, Diagnostics};

/// Types that ROS 1 knows without a package.
const ROS_BUILT_INS: [&str; 3] = ["Header", "time", "duration"];

/// Returns the field's type. An unknown type is reported and gives `None`.
pub fn resolve(
    field: &parse::Field<'_>,
    entry: &Entry<'_>,
    entries: &[Entry<'_>],
    diagnostics: &mut Diagnostics,
) -> Option<FieldType> {
    let name = field.type_name;
    if let Some(primitive) = Primitive::from_name(name) {
        return Some(FieldType::Primitive(primitive));
    }
    let package = field.package.filter(|package| !Package::is_px4_name(package));
    let Some(index) = position(entries, &message_name(name)) else {
        let help = help_for_unknown(name, package, entry, entries);
        let message = format!("unknown type `{name}`");
        diagnostics.report(Code::UnknownType, entry.file.span_of(name), message).help_with(help);
        return None;
    };
    let found = entries[index].file;
    if let Some(package) = package.filter(|package| !lies_in(found, package)) {
        let message =
            format!("`{name}` of the package `{package}` is taken to be {}", found.relative);
        diagnostics.report(Code::ForeignPackage, entry.file.span_of(package), message).help_with(
            format!("if it is, remove `{package}/`; if not, the layout is wrong, so give one of the two another name"),
        );
    }
    Some(FieldType::Message(MessageId(index)))
}

/// Returns whether the file belongs to `package`. Without a manifest, its folder names decide.
fn lies_in(file: &SourceFile, package: &str) -> bool {
    match &file.package {
        Some(actual) => actual.name == package,
        None => std::path::absolute(&file.path)
            .is_ok_and(|path| path.iter().any(|part| part == package)),
    }
}

fn help_for_unknown(
    name: &str,
    package: Option<&str>,
    entry: &Entry<'_>,
    entries: &[Entry<'_>],
) -> String {
    let is_spelt = |known: &&Primitive| [known.c_name(), known.rust_name()].contains(&name);
    let byte = (name == "byte").then_some(&Primitive::U8);
    if let Some(primitive) = Primitive::ALL.iter().find(is_spelt).or(byte) {
        return format!("write `{primitive}`");
    }
    if package.is_some_and(|package| !lies_in(entry.file, package)) || ROS_BUILT_INS.contains(&name)
    {
        let file = entry.file.file_name();
        return format!(
            "that is a ROS type, so this is a ROS message and no uORB one; leave it out with `--exclude {file}`, or select others with `--only`"
        );
    }
    let primitives = Primitive::ALL.iter().map(|primitive| primitive.name());
    let known = primitives.chain(entries.iter().map(|entry| entry.name.as_str()));
    suggest(name, known, &format!("add {name}.msg to the inputs"))
}
