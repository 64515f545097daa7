"""Reads a folder of .msg files as PX4 and ROS 2 do. It shares nothing with the generator."""

import hashlib
import json
import re
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from cyclonedds.idl import make_idl_struct, types


class Scalar(NamedTuple):
    size: int
    ros_id: int
    idl: object


SCALARS = {
    "int8": Scalar(1, 2, types.int8),
    "uint8": Scalar(1, 3, types.uint8),
    "char": Scalar(1, 3, types.uint8),
    "int16": Scalar(2, 4, types.int16),
    "uint16": Scalar(2, 5, types.uint16),
    "int32": Scalar(4, 6, types.int32),
    "uint32": Scalar(4, 7, types.uint32),
    "int64": Scalar(8, 8, types.int64),
    "uint64": Scalar(8, 9, types.uint64),
    "float32": Scalar(4, 10, types.float32),
    "float64": Scalar(8, 11, types.float64),
    "bool": Scalar(1, 15, bool),
}
ROS_ARRAY_OFFSET = 48
LINE = re.compile(r"(\w+)(?:\[(\d+)\])?\s+(\w+)(?:\s*=\s*(.+))?")


class Field(NamedTuple):
    type: str
    length: int  # The length is 0 for a field that is not an array.
    name: str


class Definition:
    """A message. Only `message_hash` handles nested messages, since the stand-in sends none."""

    def __init__(self, path):
        self.path, self.name = path, path.stem
        self.dds_type_name = f"px4_msgs::msg::dds_::{self.name}_"
        self.fields, self.constants, self.topics = [], {}, []
        for line in path.read_text(encoding="utf-8").splitlines():
            if line.startswith("# TOPICS"):
                self.topics += line.split()[2:]
            elif code := line.partition("#")[0].strip():
                type_name, length, name, value = LINE.fullmatch(code).groups()
                if value is None:
                    self.fields.append(Field(type_name, int(length or 0), name))
                else:
                    self.constants[name] = float(value) if "float" in type_name else int(value)
        self.topics = self.topics or [re.sub(r"(?<!^)(?=[A-Z])", "_", self.name).lower()]

    def message_hash(self):
        value = 0x811C9DC5
        for byte in self._hashed_text().encode():
            value = (value ^ byte) * 0x01000193 % 2**32
        return value

    def _hashed_text(self):
        text = ""
        for field in self.fields:
            length = f"[{field.length}]" if field.length else ""
            text += f"{field.type}{length} {field.name}\n"
            if field.type not in SCALARS:
                text += Definition(self.path.with_stem(field.type))._hashed_text()
        return text

    def type_hash(self):
        def describe(field):
            type_id = SCALARS[field.type].ros_id + (ROS_ARRAY_OFFSET if field.length else 0)
            shape = {"type_id": type_id, "capacity": field.length, "string_capacity": 0, "nested_type_name": ""}
            return {"name": field.name, "type": shape}

        description = {"type_name": f"px4_msgs/msg/{self.name}", "fields": [describe(field) for field in self.fields]}
        text = json.dumps({"type_description": description, "referenced_type_descriptions": []})
        return "RIHS01_" + hashlib.sha256(text.encode()).hexdigest()

    def uorb_size(self):
        size = sum(SCALARS[field.type].size * (field.length or 1) for field in self.fields)
        return size + -size % 8

    @cached_property
    def struct(self):
        """The message as a class that Cyclone DDS can serialize."""
        members = {}
        for field in self.fields:
            idl = SCALARS[field.type].idl
            members[field.name] = types.array[idl, field.length] if field.length else idl
        return make_idl_struct(self.name, self.dds_type_name, members)

    def make(self, **values):
        """Returns a message with the given values, and zero in every other field."""
        zeros = {field.name: [0] * field.length if field.length else 0 for field in self.fields}
        return self.struct(**(zeros | values))


def by_topic(folder):
    """Returns the definition of each uORB topic."""
    definitions = map(Definition, Path(folder).glob("*.msg"))
    return {topic: definition for definition in definitions for topic in definition.topics}
