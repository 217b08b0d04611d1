"""Runs commands that are killed part of the way through. Each is a fork of this process, which has loaded the package.

A line of input is a JSON list: the step to die at, then the command's arguments. A line of output is its exit code.
"""

import json
import os
import signal
import sys
from importlib import import_module

from rrc_tariffs.cli import main

CHANGES = ("os.mkdir", "os.rename", "os.remove", "os.rmdir", "subprocess.Popen")


def is_change(event, args):
    if event == "open":
        return args[2] & (os.O_WRONLY | os.O_RDWR) and args[0] != os.devnull
    return event in CHANGES


def die_at(step):
    """On the spot, at that write, rename, removal or git command since the journal was begun."""
    writing = False

    def audit(event, args):
        nonlocal step, writing
        writing = writing or (event == "os.mkdir" and ".import-journal" in str(args[0]))
        if writing and is_change(event, args):
            step -= 1
            if step < 0:
                os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(audit)


def run_until(step, arguments):
    """Never returns."""
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    sys.argv[1:] = arguments
    die_at(step)
    try:
        main()
    except SystemExit as done:
        os._exit(done.code)


if __name__ == "__main__":
    for module in ("rrc_tariffs.cli.import_command", "rrc_tariffs.extract.document"):
        import_module(module)
    for line in sys.stdin:
        step, *arguments = json.loads(line)
        if os.fork() == 0:
            run_until(step, arguments)
        print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
