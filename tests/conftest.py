"""Options and settings for the whole test suite."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from validation import harness

from liftbench.runtime.computer import cores, installed_memory

# The same examples on every run, and no failure because the machine is busy.
settings.register_profile(
    "liftbench", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("liftbench")

CASE_TESTS = Path(__file__).parent / "validation" / "test_reference_cases.py"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the tests that are marked slow")
    parser.addoption("--thorough", action="store_true", help="also run the tests that are marked thorough")
    parser.addoption(
        "--cases",
        type=Path,
        metavar="FILE",
        help="run only the cases of FILE, which has the name and form of a file in tests/validation/cases",
    )


def pytest_xdist_auto_num_workers(config):
    """A study takes up to 3 GB. A few chosen tests are quicker without workers."""
    chosen = config.getoption("file_or_dir")
    if config.getoption("cases") or (len(chosen) == 1 and ".py" in chosen[0]):
        return 0
    return max(1, min(cores(), int(installed_memory() / 3e9)))


def pytest_configure(config):
    config.addinivalue_line("markers", "first_platform: this module runs on FreeCAD 1.1 under `scripts/test --conda`")
    config.addinivalue_line("markers", "slow: takes over a second, and so is left out by `--quick`")
    config.addinivalue_line("markers", "thorough: a long variant of a quicker test, which only `--thorough` runs")
    if config.getoption("quick"):
        config.option.markexpr = "not slow and not thorough"
    elif not (config.getoption("thorough") or config.option.markexpr):
        config.option.markexpr = "not thorough"
    if path := config.getoption("cases"):
        try:
            harness.read_cases(path)
        except ValueError as error:
            raise pytest.UsageError(str(error)) from error
        config.args = [str(CASE_TESTS)]


@pytest.fixture(scope="session", autouse=True)
def own_cache(request, tmp_path_factory):
    """Tests neither use nor fill the user's cache. All the processes of a run share one."""
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if hasattr(request.config, "workerinput") else own
    with pytest.MonkeyPatch.context() as patch:
        for name in ("LIFTBENCH_CACHE", "LIFTBENCH_TEST_STUDIES"):
            (shared / name).mkdir(exist_ok=True)
            patch.setenv(name, str(shared / name))
        yield


@pytest.fixture(scope="module", autouse=True)
def first_platform(request):
    toolchain = os.environ.get("LIFTBENCH_TEST_TOOLCHAIN")
    with pytest.MonkeyPatch.context() as patch:
        if toolchain and request.node.get_closest_marker("first_platform"):
            for name in ("freecad", "gmsh", "ccx"):
                patch.setenv(f"LIFTBENCH_{name.upper()}", f"{toolchain}/bin/{name}")
        yield


def pytest_generate_tests(metafunc):
    if "reference_case" in metafunc.fixturenames:
        path = metafunc.config.getoption("cases")
        cases = harness.read_cases(path) if path else harness.shipped_cases()
        metafunc.parametrize("reference_case", cases, ids=[case.id for case in cases])
