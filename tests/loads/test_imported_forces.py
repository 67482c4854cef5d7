import csv
import io
import json
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from pytest import approx

import ifc_check
from ifc_check.bridge.force_table import CASES, Entry, read_forces
from ifc_check.bridge.project.loads import ForceImport
from ifc_check.cli.app import run
from ifc_check.errors import InputError
from ifc_check.rules.loads.forces import bridge_forces
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.loaded import BRIDGES, PLAIN, context_of, findings, forces_of

HEADER = "component,station_m,case,M_kNm,V_kN\n"
CLEAN = HEADER + "G1,0.4,DC1,0,1250.5\nG1,9.4,DC1,-1234.25,0\n"
ENTRIES = [Entry(400, 0, 1250.5e3), Entry(9400, -1234.25e6, 0)]
MIDAS = (
    "Elem\tLoad\tPart\tAxial (tonf)\tShear-y (tonf)\tShear-z (tonf)\tTorsion (tonf*m)\tMoment-y (tonf*m)\n"
)


@pytest.fixture
def read(tmp_path):
    def read(content, encoding="utf-8", **given):
        path = tmp_path / "given.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return read_forces(path, ForceImport(**given))

    return read


def uniform(w, stations, case="DC1", girder="G1", sign=1):
    """The rows of a load w on the 18 m span."""
    return "".join(
        f"{girder},{x + 0.4},{case},{w * x * (18 - x) / 2},{sign * w * (9 - x)}\n" for x in stations
    )


def first_girder(context):
    return next(iter(context.derived(bridge_forces).girders.values()))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        ("Brücke über die Aare é\n" + CLEAN + "Total,9.8,DC1,-1234.25,1250.5\n", "cp1252"),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (CLEAN.replace(",", ";").replace(".", ","), "utf-8"),
        ("한강교 단면력\n\n부재,위치(m),하중,모멘트(kN·m),전단력(kN)\n" + CLEAN[len(HEADER) :], "cp949"),
        (HEADER + 'G1,0.4,dc1,0,"1,250.5"\n,,,,\n,9.4,,"(1,234.25)",0\nChecked 2026-01-05\n', "utf-8"),
        ("case,V,M,x,girder\n,(N),(N mm),(mm),\nDC1,1250500,0,400,G1\nDC1,0,−1.23425E9,9400,G1\n", "utf-8"),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(read, text, encoding):
    assert read(text, encoding).entries == {("G1", "DC1"): ENTRIES}


def test_a_workbook_is_read_from_whichever_sheet_holds_the_table(read):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    sheet = book.create_sheet("forces")
    for row in (
        ["Title"],
        HEADER.strip().split(","),
        ["G1", 0.4, "DC1", 0, 1250.5],
        ["G1", 9.4, "DC1", -1234.25, 0],
    ):
        sheet.append(row)
    book.save(saved)
    assert read(saved.getvalue()).entries == {("G1", "DC1"): ENTRIES}


def test_a_midas_table_is_placed_by_its_elements_and_its_cases_are_summed(read):
    rows = [
        (1, "Steel(ST)", "I[1]", -1, 0),
        (1, "Slab(ST)", "I[1]", -2, 0),
        (2, "Steel(ST)", "2/4", 1, 10),
        (2, "Slab(ST)", "2/4", 2, 20),
        (2, "KL510(max)", "J[3]", 5, 7),
        (77, "Steel(ST)", "I[9]", 9, 9),
        (1, "Wind", "I[1]", 0, 0),
    ]
    text = MIDAS + "".join(f"{e}\t{load}\t{part}\t0\t0\t{V}\t0\t{M}\n" for e, load, part, V, M in rows)
    elements = [{"girder": "G1", "first": 1, "last": 2, "start_m": 0.4, "end_m": 18.4}]
    table = read(text, elements=elements, cases={"DC1": ["Steel", "Slab"], "LL_max": ["KL510(max)"]})
    in_tonnes = {
        key: [(e.station, e.moment / 9806.65e3, e.shear / 9806.65) for e in es]
        for key, es in table.entries.items()
    }
    assert in_tonnes["G1", "DC1"] == [approx((400, 0, -3)), approx((13900, 30, 3))]
    assert in_tonnes["G1", "LL_max"] == [approx((18400, 7, 5))]
    assert table.unused == ("Wind",)
    with pytest.raises(InputError, match=r"analysis\.forces\.elements"):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER, "no rows of forces"),
        ("component,station_m,case,M_kNm\nG1,0.4,DC1,0\n", "no heading is the shear"),
        (HEADER + "G1,0.4,DC1,nan,0\n", "line 2: the moment 'nan' is not a number"),
        (HEADER + "G1,0.4,DC1,,0\n", "line 2: the moment"),
        (HEADER + "G1,0,4,DC1,12,5,0\n", "more cells than the header"),
        (HEADER + 'G1,1,DC1,"1,234",0\n', "decimals or thousands"),
        ("component,station,case,M,V\nG1,0.4,DC1,0,0\n", "has no unit"),
        (HEADER + "G1,0.4,Dead,0,0\n", "none of the cases"),
        (HEADER + "G7,0.4,DC1,0,0\n", "Its girders are G1, G2, G3"),
        (HEADER + "G1,9400,DC1,0,0\n", "is off G1"),
    ],
)
def test_a_faulty_table_is_refused_with_its_cause(read, text, message):
    with pytest.raises(InputError, match=message):
        context_of(imported=read(text)).derived(bridge_forces)


