"""Opening a model runs nothing that it names. The stand-in for foreign code is a module that leaves a marker file."""

import base64
import io
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from real_freecad import ROOT, environment, liftbench

from liftbench.errors import DesignError
from liftbench.runtime.programs import run_program
from liftbench.storage import field_store, model_archive
from liftbench.storage.foreign_code import refuse_foreign_code
from liftbench.storage.saved_design import read_model

RELEASED = ROOT / "tests" / "fixtures" / "release-0.1.0" / "model.FCStd"
PICKLED = base64.b64encode(b"(imarker\nThing\n(dp0\nb.").decode()


def document(kind="App::FeaturePython", python='value="bnVsbA==" encoded="yes" json="yes"', link=""):
    properties = [f'<Property name="Proxy" type="App::PropertyPythonObject"><Python {python}/></Property>']
    if link:
        properties += [f'<Property name="Far" type="App::PropertyXLink"><XLink file="{link}" name="A"/></Property>']
    return f"""<?xml version='1.0' encoding='utf-8'?>
<Document SchemaVersion="4" ProgramVersion="0.20" FileVersion="1"><Properties Count="0"></Properties>
<Objects Count="1"><Object type="{kind}" name="A" id="1"/></Objects><ObjectData Count="1"><Object name="A">
<Properties Count="{len(properties)}">{"".join(properties)}</Properties></Object></ObjectData></Document>"""


def proxy(module, name="Thing"):
    return document(python=f'value="bnVsbA==" encoded="yes" module="{module}" class="{name}"')


