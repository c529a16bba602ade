"""docs/tutorial.md in the real window, as FreeCAD is on its first day. Its screenshots stay in pytest's folder.

With LIFTBENCH_TEST_THEME=Dark, the user first chooses that theme.
"""

import pytest
from real_freecad import run_scenario

pytestmark = [pytest.mark.first_platform, pytest.mark.slow]


@pytest.mark.thorough
def test_tutorial_leads_from_the_start_page_to_a_reopened_model(tmp_path):
    run_scenario(tmp_path, "tutorial.py", "follow", window=True, settings=None)
