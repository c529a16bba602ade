"""The FreeCAD document, without a GUI. Each scenario runs in a FreeCAD of its own."""

import pytest
from real_freecad import run_scenario, scenario_names


@pytest.mark.parametrize("scenario", scenario_names("document_scenarios.py"))
def test_document(scenario, tmp_path):
    run_scenario(tmp_path, "document_scenarios.py", scenario)
