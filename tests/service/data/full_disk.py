"""Write to a data folder on a small disk, with a little more room each time, until it fits.

python -m tests.service.data.full_disk DATA DISK TEXT
"""

import shutil
import sys
from pathlib import Path

from service import Engine
from service.errors import EXPECTED, describe


def failures(engine, disk, write, rooms):
    """How often the write failed. Each time it must have said why, and changed nothing."""
    manifest, ballast = disk / "data/manifest.json", disk / "ballast"
    before = manifest.read_bytes()
    for failed, room in enumerate(rooms):
        ballast.unlink(missing_ok=True)
        ballast.write_bytes(bytes(max(0, shutil.disk_usage(disk).free - room)))
        try:
            write()
        except EXPECTED as error:
            assert "MB free" in describe(error), describe(error)
            assert manifest.read_bytes() == before
        else:
            return failed
        finally:
            assert not engine.check().damaged
            assert engine.similarity("mason:stone", "potter:clay").similarity > 0.8
    raise AssertionError("the write never fitted")


if __name__ == "__main__":
    data, disk, text = map(Path, sys.argv[1:])
    engine = Engine(shutil.copytree(data, disk / "data"))
    assert failures(engine, disk, lambda: engine.index(text), range(0, 1 << 20, 4096)) > 5
    assert engine.count("zebra").count == 1
    assert failures(engine, disk, engine.build, [0, 1 << 14, 1 << 16, 1 << 24]) == 3
    assert not engine.status().model.stale
