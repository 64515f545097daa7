//! Counts outcomes by the steps that have them, so that one wide field cannot make up the numbers.

use std::collections::{BTreeMap, BTreeSet};

use crate::oracle::Reason;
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
    ] {
        assert!(counts.get(&outcome) >= Some(&least), "{outcome:?} is too rare: {counts:?}");
    }
}

fn outcomes(subject: &Subject) -> BTreeSet<Outcome> {
    if subject.is_left_out() {
        return [Outcome::LeftOut].into();
    }
    let direction = &subject.direction;
    let mut outcomes = BTreeSet::new();
    for rows in messages(direction) {
        let observed = subject.run(&rows);
        outcomes.insert(if observed.is_refused { Outcome::Loss } else { Outcome::Accepted });
        let (from, to) = (rows[0][0], observed.rows[0][0]);
        outcomes.extend(match direction.arrival(from).reason {
            Reason::Member if from != to => Some(Outcome::MovedMember),
            Reason::Marker if from != to => Some(Outcome::MovedMarker),
            Reason::Flags if direction.to.bits(to) & !direction.from.bits(from) != 0 => {
                Some(Outcome::MovedFlag)
            }
            Reason::StandIn => Some(Outcome::StandIn),
            _ => None,
        });
    }
    outcomes
}
