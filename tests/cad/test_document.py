"""The FreeCAD document, without a GUI. The scenarios share one FreeCAD."""

import pytest
from real_freecad import run_session, scenario_names

pytestmark = pytest.mark.slow

FILE = "document_scenarios.py"


@pytest.fixture(scope="module")
def session(request, tmp_path_factory):
    chosen = {item.callspec.params.get("scenario") for item in request.session.items if hasattr(item, "callspec")}
    return run_session(tmp_path_factory.mktemp("document"), FILE, [n for n in scenario_names(FILE) if n in chosen])


@pytest.mark.parametrize("scenario", scenario_names(FILE))
def test_document(scenario, session):
    session.require(scenario)


def test_freecad_ends_cleanly(session):
    session.require_clean_end()
