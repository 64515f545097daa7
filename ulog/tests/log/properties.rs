//! Seeded logs, cut at every byte and damaged at random.

use fastrand::Rng;
use px4_bindings::{BatteryStatus, PositionSetpointTriplet, VehicleCommandAck};
use uorbgen_ulog::{Error, Log, OnLoss};

use crate::writer::Writer;
use crate::{ACK, ACK_FIELDS, ack};

const TRIPLET: &str = "position_setpoint_triplet";

struct Flight {
    log: Writer,
    /// Where each record ends, from the announcement of the acks on.
    ends: Vec<u64>,
    /// Where each ack ends, which is also its timestamp.
    acks: Vec<u64>,
    /// Where each sync record starts.
    syncs: Vec<u64>,
}

fn flight(rng: &mut Rng, records: usize) -> Flight {
    let mut log = Writer::new()
        .format(ACK, ACK_FIELDS)
        .format("battery_status", "uint64_t timestamp;double[3] voltage_cell_v;int32_t faults;")
        .format(TRIPLET, "uint64_t timestamp;point current;point next;")
        .format("point", "float lat;int16_t type;uint8_t[2] _padding0;")
        .announce(0, ACK, 0);
    let (mut ends, mut acks, mut syncs) = (vec![log.end()], vec![], vec![]);
    for index in 0..records {
        let (start, noise) = (log.end(), Vec::from_iter((0..36).map(|_| rng.u8(..))));
        log = match (index, rng.u8(..6)) {
            (0, _) => log.announce(1, "battery_status", 0),
            (1, _) => log.announce(2, TRIPLET, 0),
            (_, 0) => log.data(1, &noise),
            (_, 1) => log.data(2, &noise[..24]),
            (_, 2) => log.record(b'L', &noise[..rng.usize(9..36)]),
            (_, 3) => {
                syncs.push(start);
                log.sync()
            }
            _ => {
                acks.push(start + 16);
                log.data(0, &ack(start + 16))
            }
        };
        ends.push(log.end());
    }
    Flight { log, ends, acks, syncs }
}

/// The timestamps of the acks, and the errors. The other topics are decoded too.
fn read(bytes: &[u8]) -> (Vec<u64>, Vec<Error>) {
    let mut records = match Log::new(bytes) {
        Ok(log) => log.on_loss(OnLoss::Allow).select(),
        Err(error) => return (vec![], vec![error]),
    };
    let added = [
        records.add(ACK, 0, |ack: VehicleCommandAck| Some(ack.timestamp)),
        records.add("battery_status", 0, |_: BatteryStatus| None),
        records.add(TRIPLET, 0, |_: PositionSetpointTriplet| None),
    ];
    let (mut times, mut errors) =
        (vec![], Vec::from_iter(added.into_iter().filter_map(Result::err)));
    for (index, item) in records.enumerate() {
        assert!(index < bytes.len(), "the records do not end");
        match item {
            Ok(time) => times.extend(time),
            Err(error) => errors.push(error),
        }
    }
    (times, errors)
}

#[test]
fn a_log_cut_anywhere_yields_its_whole_records_and_says_where() {
    for seed in 0..3 {
        let Flight { log, ends, acks, .. } = flight(&mut Rng::with_seed(seed), 40);
        for length in 0..=log.end() {
            let (times, errors) = read(&log.bytes[..length as usize]);
            assert_eq!(
                times,
                acks[..acks.partition_point(|&end| end <= length)],
                "{seed} {length}"
            );
            match ends.iter().rfind(|&&end| end <= length) {
                Some(&whole) if whole < length => assert!(
                    matches!(errors[0], Error::CutShort { offset, end, .. } if [offset, end] == [whole, length])
                ),
                _ => assert_eq!(errors.is_empty(), length >= ends[2], "{seed} {length}"),
            }
        }
    }
}

#[test]
fn a_log_larger_than_the_buffer_loses_nothing() {
    let Flight { log, acks, .. } = flight(&mut Rng::with_seed(0), 30_000);
    let (times, errors) = read(&log.bytes);
    assert!(times == acks && errors.is_empty(), "{errors:?}");
}

#[test]
fn junk_between_records_is_told_and_costs_only_those_before_the_next_sync() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let Flight { mut log, ends, mut acks, syncs } = flight(rng, 60);
        let at = ends[rng.usize(2..ends.len())];
        let junk: Vec<_> = (0..rng.usize(3..200)).map(|_| rng.u8(b'Z' + 1..)).collect();
        log.bytes.splice(at as usize..at as usize, junk);
        let sync = syncs.into_iter().find(|&start| start >= at).unwrap_or(u64::MAX);
        acks.retain(|&end| end <= at || end > sync);
        let (times, errors) = read(&log.bytes);
        assert_eq!(times, acks, "{seed}");
        assert!(matches!(errors[..], [Error::Damaged { offset, .. }] if offset == at), "{seed}");
    }
}

#[test]
fn no_damage_panics_or_spoils_the_records_before_it() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let Flight { log: Writer { mut bytes }, ends, acks, .. } = flight(rng, 20);
        let mut first = bytes.len();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..bytes.len());
            let span = at..bytes.len().min(at + rng.usize(1..20));
            match rng.u8(..5) {
                0 => bytes[at] ^= 1 << rng.u8(..8),
                1 => bytes[at] = rng.choice(*b"ABDFR019[];: \0").unwrap(),
                2 => rng.fill(&mut bytes[span]),
                3 => _ = bytes.drain(span),
                _ => _ = bytes.splice(at..at, bytes[span].to_vec()),
            }
            first = first.min(at);
        }
        let (times, _) = read(&bytes);
        if first as u64 >= ends[0] {
            let intact = &acks[..acks.partition_point(|&end| end <= first as u64)];
            assert!(times.starts_with(intact), "{seed}");
        }
        let listed = Log::new(&bytes[..]).map_or(0, |log| log.topics().count());
        assert!(listed < bytes.len(), "{seed}");
    }
}
