"""Options and settings for the whole test suite."""

from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from validation import harness

# The same examples on every run, and no failure because the machine is busy.
settings.register_profile(
    "liftbench", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("liftbench")

CASE_TESTS = Path(__file__).parent / "validation" / "test_reference_cases.py"


def pytest_addoption(parser):
    parser.addoption(
        "--cases",
        type=Path,
        metavar="FILE",
        help="run only the cases of FILE, which has the name and form of a file in tests/validation/cases",
    )


def pytest_configure(config):
    if path := config.getoption("cases"):
        try:
            harness.read_cases(path)
        except ValueError as error:
            raise pytest.UsageError(str(error)) from error
        config.args = [str(CASE_TESTS)]


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Tests neither use nor fill the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LIFTBENCH_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


def pytest_generate_tests(metafunc):
    if "reference_case" in metafunc.fixturenames:
        path = metafunc.config.getoption("cases")
        cases = harness.read_cases(path) if path else harness.shipped_cases()
        metafunc.parametrize("reference_case", cases, ids=[case.id for case in cases])
