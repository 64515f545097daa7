//! Files that are no log, cut, damaged or appended to, and sources that misbehave.

use std::io::{self, Read};

use px4_bindings::VehicleCommandAck;
use uorbgen_ulog::{Error, Log};

use crate::writer::{APPENDED_OFFSETS_AT, INCOMPATIBLE_FLAGS_AT, Writer};
use crate::{ACK, ACK_FIELDS, ack, acks, open, story};

fn cut(offset: u64, end: u64) -> String {
    format!("the log is cut short at byte {end}; its last whole record ends at byte {offset}")
}

fn damage(offset: u64, problem: &str, resumed: u64) -> String {
    format!("the log is damaged at byte {offset}: {problem}; reading can go on at byte {resumed}")
}

#[test]
fn what_is_no_log_is_called_so() {
    for bytes in [&b""[..], b"ULog", b"uint64 timestamp\nuint8 result\n"] {
        let error = Log::new(bytes).unwrap_err();
        assert_eq!(error.to_string(), "this is no flight log: it lacks the ULog header");
    }
    for path in ["no/such.ulg", "src"] {
        assert!(Log::open(path).unwrap_err().to_string().starts_with(&format!("{path}: ")));
    }
}

#[test]
fn a_cut_is_told_after_the_last_whole_record() {
    let (whole, log) = (acks(&[1, 2]).end(), acks(&[1, 2, 3]).cut(4));
    assert_eq!(story(&log), ["1", "2", &cut(whole, log.end())]);
}

#[test]
fn appended_data_follows_records_that_break_off() {
    let first = acks(&[1, 2]).cut(5);
    let log = first.clone().append(0).data(0, &ack(3)).append(1).data(0, &ack(4));
    assert_eq!(story(&log), ["1", "3", "4", &cut(acks(&[1]).end(), first.end())]);
    assert_eq!(story(&acks(&[1]).append(0).data(0, &ack(2)).append(1)), ["1", "2"]);
}

#[test]
fn appended_data_that_is_not_there_is_a_cut() {
    let log = acks(&[1, 2]).append(0).cut(ack(2).len() + 5);
    assert_eq!(story(&log), ["1", &cut(log.end(), log.end())]);
}

#[test]
fn the_flags_are_checked() {
    let mut log = acks(&[1]).append(0);
    log.bytes[APPENDED_OFFSETS_AT] = 20;
    assert!(story(&log)[0].contains("the offsets of appended data lead backwards"));
    log.bytes[INCOMPATIBLE_FLAGS_AT] = 0;
    assert_eq!(story(&log), ["1"]);
    log.bytes[INCOMPATIBLE_FLAGS_AT] = 5;
    assert_eq!(story(&log), ["the log needs a newer reader: it has the incompatible flags 0x4"]);
}

#[test]
fn old_logs_lack_flags_and_new_ones_have_other_records() {
    let log = Writer::new().cut(43).format(ACK, ACK_FIELDS).record(b'P', &[]).announce(9, ACK, 0);
    assert_eq!(story(&log.record(b'Z', &[7; 65_535]).data(9, &ack(1))), ["1"]);
}

#[test]
fn a_record_may_keep_its_tail_padding() {
    assert_eq!(story(&acks(&[]).data(0, &[ack(1), vec![0; 5]].concat())), ["1"]);
}

#[test]
fn reading_goes_on_at_the_next_sync_record() {
    let start = acks(&[1]);
    let faults = [
        (start.clone().raw(&[0xff; 9]), "0xff is no kind of record"),
        (start.clone().data(0, &[0; 10]), "a record has 10 bytes, and its format 11"),
        (start.clone().data(0, &[0; 17]), "a record has 17 bytes, and its format 11"),
        (start.clone().record(b'A', &[]), "a record has an impossible size"),
    ];
    for (log, problem) in faults {
        let skipped = log.data(0, &ack(2));
        let told = damage(start.end(), problem, skipped.end());
        assert_eq!(story(&skipped.clone().sync().data(0, &ack(3))), ["1", &told, "3"]);
        assert_eq!(story(&skipped.append(0).data(0, &ack(3))), ["1", &told, "3"]);
    }
}

#[test]
fn a_tail_of_zeros_is_told_once() {
    let told = story(&acks(&[1]).raw(&[0; 300_000]));
    assert_eq!(told.len(), 2);
    assert!(told[1].ends_with("0x00 is no kind of record; nothing after it can be read"));
}

