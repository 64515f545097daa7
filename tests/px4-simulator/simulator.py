"""Runs PX4's built-in simulator of a quadcopter, and reads its state with PX4's own tools."""

import contextlib
import os
import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import pyulog
import zenoh

BUILD = Path(os.environ["PX4_BUILD"])
HAS_ZENOH = (BUILD / "bin/px4-zenoh").exists()
# Without these, PX4 does not arm until it has a ground station and sticks.
PARAMETERS = {"NAV_DLL_ACT": 0, "COM_RC_IN_MODE": 4}
ROUTER = '{ mode: "router", listen: { endpoints: ["tcp/127.0.0.1:7447"] }, scouting: { multicast: { enabled: false } } }'


class Simulator(contextlib.ExitStack):
    """One boot of PX4, with its agent. It is ready to arm once `with` has entered it."""

    def __enter__(self):
        with contextlib.ExitStack() as stack:
            stack.push(super().__enter__())
            self._boot()
            stack.pop_all()
        return self

    def _boot(self):
        devices = [line.split(":")[0].strip() for line in Path("/proc/net/dev").read_text().splitlines()[2:]]
        routes = Path("/proc/net/route").read_text().splitlines()[1:]
        if "lo" not in devices or any(not route.startswith("lo\t") for route in routes):
            raise RuntimeError("PX4 must run under tests/support/isolated.sh")
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.processes = {}
        self._start("agent", [os.environ["XRCE_AGENT"], "udp4", "-p", "8888"])
        self._start_px4()

    def _start_px4(self):
        model = {"PX4_SIM_MODEL": "sihsim_quadx", "PX4_SIMULATOR": "sihsim"}
        self._start("px4", [BUILD / "bin/px4", "-d", BUILD / "etc"], model)
        self.wait_until("the end of the boot", lambda: "Startup script returned" in self.console())
        for name, value in PARAMETERS.items():
            self.run("param", "set", name, str(value))
        self.wait_until("the agent", lambda: "Running, connected" in self.run("uxrce_dds_client", "status"))
        self.wait_until("a home position", lambda: not self.value("failsafe_flags", "home_position_invalid"))
        self.wait_until("the checks", lambda: self.value("vehicle_status", "pre_flight_checks_pass"))

    def _start(self, name, command, variables=None):
        process = subprocess.Popen(
            command,
            cwd=self.folder,
            env=os.environ | (variables or {}),
            stdin=subprocess.DEVNULL,
            stdout=self.enter_context(open(self.folder / f"{name}.txt", "wb")),
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        self.processes[name] = process
        self.callback(process.wait)
        self.callback(self._kill, process)

    @staticmethod
    def _kill(process):
        with contextlib.suppress(ProcessLookupError):
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)

    def kill(self, name):
        """Ends the process `agent` or `px4` without warning."""
        process = self.processes.pop(name)
        self._kill(process)
        process.wait()

    def reboot(self):
        self.kill("px4")
        self._start_px4()

    def start_router(self):
        return self.enter_context(zenoh.open(zenoh.Config.from_json5(ROUTER)))

    def start_zenoh(self):
        """Starts PX4's end in place of its DDS client."""
        self.run("uxrce_dds_client", "stop")
        self.run("zenoh", "start")
        # The module prints its topics on PX4's console, and not to whoever asks.
        status = lambda: self.run("zenoh", "status") + self.console()
        self.wait_until("PX4's Zenoh session", lambda: "-> uORB vehicle_command " in status())

    def console(self):
        return (self.folder / "px4.txt").read_text(errors="replace")

    def recent_output(self):
        """The end of the console, without the lines that come in hundreds."""
        lines = self.console().splitlines()
        return "\n".join([line for line in lines if "tone_alarm" not in line and "created" not in line][-30:])

    def run(self, program, *arguments):
        """What one of PX4's shell commands prints."""
        command = [BUILD / f"bin/px4-{program}", *arguments]
        return subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=20).stdout

    def value(self, topic, field):
        """A number or a bool from the latest sample of a topic."""
        found = re.search(rf"^\s*{field}: (\S+)", self.run("listener", topic, "-n", "1"), re.MULTILINE)
        if not found:
            raise LookupError(f"PX4 has not published {topic}.{field}")
        return found[1] == "True" if found[1] in ("True", "False") else float(found[1])

    def wait_until(self, what, condition, seconds=90):
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            for name, process in self.processes.items():
                if process.poll() is not None:
                    raise RuntimeError(f"{name} ended before {what}. PX4 said:\n{self.recent_output()}")
            with contextlib.suppress(LookupError):
                if condition():
                    return
            time.sleep(0.3)
        raise TimeoutError(f"waited {seconds} s for {what}. PX4 said:\n{self.recent_output()}")

    def log(self):
        """Ends the log, which runs from the boot, and gives it as pyulog reads it."""
        self.run("logger", "stop")
        (path,) = self.folder.glob("log/*/*.ulg")
        return pyulog.ULog(str(path))
