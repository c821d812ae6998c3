import runpy

import pytest


@pytest.mark.parametrize("name", ["cubes", "growth", "overheads", "proofs"])
def test_the_documented_command_starts_its_measurement(name, monkeypatch):
    calls = []
    monkeypatch.setattr(f"smtlib_benchmarks.measurements.{name}.main", lambda: calls.append(name))
    runpy.run_module(f"smtlib_benchmarks.{name}", run_name="__main__")
    assert calls == [name]
