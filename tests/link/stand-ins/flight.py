"""Runs one of our programs beside stand-in vehicles."""

import contextlib
import os
import subprocess
import tempfile
import time
from pathlib import Path

PX4 = Path(os.environ["PX4_CORPUS"], "px4")
MAIN = PX4 / "main/msg"
# This firmware's acks have the same layout as in 1.17 and MAIN, whose topic names differ.
BETWEEN_RELEASES = PX4 / "real/main/checkout/msg"
RELEASES = {name: PX4 / f"v{name}/msg" for name in ("1.15", "1.16", "1.17")}
TICK = 0.02
# A test waits for this many seconds, which is longer than any timeout of the programs.
PATIENCE = 70


@contextlib.contextmanager
def network_down():
    """Takes the loopback of isolated.sh down for a while, and refuses any other network."""
    mapped_users = int(Path("/proc/self/uid_map").read_text().split()[2])
    links = subprocess.check_output(["ip", "-o", "link", "show", "up"]).splitlines()
    if (mapped_users, len(links)) != (1, 1):
        raise RuntimeError("run this in tests/support/isolated.sh")
    subprocess.check_call(["ip", "link", "set", "lo", "down"])
    try:
        yield
    finally:
        subprocess.check_call(["ip", "link", "set", "lo", "up"])
        subprocess.check_call(["ip", "route", "replace", "224.0.0.0/4", "dev", "lo"])


class Flight(contextlib.ExitStack):
    """A program and its vehicles. The vehicles run only within `until`, `run_for` and `finish`."""

    def __init__(self, bridge):
        super().__init__()
        self._bridge, self._running = bridge, {}
        self._output = self.enter_context(tempfile.NamedTemporaryFile())

    def switch_on(self, vehicle, namespace=""):
        self._running[vehicle] = self._bridge(vehicle, namespace), time.monotonic()
        self.callback(self.switch_off, vehicle)
        return vehicle

    def switch_off(self, vehicle):
        if vehicle in self._running:
            self._running.pop(vehicle)[0].close()

    def start(self, program, *arguments):
        command = [Path(os.environ["PROGRAMS"], program), *arguments]
        self.process = self.enter_context(subprocess.Popen(command, stdout=self._output, stderr=subprocess.STDOUT))
        self.callback(self.process.kill)

    def printed(self):
        return Path(self._output.name).read_text()

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError(f"the program hangs, and has printed:\n{self.printed()}")
            time.sleep(TICK)
            for vehicle, (bridge, boot) in self._running.items():
                published = vehicle.step(time.monotonic() - boot)
                for topic, message in bridge.take():
                    published += vehicle.receive(topic, message)
                for topic, message in published:
                    bridge.publish(topic, message)

    def run_for(self, seconds):
        end = time.monotonic() + seconds
        self.until(lambda: time.monotonic() > end)

    def finish(self):
        """Returns the exit code, once the vehicles have received the program's last messages."""
        self.until(lambda: self.process.poll() is not None)
        self.run_for(0.2)
        return self.process.returncode