#[test]
fn an_id_means_one_topic_until_it_is_removed() {
    let start = acks(&[1]);
    let stray = start.clone().data(5, &ack(2));
    let problem = "the id 5 belongs to no topic, so all its records are skipped";
    let told = damage(start.end(), problem, stray.end());
    assert_eq!(story(&stray.data(5, &ack(3)).data(0, &ack(4))), ["1", &told, "4"]);

    let twice = story(&start.clone().announce(0, ACK, 1).data(0, &ack(2)));
    assert!(twice.len() == 2 && twice[1].contains("the id 0 is given to a second topic"));

    let moved = start.record(b'R', &[0, 0]).announce(0, ACK, 1).announce(1, ACK, 0);
    assert_eq!(story(&moved.data(0, &ack(2)).data(1, &ack(3))), ["1", "3"]);
}

/// Gives one byte at a time, is interrupted in between, and fails in the end.
struct Flaky<'a> {
    bytes: &'a [u8],
    is_interrupted: bool,
}

impl Read for Flaky<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.is_interrupted = !self.is_interrupted;
        match (self.is_interrupted, self.bytes) {
            (true, _) => Err(io::ErrorKind::Interrupted.into()),
            (false, []) => Err(io::Error::other("unplugged")),
            (false, _) => self.bytes.read(&mut buffer[..1]),
        }
    }
}

#[test]
fn a_failure_to_read_ends_the_records() {
    let log = acks(&[1, 2]);
    let log = Log::new(Flaky { bytes: &log.bytes, is_interrupted: false }).unwrap();
    let items: Vec<_> = log.read::<VehicleCommandAck>(ACK, 0).unwrap().take(9).collect();
    assert!(matches!(items[..], [Ok(_), Ok(_), Err(Error::Io { .. })]), "{items:?}");
}

#[test]
fn a_record_is_yielded_before_the_log_has_been_read() {
    let log = acks(&[1]);
    let mut endless = log.bytes.chain(io::repeat(b'Z')).take(u64::MAX);
    let first = Log::new(&mut endless).unwrap().read::<VehicleCommandAck>(ACK, 0).unwrap().next();
    assert_eq!(first.unwrap().unwrap().timestamp, 1);
    assert!(u64::MAX - endless.limit() < 1 << 20);
}

const SWALLOWS: &str = "a record's size takes in other records";

fn resized(mut log: Writer, record: u64, end: u64) -> Writer {
    let size = u16::try_from(end - record - 3).unwrap();
    log.bytes[record as usize..][..2].copy_from_slice(&size.to_le_bytes());
    log
}

#[test]
fn a_size_that_takes_in_other_records_is_damage() {
    let formats = Writer::new().format(ACK, ACK_FIELDS).format("bad", "quad a;");
    let start = formats.announce(0, ACK, 0).announce(1, "bad", 0).announce(2, "ghost", 0);
    // Texts, unknown kinds, announcements, and data whose size no format tells.
    let records = [(b'L', 0), (b'Z', 0), (b'A', 0), (b'D', 1), (b'D', 2), (b'D', 3)];
    for (kind, id) in records {
        let before_sync = start.clone().record(kind, &[id, 0, 9, 9]).data(0, &ack(1));
        let after_sync = before_sync.clone().sync();
        let log = after_sync.clone().data(0, &ack(2)).data(0, &ack(3));
        let told = damage(start.end(), SWALLOWS, before_sync.end());
        for end in [before_sync.end(), after_sync.end(), log.end() - 1, log.end(), 40_000] {
            let log = resized(log.clone(), start.end(), end);
            assert_eq!(story(&log), [&told, "2", "3"], "{kind} {id} {end}");
            assert_eq!(story(&log.append(0).data(0, &ack(4))), [&told, "2", "3", "4"]);
        }
    }
}

#[test]
fn whole_records_at_the_end_are_not_taken_for_a_cut() {
    let told = story(&resized(acks(&[1, 2, 3]), acks(&[1]).end(), 40_000));
    assert!(told[1].ends_with(&format!("{SWALLOWS}; nothing after it can be read")), "{told:?}");
}

#[test]
fn any_flipped_bit_behind_the_kind_or_in_the_size_of_a_sync_record_is_damage() {
    let start = acks(&[1]);
    let skipped = start.clone().sync().data(0, &ack(2));
    let told = damage(start.end(), "a sync record is not as it must be", skipped.end());
    for bit in (0..16).chain(24..88) {
        let mut log = skipped.clone().sync().data(0, &ack(3));
        log.bytes[start.end() as usize + bit / 8] ^= 1 << (bit % 8);
        assert_eq!(story(&log), ["1", &told, "3"], "{bit}");
    }
}

