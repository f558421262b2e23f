"""Runs each cmocka test, and replays what fuzzing found."""
import re

import pytest
from support import BUILD, ROOT, run

NAMES = [name for path in sorted(ROOT.glob("tests/unit/*.c")) for name in re.findall(r"^TEST\((\w+)\)", path.read_text(), re.M)]
DATA = {"VANTAGE_DATA": str(ROOT)}


@pytest.mark.parametrize("name", NAMES)
def test_unit(name):
    assert "[  PASSED  ] 1 test" in run([name], program=BUILD / "tests/unit", env=DATA).stderr


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/fuzz/found/*/*")), ids=lambda path: path.name)
def test_fuzz_finding(path):
    assert run([path], program=BUILD / f"tests/replay-{path.parent.name}", env=DATA).stderr == ""
