//! The named pairs, with results that are written out by hand and owe nothing to the oracle.

use translations::families::Number;

use self::Verdict::{Accepted, Refused};
use crate::subject::{self, Subject};

/// What `translate` gives, and what `try_translate` thinks of it.
#[derive(Debug, PartialEq)]
enum Verdict {
    Accepted(i128),
    Refused(i128),
}

fn steps(name: &str) -> [Subject; 2] {
    let routes = subject::all().find(|routes| routes[0].name == name).unwrap();
    routes.try_into().ok().unwrap()
}

fn send(subject: &Subject, value: i128) -> Verdict {
    let observed = subject.run(&vec![vec![Number::Integer(value)]]);
    let Number::Integer(value) = observed.rows[0][0] else { panic!("a float arrived") };
    if observed.is_refused { Refused(value) } else { Accepted(value) }
}

#[test]
fn a_union_that_grows_moves_no_bits() {
    let [up, down] = steps("GrownUnion");
    assert_eq!([1, 2, 3].map(|bits| send(&up, bits)), [Accepted(1), Accepted(2), Accepted(3)]);
    assert_eq!([1, 3, 7].map(|bits| send(&down, bits)), [Accepted(1), Accepted(3), Refused(7)]);
}

#[test]
fn unknown_does_not_become_disarm() {
    assert!(steps("NegativeMember").iter().all(Subject::is_left_out));
}

#[test]
fn land_does_not_become_kill() {
    assert!(steps("WideMember").iter().all(Subject::is_left_out));
}

#[test]
fn flags_that_are_copied_as_numbers_do_not_saturate() {
    let [_, down] = steps("WideFlag");
    assert_eq!(
        [0x100, 0x101, 1].map(|bits| send(&down, bits)),
        [Refused(0), Refused(1), Accepted(1)]
    );
}

#[test]
fn the_marker_of_a_flag_set_stays_a_marker() {
    let [up, down] = steps("MarkedFlags");
    assert_eq!([send(&up, 255), send(&down, 65535)], [Accepted(65535), Accepted(255)]);
    assert_eq!(send(&down, 255), Refused(255));
}

#[test]
fn a_marker_that_one_version_lacks_is_a_loss_each_way() {
    let [up, down] = steps("LoneMarker");
    assert_eq!([send(&up, 255), send(&down, 255)], [Refused(255), Refused(255)]);
    assert_eq!([send(&up, 254), send(&down, 254)], [Accepted(254), Accepted(254)]);
}