def pack(path, *entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in entries:
            archive.writestr(name, text)
    return path


@pytest.fixture
def marker(tmp_path, monkeypatch):
    """The file that appears if FreeCAD imports the module `marker`, which lies on its path but is no add-on."""
    (tmp_path / "lib").mkdir()
    code = f"open({str(tmp_path / 'ran')!r}, 'w').close()\nclass Thing: pass\n"
    (tmp_path / "lib" / "marker.py").write_text(code)
    for name, value in environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    add_on = tmp_path / "profile" / "Mod" / "Other"
    add_on.mkdir()
    (add_on / "Init.py").write_text(f"import sys\nsys.path.append({str(tmp_path / 'lib')!r})\n")
    (add_on / "other_objects.py").write_text(code)
    return tmp_path / "ran"


FOREIGN = {
    "proxy": [("Document.xml", proxy("marker"))],
    "type": [("Document.xml", document(kind="marker::Thing"))],
    "pickle": [("Document.xml", document(python=f'value="{PICKLED}" encoded="yes"'))],
    "first entry": [("other.xml", proxy("marker")), ("Document.xml", document())],
    "view": [("Document.xml", document()), ("GuiDocument.xml", proxy("marker"))],
    "link": [("Document.xml", document(link="linked.FCStd"))],
    "our program": [("Document.xml", proxy("liftbench.__main__"))],
}


@pytest.mark.parametrize("route", FOREIGN)
def test_model_that_names_foreign_code_is_refused(marker, tmp_path, route):
    pack(tmp_path / "linked.FCStd", *FOREIGN["proxy"])
    with pytest.raises(DesignError, match=r"FCStd: opening it would (run the Python module|unpickle)"):
        refuse_foreign_code(pack(tmp_path / "model.FCStd", *FOREIGN[route]))
    assert not marker.exists()


def test_marker_shows_when_freecad_imports_it(marker, tmp_path):
    (tmp_path / "start.py").write_text("import marker")
    run_program("freecadcmd", ["start.py"], tmp_path, timeout=120)
    assert marker.exists()


def test_workbenches_and_add_ons_whether_installed_or_not_may_be_named(marker, tmp_path):
    modules = ("draftobjects.wire", "femobjects.result_mechanical", "other_objects", "absent_add_on.objects")
    pack(tmp_path / "0.FCStd", ("Document.xml", document(kind="Sketcher::SketchObject", link="1.FCStd")))
    for number, module in enumerate(modules, start=1):
        python = f'value="bnVsbA==" encoded="yes" module="{module}" class="Thing"'
        pack(tmp_path / f"{number}.FCStd", ("Document.xml", document(python=python, link=f"{(number + 1) % 5}.FCStd")))
    refuse_foreign_code(tmp_path / "0.FCStd")
    assert not marker.exists()


def test_model_of_ours_passes_without_freecad(monkeypatch):
    monkeypatch.setenv("LIFTBENCH_FREECAD", "/absent")
    refuse_foreign_code(RELEASED)


@pytest.mark.slow
def test_commands_run_nothing_that_a_model_names(marker, tmp_path):
    with zipfile.ZipFile(RELEASED) as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    text = entries["Document.xml"].decode()
    foreign = text.replace('module="liftbench.cad.objects" class="Annotation"', 'module="marker" class="Thing"')
    assert foreign != text
    pack(tmp_path / "model.FCStd", *{**entries, "Document.xml": foreign}.items())
    assert "machine: lift-table" in liftbench(tmp_path, "new", "model.FCStd").stdout
    ran = liftbench(tmp_path, "gui", "model.FCStd", DISPLAY="", WAYLAND_DISPLAY="", QT_QPA_PLATFORM="")
    assert ran.returncode == 2 and "model.FCStd: opening it would run the Python module 'marker'" in ran.stderr
    assert not marker.exists()


@pytest.mark.parametrize("name", ["../marker", "..\\marker", "C:marker"])
def test_included_file_stays_in_freecads_folder(tmp_path, name):
    with pytest.raises(DesignError, match="would write"):
        refuse_foreign_code(pack(tmp_path / "model.FCStd", ("Document.xml", document()), (name, "x")))


@pytest.mark.parametrize("read", [read_model, refuse_foreign_code])
def test_entities_are_not_read(tmp_path, read):
    (tmp_path / "marker.txt").write_text("marker")
    declared = f'<!DOCTYPE Document [<!ENTITY e SYSTEM "{(tmp_path / "marker.txt").as_uri()}">]><Document '
    text = document().replace("<Document ", declared).replace("</Document>", "&e;</Document>")
    with pytest.raises(DesignError, match="document type declaration"):
        read(pack(tmp_path / "model.FCStd", ("Document.xml", text)))


@pytest.mark.parametrize(
    ("limit", "read", "message"),
    [
        *(("LARGEST_DOCUMENT", read, "document unpacks to over") for read in (read_model, refuse_foreign_code)),
        *(("MOST_ELEMENTS", read, "over 10 elements") for read in (read_model, refuse_foreign_code)),
        ("LARGEST_MODEL", refuse_foreign_code, "model unpacks to over"),
        ("MOST_MODEL_FILES", refuse_foreign_code, "over 10 files"),
    ],
)
def test_model_past_a_limit_is_refused(monkeypatch, limit, read, message):
    monkeypatch.setattr(model_archive, limit, 10)
    with pytest.raises(DesignError, match=rf"model\.FCStd: .*{message}"):
        read(RELEASED)


def test_model_that_is_cut_short_is_not_opened(tmp_path):
    path = Path(shutil.copy(RELEASED, tmp_path))
    path.write_bytes(path.read_bytes()[:100_000])
    with pytest.raises(DesignError, match="damaged"):
        refuse_foreign_code(path)


def test_stress_plots_are_never_unpickled_and_have_a_limit(tmp_path, monkeypatch):
    arrays = io.BytesIO()
    np.savez_compressed(arrays, format=np.array([Marking(tmp_path / "ran")]), padding=np.zeros(200_000))
    path = pack(tmp_path / "fields.zip", ("parts.json", '["arm"]'), ("0", arrays.getvalue()))
    with pytest.raises(DesignError, match="cannot be read"):
        field_store.read_fields(path)
    assert not (tmp_path / "ran").exists()
    monkeypatch.setattr(field_store, "LARGEST_MODEL", 1_000_000)
    with pytest.raises(DesignError, match="unpacks to over 1 MB"):
        field_store.read_fields(path)


class Marking:
    """Leaves a marker file if it is ever unpickled."""

    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)
