"""The vehicle's end of each of PX4's bridges. They open sockets, so run them in isolated.sh only."""

import itertools
import json
import random
import struct
import time

import zenoh
from cyclonedds.core import Policy, Qos
from cyclonedds.domain import DomainParticipant
from cyclonedds.pub import DataWriter
from cyclonedds.sub import DataReader
from cyclonedds.topic import Topic

from vehicle import INPUTS, OUTPUTS


class DdsBridge:
    """Stands for the uXRCE-DDS client and its agent."""

    def __init__(self, vehicle):
        self._vehicle, self._participant = vehicle, DomainParticipant(0)
        self._readers = {
            topic: self._open(DataReader, "in", topic, Policy.Durability.Volatile)
            for topic in [*INPUTS, "message_format_request"]
        }
        self._writers = {
            topic: self._open(DataWriter, "out", topic, Policy.Durability.TransientLocal)
            for topic in [*OUTPUTS, "message_format_response"]
        }

    def _open(self, endpoint, direction, topic, durability):
        definition = self._vehicle.definitions[topic]
        version = definition.constants.get("MESSAGE_VERSION")
        name = f"rt/fmu/{direction}/{topic}" + (f"_v{version}" if version else "")
        history = Policy.History.KeepLast(definition.constants.get("ORB_QUEUE_LENGTH", 1))
        qos = Qos(Policy.Reliability.BestEffort, durability, history)
        return endpoint(self._participant, Topic(self._participant, name, definition.struct), qos)

    def take(self):
        for topic, reader in self._readers.items():
            for message in reader.take(N=16):
                # A writer that leaves shows as a sample without data.
                if not message.sample_info.valid_data:
                    continue
                if topic == "message_format_request":
                    self.publish(*self._vehicle.answer(message))
                else:
                    yield topic, message

    def publish(self, topic, message):
        self._writers[topic].write(message)

    def close(self):
        # Cyclone deletes an entity with its last reference.
        self._readers = self._writers = self._participant = None


class ZenohBridge:
    """Stands for PX4's Zenoh module and a router. Like that module, it answers no format request."""

    SPARE_BYTES = 28
    CONFIG = {
        "mode": "router",
        "listen": {"endpoints": ["tcp/127.0.0.1:7447"]},
        "scouting": {"multicast": {"enabled": False}, "gossip": {"enabled": False}},
    }

    def __init__(self, vehicle):
        self._definitions, self._junk = vehicle.definitions, random.Random(0)
        self._session = zenoh.open(zenoh.Config.from_json5(json.dumps(self.CONFIG)))
        self._subscribers = {topic: self._session.declare_subscriber(self._key("in", topic)) for topic in INPUTS}
        self._publishers = {
            topic: (self._session.declare_publisher(self._key("out", topic)), itertools.count(1)) for topic in OUTPUTS
        }

    def _key(self, direction, topic):
        definition = self._definitions[topic]
        return f"0/fmu/{direction}/{topic}/{definition.dds_type_name}/{definition.type_hash()}"

    def take(self):
        for topic, subscriber in self._subscribers.items():
            while (sample := subscriber.try_recv()) is not None:
                yield topic, self._definitions[topic].struct.deserialize(sample.payload.to_bytes())

    def publish(self, topic, message):
        publisher, sequence = self._publishers[topic]
        payload = message.serialize()
        payload += self._junk.randbytes(self._definitions[topic].uorb_size() + self.SPARE_BYTES - len(payload))
        attachment = struct.pack("<qqB16s", next(sequence), time.time_ns(), 16, topic.encode())
        publisher.put(payload, attachment=attachment)

    def close(self):
        self._session.close()
