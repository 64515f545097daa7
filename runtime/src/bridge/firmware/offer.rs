//! What each firmware has on a topic or a service, and the choice among them.

use super::UnavailableCause;
use super::candidates::Candidates;
use super::catalog::{FirmwareSet, OWN};
use super::codec::{Decoder, Encoder};
use crate::bridge::MessageMetadata;

/// The other firmwares' forms of the message `M`, by topic.
pub struct Forms<M: 'static> {
    /// Those on the topics that the vehicle writes.
    pub read: &'static [Offers<Form<Decoder<M>>>],
    /// Those on the topics that it reads.
    pub written: &'static [Offers<Form<Encoder<M>>>],
}

impl<M> Forms<M> {
    /// Of bindings that name no other firmware.
    pub const NONE: Self = Self { read: &[], written: &[] };
}

/// A message as another firmware has it.
pub struct Form<Codec> {
    pub(super) metadata: MessageMetadata,
    pub(super) codec: Codec,
}

/// The offers of all firmwares on one topic.
pub struct Offers<F: 'static> {
    path: &'static str,
    all: &'static [Offer<F>],
}

/// What some firmwares have. Our own is named only where it lacks the topic.
pub struct Offer<F> {
    firmwares: &'static [&'static str],
    state: State<F>,
}

enum State<F> {
    Same,
    Other(F),
    Unavailable(UnavailableCause),
}

impl<F> Offers<F> {
    /// Each firmware is in one of the offers.
    pub const fn new(path: &'static str, all: &'static [Offer<F>]) -> Self {
        Self { path, all }
    }

    pub(super) fn find(topics: &'static [Self], path: &str) -> &'static [Offer<F>] {
        topics.iter().find(|topic| topic.path == path).map_or(&[], |topic| topic.all)
    }
}

impl<F> Offer<F> {
    /// They have it just as our own does.
    pub const fn same(firmwares: &'static [&'static str]) -> Self {
        Self { firmwares, state: State::Same }
    }

    /// They have it in another form.
    pub const fn other(firmwares: &'static [&'static str], form: F) -> Self {
        Self { firmwares, state: State::Other(form) }
    }

    /// They do not bridge it.
    pub const fn absent(firmwares: &'static [&'static str]) -> Self {
        Self { firmwares, state: State::Unavailable(UnavailableCause::NotBridged) }
    }

    /// Their form has no safe translation.
    pub const fn left_out(firmwares: &'static [&'static str], reason: &'static str) -> Self {
        Self { firmwares, state: State::Unavailable(UnavailableCause::Untranslatable(reason)) }
    }
}

impl<Codec> Offer<Form<Codec>> {
    /// They have another form of a topic's message.
    pub const fn form(
        firmwares: &'static [&'static str],
        metadata: MessageMetadata,
        codec: Codec,
    ) -> Self {
        Self::other(firmwares, Form { metadata, codec })
    }
}

/// The forms in which a vehicle may have a topic. `None` stands for our own.
pub(super) struct SelectedForms<F: 'static> {
    pub first: Option<&'static F>,
    offers: &'static [Offer<F>],
    /// Only those whose form is not the first.
    alternatives: Candidates,
}

impl<F> Clone for SelectedForms<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for SelectedForms<F> {}

impl<F> SelectedForms<F> {
    /// `has_same_names` says whether two forms are found at one address.
    pub fn new(
        offers: &'static [Offer<F>],
        candidates: Candidates,
        has_same_names: impl Fn(Option<&F>, Option<&F>) -> bool,
    ) -> Result<Self, UnavailableCause> {
        let Candidates { catalog, likely, possible } = candidates;
        let form = |position: usize| form_of(offers, catalog.names[position]);
        // That one of several does not bridge the topic casts no doubt on the others.
        let is_bridged =
            |&position: &usize| !matches!(form(position), Err(UnavailableCause::NotBridged));
        let first = likely.positions().find(is_bridged).ok_or(UnavailableCause::NotBridged)?;
        let (first, mut alternatives) = (form(first)?, FirmwareSet::EMPTY);
        for position in possible.positions().filter(is_bridged) {
            let other = form(position)?;
            if likely.has(position) && !has_same_names(first, other) {
                return Err(UnavailableCause::Ambiguous);
            }
            if first.map(core::ptr::from_ref) != other.map(core::ptr::from_ref) {
                alternatives = alternatives.or(FirmwareSet::of(position));
            }
        }
        Ok(Self {
            first,
            offers,
            alternatives: Candidates { possible: alternatives, ..candidates },
        })
    }

    /// The other forms that the vehicle may have. A named firmware has none.
    pub fn alternatives(&self) -> impl Iterator<Item = Option<&'static F>> + use<F> {
        let (offers, Candidates { catalog, possible, .. }) = (self.offers, self.alternatives);
        catalog.names_of(possible).filter_map(move |name| form_of(offers, name).ok())
    }

    pub fn has_alternatives(&self) -> bool {
        !self.alternatives.possible.is_empty()
    }
}

fn form_of<F>(
    offers: &'static [Offer<F>],
    firmware: &str,
) -> Result<Option<&'static F>, UnavailableCause> {
    match offers.iter().find(|offer| offer.firmwares.contains(&firmware)).map(|offer| &offer.state)
    {
        Some(State::Same) => Ok(None),
        Some(State::Other(form)) => Ok(Some(form)),
        Some(State::Unavailable(cause)) => Err(*cause),
        None if firmware == OWN => Ok(None),
        None => Err(UnavailableCause::NotNamed),
    }
}
