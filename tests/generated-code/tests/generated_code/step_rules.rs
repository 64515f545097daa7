//! What a step's rule vouches for, and what it does not.

use generated_code::hard::{mast_v0, mast_v1, Jar, Mast, MastV0, MastV1, Pot};
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::Encoding;

#[test]
fn an_expression_does_not_hide_the_loss_of_a_later_step() {
    let metre = MastV0 { height: 1.0, ..Default::default() };
    assert_eq!(metre.try_translate::<MastV1>().unwrap().height, 100.0);
    assert_eq!(metre.try_translate::<Mast>().unwrap_err().field, "height");
}

#[test]
fn a_map_of_the_marker_says_nothing_of_the_unit() {
    let reach = |reach| MastV0 { reach, ..Default::default() }.try_translate::<MastV1>();
    assert_eq!(reach(f32::NAN).unwrap().reach, -1.0);
    assert_eq!(reach(5.0).unwrap_err().field, "reach");
}

#[test]
fn a_mapped_flag_moves_in_company_too() {
    let old = MastV0 { lamps: mast_v0::Lamp::A | mast_v0::Lamp::C, ..Default::default() };
    let new: MastV1 = old.try_translate().unwrap();
    assert_eq!(new.lamps, mast_v1::Lamp::B | mast_v1::Lamp::C);
    assert_eq!(new.try_translate::<MastV0>().unwrap().lamps, old.lamps);
}

#[test]
fn a_step_to_the_newest_takes_the_place_of_the_way_through_others() {
    let (jar, mut bytes) = (Jar { timestamp: 0, level: 7 }, [0; Jar::UORB_SIZE]);
    jar.to_uorb(&mut bytes).unwrap();
    let pot = Pot { timestamp: 0, level: 7, way: 2 };
    assert_eq!((jar.translate(), Pot::decode_version(0, Encoding::Uorb, &bytes)), (pot, Ok(pot)));
}
