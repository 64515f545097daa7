//! Findings as text for people and as JSON for programs.

use serde_json::{Value, json};

use super::{Finding, Impact};
use crate::compare::ChangeKind;

pub fn text(findings: &[Finding]) -> String {
    let mut text = String::new();
    for group in findings.chunk_by(|a, b| a.message == b.message) {
        text += &format!("{}\n", group[0].message);
        for Finding { impact, change, .. } in group {
            text += &format!(
                "  {:<11}  `{}` {}\n",
                impact_name(*impact),
                change.subject,
                change.detail
            );
        }
    }
    text
}

pub fn json(findings: &[Finding], is_breaking: bool) -> Value {
    let changes = findings.iter().map(|Finding { message, impact, change }| {
        json!({
            "message": message,
            "kind": kind_name(change.kind),
            "impact": impact_name(*impact),
            "subject": change.subject,
            "detail": format!("`{}` {}", change.subject, change.detail),
        })
    });
    json!({ "breaking": is_breaking, "changes": changes.collect::<Vec<_>>() })
}

fn impact_name(impact: Impact) -> &'static str {
    match impact {
        Impact::Compatible => "compatible",
        Impact::Covered => "covered",
        Impact::Unversioned => "unversioned",
        Impact::Breaking => "breaking",
    }
}

fn kind_name(kind: ChangeKind) -> &'static str {
    match kind {
        ChangeKind::FieldAdded => "field-added",
        ChangeKind::FieldRemoved => "field-removed",
        ChangeKind::FieldRenamed => "field-renamed",
        ChangeKind::FieldRetyped => "field-retyped",
        ChangeKind::FieldsReordered => "fields-reordered",
        ChangeKind::UnitChanged => "unit-changed",
        ChangeKind::FrameChanged => "frame-changed",
        ChangeKind::RangeChanged => "range-changed",
        ChangeKind::InvalidChanged => "invalid-changed",
        ChangeKind::EnumChanged => "enum-changed",
        ChangeKind::MemberReplaced => "member-replaced",
        ChangeKind::ParamMoved => "param-moved",
        ChangeKind::ParamRemoved => "param-removed",
        ChangeKind::ConstantAdded => "constant-added",
        ChangeKind::ConstantRemoved => "constant-removed",
        ChangeKind::ConstantChanged => "constant-changed",
        ChangeKind::TopicAdded => "topic-added",
        ChangeKind::TopicRemoved => "topic-removed",
        ChangeKind::MessageAdded => "message-added",
        ChangeKind::MessageRemoved => "message-removed",
        ChangeKind::VersionChanged => "version-changed",
        ChangeKind::VersionSkipped => "version-skipped",
        ChangeKind::OldVersionMissing => "old-version-missing",
    }
}
