"""Runs our end of a conversation, the program in tests/mavlink."""

import contextlib
import os
import subprocess

ARM, TAKEOFF, REPOSITION, CALIBRATION, UNLISTED = 400, 22, 192, 241, 59999
ACCEPTED, IN_PROGRESS, CANCELLED, UNLISTED_RESULT = 0, 5, 6, 42
PATIENCE = 10


@contextlib.contextmanager
def vehicle(port):
    """Gives a list that, after the block, holds a line for each command that ran."""
    ran = []
    command = [os.environ["OUR_END"], "vehicle", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield ran
        finally:
            process.terminate()
            ran.extend(process.stdout.read().splitlines())


def ground(port, *commands):
    """Delivers the commands, and gives a line for each progress and result."""
    command = [os.environ["OUR_END"], "ground", str(port), *commands]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=2 * PATIENCE, check=True)
    return done.stdout.splitlines()
