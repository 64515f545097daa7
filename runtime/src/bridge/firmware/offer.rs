//! Lists what each firmware has on a topic or a service, and selects the forms to use for a
//! vehicle.

use super::UnavailableCause;
use super::candidates::Candidates;
use super::catalog::{FirmwareSet, OWN};
use super::codec::{Decoder, Encoder};
use crate::bridge::MessageMetadata;

/// The other firmwares' forms of the message `M`, by topic.
pub struct Forms<M: 'static> {
    /// The forms on the topics that the vehicle publishes.
    pub read: &'static [Offers<Form<Decoder<M>>>],
    /// The forms on the topics that the vehicle subscribes to.
    pub written: &'static [Offers<Form<Encoder<M>>>],
}

impl<M> Forms<M> {
    /// The empty lists, for bindings that name no other firmware.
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

/// What a group of firmwares has on a topic or a service. Our own firmware is listed only if it
/// lacks the topic.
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
    /// Creates the list for a topic. Each named firmware appears in one of the offers.
    pub const fn new(path: &'static str, all: &'static [Offer<F>]) -> Self {
        Self { path, all }
    }

    pub(super) fn find(topics: &'static [Self], path: &str) -> &'static [Offer<F>] {
        topics.iter().find(|topic| topic.path == path).map_or(&[], |topic| topic.all)
    }
}

impl<F> Offer<F> {
    /// Says that these firmwares have the same form as our own.
    pub const fn same(firmwares: &'static [&'static str]) -> Self {
        Self { firmwares, state: State::Same }
    }

    /// Says that these firmwares have another form.
    pub const fn other(firmwares: &'static [&'static str], form: F) -> Self {
        Self { firmwares, state: State::Other(form) }
    }

    /// Says that these firmwares do not bridge the topic or service.
    pub const fn absent(firmwares: &'static [&'static str]) -> Self {
        Self { firmwares, state: State::Unavailable(UnavailableCause::NotBridged) }
    }

    /// Says that the form of these firmwares has no safe translation, and why.
    pub const fn left_out(firmwares: &'static [&'static str], reason: &'static str) -> Self {
        Self { firmwares, state: State::Unavailable(UnavailableCause::Untranslatable(reason)) }
    }
}

impl<Codec> Offer<Form<Codec>> {
    /// Says that these firmwares have another form of a topic's message.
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
    /// Its `possible` set holds only the candidates whose form differs from `first`.
    alternatives: Candidates,
}

impl<F> Clone for SelectedForms<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for SelectedForms<F> {}

impl<F> SelectedForms<F> {
    /// Selects the forms of the candidates. `has_same_names` says whether two forms have the same
    /// DDS name and Zenoh key, which the forms of all likely candidates must.
    pub fn new(
        offers: &'static [Offer<F>],
        candidates: Candidates,
        has_same_names: impl Fn(Option<&F>, Option<&F>) -> bool,
    ) -> Result<Self, UnavailableCause> {
        let Candidates { catalog, likely, possible } = candidates;
        let form = |position: usize| form_of(offers, catalog.names[position]);
        // A candidate that does not bridge the topic is skipped, because another one may.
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

    /// Returns the forms other than `first` that the vehicle may have. There are none if it runs a
    /// named firmware.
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
