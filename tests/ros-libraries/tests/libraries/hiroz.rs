use std::time::Duration;

use hiroz::Builder;
use hiroz::context::ZContextBuilder;
use ros_libraries::TrajectorySetpoint;
use uorbgen_runtime::Message;
use zenoh::{Config, Wait};

use crate::{SETPOINT_HASH, SETPOINT_TYPE, assert_is_the_setpoint, setpoint};

const PATIENCE: Duration = Duration::from_millis(100);
const TRIES: usize = 100;

/// The other end is plain Zenoh, with keys and payloads as PX4 has them.
#[test]
fn a_message_goes_to_px4_and_comes_from_it() {
    let config = r#"{
        mode: "router",
        listen: { endpoints: ["tcp/127.0.0.1:17447"] },
        scouting: { multicast: { enabled: false } },
    }"#;
    let px4 = zenoh::open(Config::from_json5(config).unwrap()).wait().unwrap();
    let key =
        |way| format!("0/fmu/{way}/trajectory_setpoint/{SETPOINT_TYPE}/RIHS01_{SETPOINT_HASH}");
    let inbox = px4.declare_subscriber(key("in")).wait().unwrap();

    let context = ZContextBuilder::default().with_mode("client").disable_multicast_scouting();
    let context = context.with_connect_endpoints(["tcp/127.0.0.1:17447"]).build().unwrap();
    let node = context.create_node("companion").build().unwrap();
    let publisher = node.create_pub::<TrajectorySetpoint>("/fmu/in/trajectory_setpoint");
    let subscriber = node.create_sub::<TrajectorySetpoint>("/fmu/out/trajectory_setpoint");
    let (publisher, subscriber) = (publisher.build().unwrap(), subscriber.build().unwrap());

    let sample = (0..TRIES).find_map(|_| {
        publisher.publish(&setpoint()).unwrap();
        inbox.recv_timeout(PATIENCE).unwrap()
    });
    let mut payload = sample.expect("nothing came from hiroz").payload().to_bytes().into_owned();
    assert_is_the_setpoint(TrajectorySetpoint::from_cdr(&payload).unwrap());

    // PX4 sends spare bytes after the message.
    payload.extend([0xaa; 24]);
    let received = (0..TRIES).find_map(|_| {
        px4.put(key("out"), payload.as_slice()).wait().unwrap();
        subscriber.recv_timeout(PATIENCE).ok()
    });
    assert_is_the_setpoint(received.expect("nothing reached hiroz"));
}
