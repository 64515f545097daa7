"""The vehicle's end of each bridge. The bridges open sockets, so run them only in isolated.sh."""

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

ROUTER = "tcp/127.0.0.1:7447"


class DdsBridge:
    """Stands for the uXRCE-DDS client and its agent."""

    OPTIONS, NAME = [], "dds"

    def __init__(self, vehicle, namespace=""):
        self._vehicle, self._participant = vehicle, DomainParticipant(0)
        self._root = f"{namespace}/fmu".lstrip("/")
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
        name = f"rt/{self._root}/{direction}/{topic}" + (f"_v{version}" if version else "")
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


def zenoh_session(**config):
    config["scouting"] = {"multicast": {"enabled": False}, "gossip": {"enabled": False}}
    return zenoh.open(zenoh.Config.from_json5(json.dumps(config)))


def zenoh_router():
    return zenoh_session(mode="router", listen={"endpoints": [ROUTER]})


class ZenohBridge:
    """Stands for PX4's Zenoh module, which needs a router and answers no format request."""

    OPTIONS, NAME = ["--zenoh"], "zenoh"
    SPARE_BYTES = 28

    def __init__(self, vehicle, namespace=""):
        self._definitions, self._junk = vehicle.definitions, random.Random(0)
        self._root = f"{namespace}/fmu".lstrip("/")
        self._session = zenoh_session(mode="client", connect={"endpoints": [ROUTER]})
        self._subscribers = {topic: self._session.declare_subscriber(self._key("in", topic)) for topic in INPUTS}
        self._publishers = {
            topic: (self._session.declare_publisher(self._key("out", topic)), itertools.count(1)) for topic in OUTPUTS
        }
        self._tokens = [self._announce("MS", "in", topic) for topic in INPUTS]
        self._tokens += [self._announce("MP", "out", topic) for topic in OUTPUTS]

    def _type(self, topic):
        return f"{self._definitions[topic].dds_type_name}/{self._definitions[topic].type_hash()}"

    def _key(self, direction, topic):
        return f"0/{self._root}/{direction}/{topic}/{self._type(topic)}"

    def _announce(self, kind, direction, topic):
        name = f"/{self._root}/{direction}/{topic}".replace("/", "%")
        token = f"@ros2_lv/0/{self._session.zid()}/0/11/{kind}/%/%/px4_{'0' * 32}/{name}/{self._type(topic)}/::,7:,:,:,,"
        return self._session.liveliness().declare_token(token)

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
