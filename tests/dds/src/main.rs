use std::time::Duration;

use px4_bindings::TrajectorySetpoint;
use rustdds::policy::Reliability;
use rustdds::{DomainParticipant, QosPolicyBuilder, TopicKind};
use uorbgen_runtime::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let qos = QosPolicyBuilder::new().reliability(Reliability::BestEffort).build();
    let (name, type_name) =
        (TrajectorySetpoint::DDS_TOPICS[0].input, TrajectorySetpoint::DDS_TYPE_NAME);
    let topic = |participant: &DomainParticipant| {
        participant.create_topic(name.into(), type_name.into(), &qos, TopicKind::NoKey)
    };

    // The second participant stands in for the vehicle.
    let (companion, vehicle) = (DomainParticipant::new(0)?, DomainParticipant::new(0)?);
    let publisher = companion.create_publisher(&qos)?;
    let writer = publisher.create_datawriter_no_key_cdr(&topic(&companion)?, None)?;
    let subscriber = vehicle.create_subscriber(&qos)?;
    let mut reader =
        subscriber.create_datareader_no_key_cdr::<TrajectorySetpoint>(&topic(&vehicle)?, None)?;

    // Five metres up. Everything else is NaN, which leaves it uncontrolled.
    let hover = TrajectorySetpoint { position: [0.0, 0.0, -5.0], ..Default::default() };
    // Samples are lost until the two have discovered each other.
    for _ in 0..300 {
        writer.write(hover, None)?;
        std::thread::sleep(Duration::from_millis(100));
        if let Some(sample) = reader.take_next_sample()? {
            let received = sample.value();
            println!("{name} as {type_name}: {:?} {:?}", received.position(), received.yaw());
            return Ok(());
        }
    }
    Err("nothing arrived".into())
}
