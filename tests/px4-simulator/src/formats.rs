//! The firmware check, and the same question for every topic of the bindings.

use std::time::{Duration, Instant};

use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::{MessageFormatRequest, MessageFormatResponse, REGISTRY};
use rustdds::QosPolicies;
use uorbgen_runtime::bridge::{FirmwareCheck, FormatRequest};

use crate::Fallible;
use crate::dds::{Dds, wait_for};

const RESEND_INTERVAL: Duration = Duration::from_millis(300);

/// Prints a line for each uORB topic, which says how the vehicle's hash compares with ours.
pub fn check() -> Fallible {
    let dds = Dds::new(QosPolicies::builder().best_effort().build())?;
    let (asking, answering) =
        (to_vehicle::MESSAGE_FORMAT_REQUEST, from_vehicle::MESSAGE_FORMAT_RESPONSE);
    let mut answers =
        dds.reader::<MessageFormatResponse>(answering.dds_name(), answering.type_name())?;
    let questions = dds.writer::<MessageFormatRequest>(asking.dds_name(), asking.type_name())?;

    let mut check = FirmwareCheck::new([
        &from_vehicle::VEHICLE_STATUS,
        &from_vehicle::VEHICLE_COMMAND_ACK,
        &to_vehicle::VEHICLE_COMMAND,
        &to_vehicle::VEHICLE_VISUAL_ODOMETRY,
    ]);
    let clock = Instant::now();
    wait_for("the firmware check", || {
        answers.into_iterator()?.for_each(|answer| check.on_response(&answer));
        if let Some(question) = check.poll(clock.elapsed()) {
            questions.write(question, None)?;
        }
        Ok(check.outcome().transpose()?)
    })?;

    for message in REGISTRY.messages().filter(|message| !message.is_historic) {
        for topic in message.topics {
            let question = MessageFormatRequest::asking_for(topic).ok_or("a topic is too long")?;
            let mut next_send = Instant::now();
            let answer = wait_for(&format!("the hash of {topic}"), || {
                if Instant::now() >= next_send {
                    questions.write(question, None)?;
                    next_send += RESEND_INTERVAL;
                }
                Ok(answers.into_iterator()?.find(|answer| answer.topic_name == question.topic_name))
            })?;
            let verdict = match answer.success {
                true if answer.message_hash == message.hash => "same",
                true => "different",
                false => "unknown",
            };
            println!("{topic} {verdict}");
        }
    }
    Ok(())
}
