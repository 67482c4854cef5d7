"""Whatever is done to a file that people type, reading it gives a result or an error that names it."""

import random
import re

import pytest

from ifc_check import InputError
from ifc_check.bridge.force_table import read_forces
from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.project import read_project
from ifc_check.bridge.project.loads import ForceImport

PROJECT = """materials = { steel = "SM355", deck_concrete_MPa = 27, rebar = "SD400" }
model.mappings = ["office.toml"]
roles."점검로" = "other"
supports.stations_m = [0.4, 30.4]
analysis.distribution = "grillage"
[seismic]
acceleration = 0.154
fixed_supports = [2]
"""
MAPPING = 'words.bearing = ["Lager", "받침"]\ngrades.sm355b = ["Main plate"]\nclasses.other = ["IfcSign"]\n'
FORCES = (
    "component,station_m,case,M_kNm,V_kN\nG1,0.4,DC1,-1.6,331.3\nG1,2.1,DC1,552.3,293.3\nG1,2.1,LL_max,9,8\n"
)
TOKEN = re.compile(rb'"[^"]*"|[\w.-]+')
ODD = [
    b"",
    *b'"" [] [[]] {} -1 0 1e999 nan true 1979-05-27 "\\u0000" " 1,5 (3) # \0 \xff'.split(b" "),
    b"9" * 400,
]


def mutated(data, rng):
    tokens = list(TOKEN.finditer(data))
    start, end = rng.choice(tokens).span()
    if rng.random() < 0.25:
        return data[:start] + rng.randbytes(2) + data[start + rng.randrange(40) :]
    return data[:start] + rng.choice(rng.choice([ODD, [token[0] for token in tokens]])) + data[end:]


@pytest.mark.parametrize(
    ("sample", "read"),
    [
        (PROJECT, read_project),
        (MAPPING, lambda path: Mappings([path])),
        (FORCES, lambda path: read_forces(path, ForceImport())),
    ],
    ids=["project", "mapping", "forces"],
)
def test_mutated_files(sample, read, tmp_path):
    path, refused = tmp_path / "typed", 0
    for seed in range(150):
        path.write_bytes(mutated(sample.encode(), random.Random(seed)))
        try:
            read(path)
        except InputError as error:
            assert str(path) in str(error), seed
            refused += 1
    assert 0 < refused < 150


@pytest.mark.parametrize(
    "row", ['"G1,5,DC1,900,0', "G1;5;DC1;900,5;0", "G1\t5\tDC1\t900\t0", "#REF!,5,DC1,#REF!,0"]
)
def test_a_damaged_row_of_forces_is_not_taken_for_a_note(tmp_path, row):
    path = tmp_path / "forces.csv"
    path.write_text(f"{FORCES}Spans 36 45 36 m\n# G1,4,DC1,800,0\n{row}\n")
    with pytest.raises(InputError, match="line 7"):
        read_forces(path, ForceImport())
