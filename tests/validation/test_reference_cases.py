"""The worked cases, one test each. `--cases FILE` runs this file alone, so it holds no other test."""

import pytest
from validation import harness


@pytest.mark.slow
def test_case(reference_case):
    if lines := harness.mismatches(reference_case):
        pytest.fail("\n".join(lines), pytrace=False)
