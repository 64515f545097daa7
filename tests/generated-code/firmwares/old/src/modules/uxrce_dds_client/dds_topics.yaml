publications:
  - topic: /fmu/out/crane
    type: px4_msgs::msg::Crane
  - topic: /fmu/out/boom
    type: px4_msgs::msg::Boom
  - topic: /fmu/out/horn
    type: px4_msgs::msg::Horn
subscriptions:
  - topic: /fmu/in/crane
    type: px4_msgs::msg::Crane
  - topic: /fmu/in/job
    type: px4_msgs::msg::Job
