"""The `lra` command, killed just before it does a given thing to a file in the data folder.

python -m tests.service.data.dying "AUDIT_EVENT GLOB" DATA COMMAND...
"""

import os
import signal
import sys
from pathlib import Path

from service.commands import main


def die_at(stage, data):
    event, _, pattern = stage.partition(" ")

    def hook(name, arguments):
        if name == event and isinstance(arguments[0], str | Path):
            path = Path(arguments[0])
            if path.is_relative_to(data) and path.match(pattern):
                os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(hook)


if __name__ == "__main__":
    stage, data, *command = sys.argv[1:]
    die_at(stage, data)
    main([*command, "--data", data])
