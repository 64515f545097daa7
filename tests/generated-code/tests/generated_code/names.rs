//! Names that collide with Rust's or with our own.

use generated_code::hard::{self, Keywords};
use uorbgen_runtime::prelude::*;

#[test]
fn keywords_are_escaped_in_rust_and_nowhere_else() {
    let message = Keywords { r#type: 1, r#gen: 2, self__: 3, crate_: 4, self_: 5, ..Message::ZERO };
    let json = serde_json::to_value(message).unwrap();
    assert_eq!(
        ["type", "gen", "self", "crate", "self_"].map(|name| json[name].as_u64().unwrap()),
        [1, 2, 3, 4, 5]
    );
    assert!(Keywords::ULOG_FORMAT.contains("uint8_t type;uint8_t gen;uint8_t self;uint8_t crate;"));

    let lines = "uint64 timestamp\nuint8 type\nuint8 gen\nuint8 self\nuint8 crate\nuint8 self_\n\
                 float32 validate\nfloat32 async\nuint8 new\nuint8 len\nuint8 a__b\n";
    let fnv = lines
        .bytes()
        .fold(2_166_136_261_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(16_777_619));
    assert_eq!(<Keywords as Message>::HASH, fnv);
}

#[test]
fn constants_keep_their_names_and_accessors_give_way() {
    assert_eq!([Keywords::ZERO, Keywords::HASH, Keywords::Self_, Keywords::lower], [7, 8, 9, 10]);
    let message = Keywords { validate: 1.5, ..Default::default() };
    assert_eq!(message.validate_(), Some(1.5));
    assert_eq!(message.validate(), Ok(()));
    assert_eq!(message.r#async(), None);
}

#[test]
fn messages_may_be_named_like_the_prelude() {
    let option = hard::Option::default();
    assert_eq!(option.value(), None);
    assert_eq!(option.result.ok, hard::result::Ok::None);
    assert_eq!(option.result.core.default, hard::core::Default::B);
    assert_eq!(
        [hard::Self_::NAME, hard::mod_::Mod::NAME, hard::u8::U8::NAME],
        ["Self", "Mod", "U8"]
    );
}

#[test]
fn an_enum_named_like_its_message_gets_a_suffix() {
    assert_eq!(hard::Mode::ZERO.mode, hard::mode::ModeKind::Idle);
}

#[test]
fn a_constant_belongs_to_the_longest_prefix_and_counters_to_none() {
    use hard::mode::{ModeKind, ModeSlot};
    assert_eq!(ModeKind::MEMBERS, [ModeKind::Idle, ModeKind::Run]);
    assert_eq!(ModeSlot::MEMBERS, [ModeSlot::Slot1, ModeSlot::Max]);
    assert_eq!(hard::Mode::MODE_COUNT, 2);
}
