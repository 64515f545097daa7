//! Formats a report as JSON. Its keys and the names of the kinds are a stable interface.

use serde_json::{Value, json};

use crate::compare::ChangeKind;
use crate::diff::findings::{Finding, FindingSubject, Instruction, Report};

pub fn json(report: &Report, is_breaking: bool) -> Value {
    let changes = report
        .sections
        .iter()
        .flat_map(|section| section.findings.iter().map(|finding| change(finding, &section.about)));
    let advice = report.sections.iter().flat_map(|section| {
        section.advice.iter().map(|Instruction { text, rules }| {
            json!({ "about": section.about.to_string(), "text": text, "rules": rules })
        })
    });
    json!({
        "breaking": is_breaking,
        "changes": changes.collect::<Value>(),
        "advice": advice.collect::<Value>(),
    })
}

fn change(finding: &Finding, about: &FindingSubject) -> Value {
    let path = &finding.place.file.path;
    json!({
        "about": about.to_string(),
        "message": finding.message,
        "kind": kind_name(finding.change.kind, about),
        "impact": finding.impact.to_string(),
        "subject": finding.change.subject,
        "detail": finding.sentence(),
        "file": path.strip_prefix(".").unwrap_or(path).to_string_lossy(),
        "line": finding.place.line,
    })
}

fn kind_name(kind: ChangeKind, about: &FindingSubject) -> &'static str {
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
        ChangeKind::VersionChanged => match about {
            FindingSubject::BridgedTopics => "bridged-topic-renamed",
            _ => "version-changed",
        },
        ChangeKind::VersionSkipped => "version-skipped",
        ChangeKind::OldVersionMissing => "old-version-missing",
        ChangeKind::BridgedTopicAdded => "bridged-topic-added",
        ChangeKind::BridgedTopicRemoved => "bridged-topic-removed",
        ChangeKind::BridgedTopicReversed => "bridged-topic-reversed",
        ChangeKind::BridgedTopicRetyped => "bridged-topic-retyped",
        ChangeKind::RateLimitChanged => "rate-limit-changed",
        ChangeKind::ServiceAdded => "service-added",
        ChangeKind::ServiceRemoved => "service-removed",
        ChangeKind::ServiceChanged => "service-changed",
    }
}