#[test]
fn a_sound_record_may_hold_the_bytes_of_a_sync_record() {
    let sync = Writer { bytes: Vec::new() }.sync().bytes;
    assert_eq!(story(&acks(&[]).data(0, &[&ack(1)[..2], &sync].concat())).len(), 1);
    assert_eq!(story(&acks(&[]).data(0, &sync).data(0, &ack(2)))[1], "2");
}

#[test]
fn a_record_of_an_unknown_letter_is_skipped_anywhere() {
    for (kind, size) in (b'a'..=b'z').flat_map(|kind| [0, 5, 65_535].map(|size| (kind, size))) {
        let unknown = |log: Writer| log.record(kind, &vec![7; size]);
        let formats = unknown(unknown(Writer::new()).format(ACK, ACK_FIELDS));
        let log = unknown(formats.announce(0, ACK, 0).data(0, &ack(1))).data(0, &ack(2));
        assert_eq!(story(&unknown(log)), ["1", "2"], "{kind} {size}");
    }
}

#[test]
fn a_cut_within_a_lower_case_record_is_a_cut() {
    let log = acks(&[1]).record(b'x', &[7; 20]).cut(4);
    assert_eq!(story(&log), ["1", &cut(acks(&[1]).end(), log.end())]);
}

#[test]
fn damage_does_not_pass_for_a_lower_case_record() {
    let start = acks(&[1]);
    let faults = [
        (start.clone().raw(b"stray text"), "0x72 is no kind of record"),
        (start.clone().raw(&[b'x'; 40_000]), "0x78 is no kind of record"),
        (start.clone().raw(&[16, 0, b'x']), SWALLOWS),
        (
            start.clone().record(b'd', &[&[0, 0], &ack(9)[..]].concat()),
            "a data record has the kind `d`",
        ),
    ];
    for (log, problem) in faults {
        let skipped = log.data(0, &ack(2));
        let told = damage(start.end(), problem, skipped.end());
        assert_eq!(story(&skipped.sync().data(0, &ack(3))), ["1", &told, "3"]);
    }
}

#[test]
fn any_damaged_byte_in_the_header_of_a_parameter_spares_the_flight() {
    let names = ["MC_ROLL_P", "BAD_DATA_AF", "FD_ACT_EN", "ADC_BAD_FAD"];
    let mut log = Writer::new().format(ACK, ACK_FIELDS);
    let mut starts = Vec::new();
    for name in names {
        starts.push(log.bytes.len());
        log = log.parameter(name, 0x4341_0000);
    }
    let log = log.announce(0, ACK, 0).data(0, &ack(1)).sync().data(0, &ack(2));
    for at in starts.into_iter().flat_map(|start| start..start + 3) {
        for byte in 0..=u8::MAX {
            let mut log = log.clone();
            log.bytes[at] = byte;
            let told = story(&log);
            assert!(told.ends_with(&["1".into(), "2".into()]), "{at} {byte} {told:?}");
        }
    }
}

#[test]
fn damage_among_the_parameters_is_reported_and_leaves_no_wrong_value() {
    let start = Writer::new().format(ACK, ACK_FIELDS).parameter("A", 1).parameter("B", -1);
    let zeroed = start.clone().cut(2).raw(&[0; 30]);
    let log = zeroed.clone().parameter("C", 3).announce(0, ACK, 0).data(0, &ack(1));
    let problem = "0x00 is no kind of record, and the record before it may be damaged too";
    let told = damage(start.end(), problem, zeroed.end());
    assert_eq!(story(&log), [&told, "1"]);
    let summary = open(&log).summary().unwrap();
    assert_eq!(Vec::from_iter(summary.info.parameters.keys()), ["A", "C"]);
    assert_eq!(Vec::from_iter(summary.errors.iter().map(Error::to_string)), [told]);
}

#[test]
fn a_format_that_damage_cuts_short_is_not_used() {
    let start = Writer::new().format("other", "uint8_t a;uint8_t bc;");
    let log = resized(start.clone(), Writer::new().end(), start.end() - 2).format(ACK, ACK_FIELDS);
    let log = log.announce(0, ACK, 0).data(0, &ack(1));
    assert!(matches!(open(&log).plan::<VehicleCommandAck>("other"), Err(Error::NoTopic { .. })));
    assert_eq!(story(&log)[1..], ["1"]);
}
