//! The CDR codec beside cdr-encoding, on the same structs.

use std::hint::black_box;

use byteorder::LittleEndian;
use px4_bindings::topics::from_vehicle::VEHICLE_STATUS;
use px4_bindings::vehicle_command::cmd;
use px4_bindings::vehicle_odometry::{PoseFrame, VelocityFrame};
use px4_bindings::vehicle_status::NavigationState;
use px4_bindings::{VehicleOdometry, VehicleStatus, firmwares};
use serde::Serialize;
use serde::de::DeserializeOwned;
use uorbgen_bench::{Fallible, race, row};
use uorbgen_runtime::prelude::*;

const CALLS: u32 = 200_000;
const ROUNDS: usize = 51;
const PEER: &str = "cdr-encoding";

fn main() -> Fallible {
    let label =
        if std::env::args().nth(1).as_deref() == Some("lto") { "fat LTO" } else { "no LTO" };
    let odometry = VehicleOdometry {
        timestamp: 1_234_567,
        pose_frame: PoseFrame::Ned,
        position: [1.0, 2.0, -3.0],
        velocity_frame: VelocityFrame::BodyFrd,
        ..Default::default()
    };
    let route =
        Route { source_system: 1, source_component: 191, target_system: 1, target_component: 1 };
    measure(&odometry, label)?;
    measure(&cmd::NavTakeoff::new().with_altitude(30.0).build(route, 1_234_567)?, label)?;
    translated_status(label)
}

/// The status of 1.16 through its translation, beside our own.
fn translated_status(label: &str) -> Fallible {
    let (ours, theirs) = (VEHICLE_STATUS, VEHICLE_STATUS.on(firmwares::V1_16)?);
    let mut buffer = Aligned([0; 256]);
    // Up to this field the two layouts agree, and the rest is 0 in both.
    let status = VehicleStatus { nav_state: NavigationState::Offboard, ..Default::default() };
    let length = status.to_cdr(&mut buffer.0)?;
    let own_bytes = &buffer.0[..length];
    let mut lengths = (0..buffer.0.len()).map(|length| &buffer.0[..length]);
    let old_bytes = lengths.find(|bytes| theirs.decode(bytes).is_ok()).ok_or("no length fits")?;
    assert_eq!(theirs.decode(old_bytes)?.nav_state, status.nav_state);
    let [translated, own] = per_call([
        &mut repeated(|| _ = black_box(&black_box(&theirs).decode(black_box(old_bytes)))),
        &mut repeated(|| _ = black_box(&ours.decode(black_box(own_bytes)))),
    ]);
    row(&format!("Decode VehicleStatus of 1.16, {label}"), translated, "our own", own);
    Ok(())
}

/// A value that happens to cross a page takes several times as long to move.
#[repr(align(256))]
struct Aligned<T>(T);

fn repeated(mut call: impl FnMut()) -> impl FnMut() {
    move || (0..CALLS).for_each(|_| call())
}

fn per_call<const N: usize>(contenders: [&mut dyn FnMut(); N]) -> [f64; N] {
    race(ROUNDS, contenders).map(|time| time.as_secs_f64() / f64::from(CALLS))
}

fn measure<M: Message + Serialize + DeserializeOwned>(message: &M, label: &str) -> Fallible {
    let message = &Aligned(*message).0;
    let mut buffers = [const { Aligned([0; 256]) }; 4];
    let [bytes, a, b, c] = buffers.each_mut().map(|buffer| &mut buffer.0[..M::CDR_SIZE]);
    bytes.copy_from_slice(&cdr_encoding::to_vec::<_, LittleEndian>(message)?);
    let bytes = &*bytes;
    let mut memcpy = repeated(|| black_box(&mut c[..]).copy_from_slice(black_box(bytes)));
    let [ours, peer, copy] = per_call([
        &mut repeated(|| _ = black_box(&M::from_cdr_body(black_box(bytes), ByteOrder::Little))),
        &mut repeated(|| {
            _ = black_box(&cdr_encoding::from_bytes::<M, LittleEndian>(black_box(bytes)))
        }),
        &mut memcpy,
    ]);
    let work = format!("Decode {}, {label}", M::NAME);
    row(&work, ours, PEER, peer);
    row(&work, ours, "memcpy", copy);

    let [ours, peer, copy] = per_call([
        &mut repeated(|| {
            _ = black_box(black_box(message).to_cdr_body(black_box(&mut a[..])).is_ok())
        }),
        &mut repeated(|| {
            let result = cdr_encoding::to_writer::<_, LittleEndian, _>(
                black_box(&mut b[..]),
                black_box(message),
            );
            black_box(result.is_ok());
        }),
        &mut memcpy,
    ]);
    drop(memcpy);
    assert!(a == bytes && b == bytes && c == bytes, "the contenders did different work");
    let work = format!("Encode {}, {label}", M::NAME);
    row(&work, ours, PEER, peer);
    row(&work, ours, "memcpy", copy);
    Ok(())
}
