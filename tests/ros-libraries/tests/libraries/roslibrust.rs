use ros_libraries::TrajectorySetpoint;
use ros_libraries::topics::to_vehicle;
use roslibrust_common::{Publish, RosMessageType, Subscribe, TopicProvider};

use crate::{SETPOINT_HASH, SETPOINT_TYPE, assert_is_the_setpoint, setpoint};

#[tokio::test]
async fn a_message_goes_from_a_publisher_to_a_subscriber() {
    let ros = roslibrust_mock::MockRos::new();
    let name = to_vehicle::TRAJECTORY_SETPOINT.ros_name().to_string();
    let mut subscriber = ros.subscribe::<TrajectorySetpoint>(name.as_str()).await.unwrap();
    let publisher = ros.advertise::<TrajectorySetpoint>(name.as_str()).await.unwrap();
    publisher.publish(&setpoint()).await.unwrap();
    assert_is_the_setpoint(subscriber.next().await.unwrap());
}

#[test]
fn its_back_ends_get_the_type_that_px4_has() {
    let description = TrajectorySetpoint::DESCRIPTION;
    let hash = description.ros2_hash.map(|byte| format!("{byte:02x}")).concat();
    assert_eq!((description.ros2_type_name, hash.as_str()), (SETPOINT_TYPE, SETPOINT_HASH));
    assert_eq!(description.ros_type_name, "px4_msgs/TrajectorySetpoint");
}
