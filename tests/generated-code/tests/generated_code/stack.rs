//! The largest and deepest message fits a thread's usual stack, even unoptimised.

use generated_code::deep::{Level31, Tree11};
use uorbgen_runtime::prelude::*;

fn on_a_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// 32 timestamps, the bytes, and a float.
const SIZE: usize = 32 * 8 + 65_000 + 4;

#[test]
fn it_decodes_and_encodes() {
    on_a_small_stack(|| {
        let sent: Vec<u8> = (0..SIZE).map(|index| (index % 251) as u8).collect();
        let mut again = vec![0; SIZE];
        Level31::from_cdr_body(&sent, ByteOrder::Little).unwrap().to_cdr_body(&mut again).unwrap();
        assert!(again == sent);
    });
}

#[test]
fn it_has_a_default_that_validates_and_prints() {
    on_a_small_stack(|| {
        let message = Level31::default();
        assert_eq!(message.validate(), Ok(()));
        assert!(format!("{message:?}").contains("0, 0], level: NaN } }"));
    });
}

#[test]
fn so_does_a_tree_of_thousands_of_fields() {
    on_a_small_stack(|| {
        let tree = Tree11::from_cdr_body(&[1; 4095 * 8], ByteOrder::Little).unwrap();
        assert_eq!((tree.right.left.timestamp, tree.validate()), (0x0101_0101_0101_0101, Ok(())));
    });
}