@pytest.mark.parametrize("sign", [1, -1])
def test_sparse_rows_follow_the_curve_whichever_way_their_shear_is_signed(read, sign):
    effects = first_girder(context_of(imported=read(HEADER + uniform(40, (0, 9, 18), sign=sign))))
    assert effects.DC1.moment[effects.index(4900)] / 1e6 == approx(40 * 4.5 * 13.5 / 2, rel=0.01)
    assert effects.DC1.shear[effects.index(400), 1] == 360e3
    assert effects.DC1.reactions / 1e3 == approx([40 * 9.4] * 2, rel=0.01)


def test_a_peak_between_stations_is_kept(read):
    rows = uniform(40, (0, 3, 6, 9, 12, 15, 18)) + "G1,7.85,DC1,9000,0\n"
    assert first_girder(context_of(imported=read(HEADER + rows))).DC1.moment.max() == 9000e6


def test_what_the_file_lacks_comes_from_the_analysis_with_a_warning(read):
    context = context_of(imported=read(HEADER + uniform(5, (0, 3, 6))))
    effects, own = first_girder(context), next(iter(forces_of().girders.values()))
    assert effects.DC1.moment[effects.index(12400)] == own.DC1.moment[own.index(12400)]
    assert np.array_equal(effects.LL.moment.max, own.LL.moment.max)
    warnings = [(name, f.reason) for name, f in findings(context, "loads.imported") if f.status == "warning"]
    assert [name for name, _ in warnings] == ["G1", "G1", "G2", "G3"]
    assert "lacks DC1 from 6.4 to 18.4 m, DC2, DW, LL_max" in warnings[0][1]
    assert "is 180 kN·m in given.csv, but the model's weight gives" in warnings[1][1]


def test_a_whole_table_serves_where_the_model_cannot_be_analysed(read):
    rows = [uniform(10, range(19), case, girder) for girder in ("G1", "G2", "G3") for case in CASES]
    bare = replace(PLAIN, deck=None, barriers=None)
    context = context_of(bare, read(HEADER + "".join(rows)))
    assert first_girder(context).LL.moment.max.max() == 405e6
    assert {f.status for _, f in findings(context, "girder.live-load-deflection")} == {"not_checked"}
    short = context_of(bare, read(HEADER + "".join(rows[:-1])))
    assert {f.status for _, f in findings(short, "bearing.uplift")} == {"not_checked"}


@pytest.mark.parametrize(
    "bridge", [replace(BRIDGES["two spans"], skew=20), replace(BRIDGES["jointed"], bearings=None)]
)
def test_the_written_forces_give_the_same_checks(tmp_path, bridge):
    model, out = tmp_path / "bridge.ifc", tmp_path / "out"
    model.write_bytes(to_ifc(bridge, Export("plates")))
    run(["check", str(model), "--out", str(out)])
    rows = list(csv.DictReader((out / "forces.csv").read_text().splitlines()))
    assert list(rows[0]) == HEADER.strip().split(",") and {row["case"] for row in rows} == set(CASES)
    first = json.loads((out / "results.json").read_text(encoding="utf-8"))
    again = ifc_check.check(model, forces=out / "forces.csv").model_dump(mode="json")
    assert again["details"]["forces"]["girders"] == first["details"]["forces"]["girders"]
    verdicts = [[(c["rule"], c["station_m"], c["utilisation"]) for c in r["checks"]] for r in (first, again)]
    assert verdicts[0] == verdicts[1]
    assert any("from forces.csv" in note for note in again["notes"])
    assert run(["check", str(model), "--out", str(out), "--forces", str(out / "forces.csv")]) == 2


def test_with_no_forces_only_the_header_is_written(tmp_path):
    model = tmp_path / "bridge.ifc"
    model.write_bytes(to_ifc(replace(PLAIN, deck=None, barriers=None), Export("plates")))
    run(["check", str(model), "--out", str(tmp_path / "out")])
    assert (tmp_path / "out" / "forces.csv").read_text() == HEADER
