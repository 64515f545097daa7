# The package px4_msgs, from the repository's own definitions in REPOSITORY.
cmake_minimum_required(VERSION 3.20)
project(px4_msgs C CXX)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)

# ROS takes a type's namespace from its folder, so msg/versioned will not do.
foreach(name TrajectorySetpoint VehicleCommand VehicleCommandAck VehicleStatus)
  configure_file("${REPOSITORY}/msg/versioned/${name}.msg" "flat/msg/${name}.msg" COPYONLY)
  list(APPEND messages "${CMAKE_CURRENT_BINARY_DIR}/flat:msg/${name}.msg")
endforeach()

rosidl_generate_interfaces(px4_msgs ${messages} "${REPOSITORY}:srv/VehicleCommand.srv")
ament_package()

# The wheels name Python's headers where they were on the machine that built them.
foreach(package builtin_interfaces service_msgs)
  set_property(TARGET ${package}::${package}__rosidl_generator_py PROPERTY INTERFACE_INCLUDE_DIRECTORIES "")
endforeach()
