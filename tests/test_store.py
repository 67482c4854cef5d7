import shutil
from unittest import mock

import pytest

from ifc_check import pipeline
from ifc_check.analysis.grillage import Grillage
from ifc_check.store import Store
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SMALL


def doubled(number, calls=[]):  # noqa: B006
    calls.append(number)
    return 2 * number, len(calls)


def test_an_entry_is_worked_out_once_and_again_if_damaged(tmp_path):
    store = Store(tmp_path, "model")
    first = store.recall(doubled, 4)
    assert store.recall(doubled, 4) == first and store.recall(doubled, 5)[0] == 10
    for entry in tmp_path.iterdir():
        assert entry.name.startswith("model-")
        entry.write_bytes(entry.read_bytes()[:5])
    again = store.recall(doubled, 4)
    assert again[0] == 8 and again != first


def test_a_folder_that_cannot_be_written_costs_only_time(tmp_path):
    (tmp_path / "file").touch()
    assert Store(tmp_path / "file" / "cache").recall(doubled, 4)[0] == 8


@pytest.fixture(scope="module")
def warmed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("store")
    (folder / "bridge.ifc").write_bytes(to_ifc(SMALL, Export("plates")))
    pipeline.check_bridge(pipeline.inspect(folder / "bridge.ifc", cache=folder / "cache"))
    return folder


def test_a_new_pavement_needs_no_reading_recognition_or_traffic(warmed, tmp_path):
    model, project = shutil.copy(warmed / "bridge.ifc", tmp_path), {"deck": {"pavement_mm": 120}}
    with (
        mock.patch("ifc_check.pipeline.inspection.read_models", side_effect=AssertionError),
        mock.patch("ifc_check.recognition.recognise.Mappings", side_effect=AssertionError),
        mock.patch.object(Grillage, "live", side_effect=AssertionError),
    ):
        inspection = pipeline.inspect(model, project, cache=warmed / "cache")
        recalled = pipeline.check_bridge(inspection)
    assert inspection.model.files[0].path.parent == tmp_path
    assert recalled == pipeline.check(model, project)


def test_what_changes_recognition_or_traffic_is_not_recalled(warmed):
    project = {"model": {"reverse": True}, "materials": {"steel": "SM275"}, "traffic": {"lane_width_m": 3.0}}
    recalled = pipeline.check_bridge(pipeline.inspect(warmed / "bridge.ifc", project, cache=warmed / "cache"))
    assert recalled == pipeline.check(warmed / "bridge.ifc", project)
