use std::thread::sleep;
use std::time::Duration;

use ros_libraries::VehicleCommandAck;
use ros_libraries::services::{VehicleCommandRequest as Request, VehicleCommandResponse as Reply};
use ros_libraries::vehicle_command::cmd;
use ros2_client::{
    Context, Name, Node, NodeName, NodeOptions, QosProfile, ServiceMapping, ServiceTypeName,
};
use uorbgen_runtime::prelude::*;

/// Makes a node with a context of its own, so that a call between nodes goes through DDS.
fn node(name: &str) -> Node {
    Context::new().unwrap().new_node(NodeName::new("/", name).unwrap(), NodeOptions::new()).unwrap()
}

#[test]
fn a_command_goes_through_a_service() {
    let (mut vehicle, mut companion) = (node("vehicle"), node("companion"));
    // No vehicle has this name, in case the test is run on a network.
    let name = Name::new("/uorbgen_test", "vehicle_command").unwrap();
    let type_name = ServiceTypeName::new("px4_msgs", "VehicleCommand");
    let (mapping, qos) = (ServiceMapping::Enhanced, QosProfile::publisher_default);
    let server =
        vehicle.create_server::<Request, Reply>(mapping, &name, &type_name, qos(), qos()).unwrap();
    let client = companion
        .create_client::<Request, Reply>(mapping, &name, &type_name, qos(), qos())
        .unwrap();

    let request = cmd::NavLand::new().build(Route::from_companion(7), 0).unwrap();
    // A request that is sent before discovery has finished is lost, so the test repeats it.
    let reply = (0..300).find_map(|_| {
        client.send_request(Request { request }).unwrap();
        sleep(Duration::from_millis(100));
        while let Some((id, Request { request })) = server.receive_request().unwrap() {
            let (command, target_system) = (request.command, request.source_system);
            let reply = VehicleCommandAck { command, target_system, ..Default::default() };
            server.send_response(id, Reply { reply }).unwrap();
        }
        client.receive_response().unwrap()
    });
    let (_, Reply { reply }) = reply.expect("no reply came");
    assert_eq!((reply.command.raw(), reply.target_system), (21, 7));
}
