//! Scales, gathered arrays, and changes of meaning, with results that are worked out on paper.

use generated_code::hard::{
    lever, lever_v0, Anemometer, AnemometerV0, Hoist, HoistV0, Lever, LeverV0, Plumb, PlumbV0,
    Pose, PoseV0, Sounder, SounderV0, Throttle, ThrottleV0,
};
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::support::translate_strictly;

#[test]
fn an_expression_keeps_no_value_as_no_value() {
    let new: Anemometer =
        AnemometerV0 { speed: -1.0, ..Default::default() }.try_translate().unwrap();
    assert_eq!(new.speed(), None);
    assert_eq!(new.try_translate::<AnemometerV0>().unwrap().speed(), None);
    let new: Anemometer = AnemometerV0 { speed: 10.0, ..Default::default() }.translate();
    assert_eq!(new.speed, 36.0);
}

#[test]
fn rounding_in_a_conversion_is_no_loss() {
    for speed in (0..10_000u16).map(|step| f32::from(step) / 100.0) {
        let old = AnemometerV0 { speed, gust: speed, ..Default::default() };
        let new = Anemometer { speed, gust: speed, ..Default::default() };
        assert!(old.try_translate::<Anemometer>().is_ok(), "{speed} m/s");
        assert!(new.try_translate::<AnemometerV0>().is_ok(), "{speed} km/h");
    }
}

#[test]
fn a_scale_holds_both_ways_and_keeps_the_marker() {
    let up = |depth| SounderV0 { depth, ..Default::default() }.try_translate::<Sounder>().unwrap();
    assert_eq!([up(250).depth(), up(65535).depth()], [Some(2.5), None]);

    let down = |depth| Sounder { depth, ..up(0) }.try_translate::<SounderV0>();
    assert_eq!([2.5, 2.504, f32::NAN].map(|depth| down(depth).unwrap().depth), [250, 250, 65535]);
    assert_eq!([700.0, -1.0].map(|depth| down(depth).unwrap_err().field), ["depth"; 2]);
}

#[test]
fn an_offset_is_added_on_the_way_up_and_taken_off_on_the_way_down() {
    let new: Sounder = SounderV0 { heat: 300.0, ..Default::default() }.try_translate().unwrap();
    assert_eq!(new.heat, 26.85);
    assert_eq!(Sounder { heat: 0.0, ..new }.translate::<SounderV0>().heat, 273.15);
}

#[test]
fn a_wide_integer_is_scaled_to_its_last_digit() {
    let old = SounderV0 { since: 1_766_000_000_123_457, ..Default::default() };
    let new: Sounder = old.try_translate().unwrap();
    assert_eq!(new.since, 1_766_000_000_123_457_000);
    let back = |since| Sounder { since, ..new }.translate::<SounderV0>().since;
    assert_eq!([back(1499), back(1500)], [1, 2]);
}

#[test]
fn rounding_does_not_excuse_a_value_that_comes_back_as_another() {
    let old = SounderV0 { since: 5, ..Default::default() };
    assert_eq!(old.try_translate::<Sounder>().unwrap_err().field, "since");
}

#[test]
fn a_marker_that_no_float32_holds_exactly_stays_a_marker() {
    let new: Sounder = SounderV0 { noise: 0.1, ..Default::default() }.try_translate().unwrap();
    assert_eq!((new.noise, new.noise()), (0.1, None));
}

#[test]
fn two_spellings_of_a_unit_are_one() {
    let old = SounderV0 { volume: 5.0, ..Default::default() };
    assert_eq!(old.try_translate::<Sounder>().unwrap().volume, 5.0);
}

#[test]
fn a_map_does_not_vouch_for_the_unit() {
    let old = HoistV0 { height: 250, ..Default::default() };
    assert_eq!(old.try_translate::<Hoist>().unwrap_err().field, "height");
}

#[test]
fn a_reused_number_is_kept_refused_or_unrecognized() {
    let land = LeverV0 { state: lever_v0::State::Land, ..Default::default() };
    assert_eq!(land.translate::<Lever>().state, lever::State::Kill);
    assert_eq!(land.try_translate::<Lever>().unwrap_err().field, "state");
    assert_eq!(translate_strictly::<_, Lever>(&land).state.name(), None);

    let old = LeverV0 { state: lever_v0::State::Old, ..land };
    assert_eq!(translate_strictly::<_, Lever>(&old).state, lever::State::Idle);
}

#[test]
fn the_strict_reading_changes_only_the_element_that_would_be_misread() {
    let old = LeverV0 { earlier: [7.into(), lever_v0::State::Land], ..Default::default() };
    assert_eq!(translate_strictly::<_, Lever>(&old).earlier.map(u8::from), [7, 255]);
}

#[test]
fn the_strict_reading_raises_no_other_flag() {
    let old = LeverV0 { lamps: lever_v0::Lamp::RED | lever_v0::Lamp::BLUE, ..Default::default() };
    assert_eq!(old.translate::<Lever>().lamps, lever::Lamp::RED | lever::Lamp::GREEN);
    assert_eq!(translate_strictly::<_, Lever>(&old).lamps.bits(), 0b1000_0001);
}

#[test]
fn only_the_first_element_of_a_first_only_array_is_a_marker() {
    let up = |q| PoseV0 { q, ..Default::default() }.try_translate::<Pose>().unwrap();
    assert_eq!(up([1.0, 0.0, 0.0, 0.0]).q, [1.0, 0.0, 0.0, 0.0]);
    assert!(up([0.0, 1.0, 0.0, 0.0]).q[0].is_nan());
}

#[test]
fn scalars_are_gathered_and_taken_apart_again() {
    let old = PoseV0 { x: 150, y: -1, probes: [1.0, 2.0, 3.0], ..Default::default() };
    let new: Pose = old.try_translate().unwrap();
    assert_eq!(
        new.position.map(|own| Some(own).filter(|own| !own.is_nan())),
        [Some(1.5), None, None]
    );
    assert_eq!(new.last_probe, 3.0);

    let back: PoseV0 = Pose { position: [f32::NAN, 2.0, f32::NAN], ..new }.try_translate().unwrap();
    assert_eq!((back.x, back.y), (-1, 200));
    let loss = Pose { position: [1.0, 2.0, 3.0], ..new }.try_translate::<PoseV0>().unwrap_err();
    assert_eq!(loss.path.to_string(), "Pose.position[2]");
}

#[test]
fn a_change_that_a_version_between_hides_is_a_loss() {
    let unset = PlumbV0::default();
    let lost = |old: PlumbV0| old.try_translate::<Plumb>().err().map(|loss| loss.field);
    assert_eq!(lost(unset), None);
    assert_eq!(lost(PlumbV0 { depth: 250.0, ..unset }), Some("depth"));
    assert_eq!(lost(PlumbV0 { north: 1.0, ..unset }), Some("north"));
}

#[test]
fn a_fraction_is_no_percentage_and_a_narrower_range_refuses_what_it_leaves_out() {
    let unset = ThrottleV0::default();
    let lost = |old: ThrottleV0| old.try_translate::<Throttle>().err().map(|loss| loss.field);
    assert_eq!(lost(ThrottleV0 { share: 0.5, ..unset }), Some("share"));
    let gears = [5, 6, 9, 10].map(|gear| lost(ThrottleV0 { gear, ..unset }));
    assert_eq!(gears, [None, Some("gear"), Some("gear"), None]);
}
