//! Counts outcomes by the routes that have them, so that one wide field cannot make up the numbers.

use std::collections::{BTreeMap, BTreeSet};

use crate::oracle::{Misreading, Place, Reason, Verdict};
use crate::samples::messages;
use crate::subject::{self, Subject};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    LeftOut,
    Loss,
    Accepted,
    MovedMember,
    MovedFlag,
    MovedMarker,
    StandIn,
    Mapped,
    Computed,
    AcceptedOverSteps,
    MisreadOverSteps,
    Misread(Misreading),
}

#[test]
fn each_outcome_occurs_often_enough() {
    let mut counts = BTreeMap::new();
    for outcome in subject::all().flatten().flat_map(|subject| outcomes(&subject)) {
        *counts.entry(outcome).or_insert(0) += 1;
    }
    println!("{counts:?}");
    for (outcome, least) in [
        (Outcome::LeftOut, 40),
        (Outcome::Loss, 200),
        (Outcome::Accepted, 300),
        (Outcome::MovedMember, 50),
        (Outcome::MovedFlag, 50),
        (Outcome::MovedMarker, 30),
        (Outcome::StandIn, 50),
        (Outcome::Mapped, 100),
        (Outcome::Computed, 100),
        (Outcome::AcceptedOverSteps, 50),
        (Outcome::MisreadOverSteps, 50),
        (Outcome::Misread(Misreading::Unit), 20),
        (Outcome::Misread(Misreading::Frame), 20),
        (Outcome::Misread(Misreading::Marker), 50),
        (Outcome::Misread(Misreading::Member), 30),
        (Outcome::Misread(Misreading::Range), 20),
        (Outcome::Misread(Misreading::Overflow), 20),
    ] {
        assert!(counts.get(&outcome) >= Some(&least), "{outcome:?} is too rare: {counts:?}");
    }
}

fn outcomes(subject: &Subject) -> BTreeSet<Outcome> {
    if subject.is_left_out() {
        return [Outcome::LeftOut].into();
    }
    let (route, direction) = (&subject.route, &subject.route.steps[0]);
    let mut outcomes = BTreeSet::new();
    for rows in messages(route) {
        let observed = subject.run(&rows);
        outcomes.insert(if observed.is_refused { Outcome::Loss } else { Outcome::Accepted });
        let trails = Place::all(&rows).filter_map(|place| place.trail(&observed.forth));
        let misreadings: Vec<_> = trails.flat_map(|trail| route.misreadings(&trail)).collect();
        if route.steps.len() > 1 {
            let is_accepted = route.verdict(&observed) == Verdict::Accept;
            outcomes.extend(is_accepted.then_some(Outcome::AcceptedOverSteps));
            outcomes.extend(misreadings.first().map(|_| Outcome::MisreadOverSteps));
        }
        outcomes.extend(misreadings.into_iter().map(Outcome::Misread));
        let (from, to) = (rows[0][0], observed.forth[1][0][0]);
        outcomes.extend(match direction.arrival(from).reason {
            Reason::Member if from != to => Some(Outcome::MovedMember),
            Reason::Marker if from != to => Some(Outcome::MovedMarker),
            Reason::Flags if direction.to.bits(to) & !direction.from.bits(from) != 0 => {
                Some(Outcome::MovedFlag)
            }
            Reason::StandIn => Some(Outcome::StandIn),
            Reason::Mapped => Some(Outcome::Mapped),
            Reason::Computed => Some(Outcome::Computed),
            _ => None,
        });
    }
    outcomes
}
