//! Binds a field or a param to the enum that a rule or a tag asks for.

use super::bit_sets::{contradict, flags_help, looks_like_flags};
use super::registry::{Enums, Request, no_members};
use super::site::Site;
use super::tag::EnumTag;
use crate::common::suggest;
use crate::common::text::tidy;
use crate::model::{EnumId, EnumKind, Meaning};
use crate::rules::{Binding, Misfit, Origin, Prefixes};
use crate::{Code, Diagnostics};

/// The type that a rule gives to a field or a param.
#[derive(Clone, Copy)]
pub enum Bound {
    Enum(EnumId),
    /// A plain number, even if the comment has an `@enum` tag.
    Plain,
}

impl Enums<'_> {
    /// Returns the first alternative of a binding that fits, or `None` if it asks for a plain
    /// number.
    pub fn choose<'b>(
        &mut self,
        site: Site<'_>,
        binding: &'b Binding,
        origin: Origin,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Request<'b>>, Misfit> {
        let Binding::Members { kind, alternatives } = binding else { return Ok(None) };
        let (kind, width) = (*kind, site.width()?);
        let mut result = Ok(None);
        for Prefixes { message, prefixes } in alternatives {
            let owner = message.as_ref().map_or(Ok(site.message().id), |name| {
                self.declarations.named(name).map(|owner| owner.id).ok_or_else(|| {
                    let help = suggest(
                        name,
                        self.declarations.names(),
                        "add its definition to the inputs",
                    );
                    Misfit::new(format!("there is no message `{name}`"), help)
                })
            });
            result = owner.and_then(|owner| {
                let request = Request { owner, prefixes, kind, width };
                let selected = self.select(owner, prefixes, diagnostics);
                self.raw_type(&request, &selected)?;
                // The preset serves every release, so it does not bind flags whose constants look
                // like another kind, such as masks where it expects bit positions.
                match origin == Origin::Preset && contradict(kind, &selected.candidates) {
                    true => Err(Misfit::new("the constants are of another kind", "")),
                    false => Ok(Some(request)),
                }
            });
            if result.is_ok() {
                break;
            }
        }
        result
    }

    pub fn bind(
        &mut self,
        site: Site<'_>,
        binding: &Binding,
        origin: Origin,
        diagnostics: &mut Diagnostics,
    ) -> Result<Bound, Misfit> {
        let Some(request) = self.choose(site, binding, origin, diagnostics)? else {
            return Ok(Bound::Plain);
        };
        // The preset must cause no diagnostics. Those dropped here only say that a constant is too
        // large for the field, which then never holds it anyway.
        let discarded = &mut Diagnostics::default();
        self.define(&request, if origin == Origin::Preset { discarded } else { diagnostics })
            .map(Bound::Enum)
    }

    /// Returns `meaning` with the enum that a rule chose, or else with the enum of its tag.
    pub fn with_enum(
        &mut self,
        site: Site<'_>,
        meaning: Meaning,
        ruled: Option<Bound>,
        tag: Option<EnumTag<'_>>,
        diagnostics: &mut Diagnostics,
    ) -> Meaning {
        if let Some(bound) = ruled {
            if let Some(tag) = tag {
                let mut found = Diagnostics::default();
                self.request_of(site, &tag, &mut found, diagnostics);
                diagnostics.absorb_as_lints(found);
            }
            let enumeration = if let Bound::Enum(id) = bound { Some(id) } else { None };
            return Meaning { enumeration, ..meaning };
        }
        let Some(tag) = tag else { return meaning };
        match self.bind_tag(site, &tag, &meaning.text, diagnostics) {
            Some(id) => Meaning { enumeration: Some(id), ..meaning },
            None => Meaning { text: tidy(&format!("{} {}", tag.source, meaning.text)), ..meaning },
        }
    }

    fn bind_tag(
        &mut self,
        site: Site<'_>,
        tag: &EnumTag<'_>,
        text: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<EnumId> {
        let mut faults = Diagnostics::default();
        let request = self.request_of(site, tag, &mut faults, diagnostics);
        diagnostics.absorb(faults);
        let (request, span) = (request?, site.message().file.span_of(tag.source));
        let selected = self.select(request.owner, request.prefixes, diagnostics);
        if looks_like_flags(site, text, &selected.candidates) {
            diagnostics
                .report(
                    Code::EnumOrFlags,
                    span,
                    "this looks like a bit set, so it stays a plain number",
                )
                .help_with(flags_help(site, tag, &selected.candidates));
            return None;
        }
        let defined = self.define(&request, diagnostics);
        let report = |Misfit { message, help }| {
            diagnostics.report(Code::EnumOverflow, span, message).help_with(help);
        };
        defined.map_err(report).ok()
    }

    /// Returns the enum that a tag asks for. Errors in the tag itself go to `faults`.
    fn request_of<'t>(
        &mut self,
        site: Site<'_>,
        tag: &'t EnumTag<'_>,
        faults: &mut Diagnostics,
        diagnostics: &mut Diagnostics,
    ) -> Option<Request<'t>> {
        let (message, prefixes) = (site.message(), &tag.prefixes[..]);
        let is_empty = self.select(message.id, prefixes, diagnostics).candidates.is_empty();
        let (code, misfit) = match site.width() {
            Err(misfit) => (Code::MalformedTag, misfit),
            Ok(_) if is_empty => (Code::EmptyEnum, no_members(message, prefixes)),
            Ok(width) => {
                return Some(Request { owner: message.id, prefixes, kind: EnumKind::Enum, width });
            }
        };
        faults
            .report(code, message.file.span_of(tag.source), misfit.message)
            .help_with(misfit.help);
        None
    }
}
