//! Each flight's log, read with the bindings of its firmware.

use uorbgen_ulog::Log;

use super::bindings;
use super::fields::Remarks;
use crate::in_corpus;

/// The counts of topics' instances and of records are pyulog's.
#[test]
fn every_record_is_read_and_is_valid() {
    let counts = bindings::all().map(|bindings| {
        let path = in_corpus(&format!("px4/real/{}/flight.ulg", bindings.release));
        let topics = Log::open(&path).unwrap().topics().map(Result::unwrap);
        let topics: Vec<_> = topics.filter(|topic| topic.records > 0).collect();
        let mut records = Log::open(&path).unwrap().select();
        for topic in &topics {
            let mut logged = bindings.logged.iter();
            let message = logged.find(|own| own.descriptor.topics.contains(&topic.name.as_str()));
            let message = message.unwrap_or_else(|| panic!("no message on {}", topic.name));
            (message.add)(&mut records, &topic.name, topic.instance).unwrap();
        }
        let mut remarks = Remarks::default();
        let count = records.map(|record| remarks.add(&record.unwrap())).count();
        remarks.assert_expected(bindings.release);
        (topics.len(), count)
    });
    assert_eq!(counts, [(82, 6186), (81, 7198), (87, 7423), (85, 6710), (87, 7023)]);
}
