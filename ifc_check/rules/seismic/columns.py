"""From a column in the model, and the project file, to its design."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ifc_check.analysis.column_section import ColumnSection, Hoops, ring_of_bars
from ifc_check.bridge.column import Column, ColumnShape, HoopSet, MainBar, Pair, inset
from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Missing, Sourced, measured
from ifc_check.bridge.topology import Relation
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.seismic.design import Design
from ifc_check.rules.seismic.given import as_input, on_support
from ifc_check.standards.concrete import elastic_modulus
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_17_11.detailing import end_zone

_BARS = ("main_bars", "main_bar_diameter_mm")
_HOOPS = ("hoop_diameter_mm", "hoop_spacing_mm", "cover_mm")
_IN_LINE = 500.0


@dataclass(frozen=True, eq=False)
class PierColumn:
    context: Context
    component: Component

    @cached_property
    def solid(self) -> Column:
        for column in self.component.details_of(Column):
            return column
        raise OutOfRange(f"the shaft of {self.component.id} could not be measured")

    @property
    def shape(self) -> ColumnShape:
        if self.solid.shape is None:
            raise OutOfRange(
                "only round and rectangular columns of constant section are checked, solid or hollow"
            )
        return self.solid.shape

    @cached_property
    def support(self) -> int | None:
        """Its support line, counted from 1."""
        bridge = self.context.bridge
        if bridge.axis is None or not bridge.support_lines:
            return None
        station = float(bridge.axis.locate(self.solid.foot)[0])
        return 1 + int(np.argmin([abs(line.station - station) for line in bridge.support_lines]))

    @cached_property
    def cap(self) -> Component | None:
        carried = self.context.bridge.topology.targets(self.component, Relation.SUPPORTS)
        return next((other for other in carried if other.kind is Kind.PIER_CAP and other.parts), None)

    @cached_property
    def lever(self) -> float:
        """From its foot up to the girders' soffit, or to the top of the pier."""
        top = float((self.cap or self.component).parts[0].vertices[:, 2].max())
        if self.support:
            line = self.context.bridge.support_lines[self.support - 1]
            top = float(np.mean([g.outline.bottom(own[0].station) for g, own in line.supports.items()]))
        return max(round(top - float(self.solid.foot[2]), 1), self.solid.height)

    @cached_property
    def framed(self) -> tuple[bool, bool]:
        under_cap = self.context.bridge.topology.supporters(self.cap) if self.cap else [self.component]
        feet = np.array([column.foot for other in under_cap for column in other.details_of(Column)])
        along, across = (np.ptp(feet @ axis) > _IN_LINE for axis in self.solid.axes[:2])
        return bool(along), bool(across)

    @property
    def end_zones(self) -> list[Pair]:
        height = self.solid.height
        length = min(float(end_zone(max(self.shape.size), height)), height)
        return [(0.0, length), *([(height - length, height)] if any(self.framed) else [])]

    def given(self, name: str) -> Sourced[Any] | None:
        return on_support(self.context, f"piers.{name}", self.support)

    def assumed(self, name: str, usual: Any, why: str) -> Sourced[Any]:
        return self.given(name) or self.context.given_or_assumed(f"piers.{name}", usual, why)

    @cached_property
    def modelled(self) -> dict[str, Any]:
        """By the project file's names."""
        found = {
            name: value.value for name, value in self.solid.properties().items() if name in _BARS + _HOOPS
        }
        if hoops := self.solid.hoops:
            poorest = hoops.poorest(*self.end_zones)
            found["hoop_diameter_mm"] = poorest.diameter
            found["hoop_spacing_mm"] = max(hoops.spacing(*zone) for zone in self.end_zones)
            found["shaft_hoop_spacing_mm"] = hoops.spacing(0.0, self.solid.height)
            found |= {} if self.shape.round else {"hoop_legs": poorest.legs}
        return found

    def _known(self, name: str) -> Sourced[Any] | None:
        return self.given(name) or (measured(self.modelled[name]) if name in self.modelled else None)

    @property
    def concrete(self) -> Sourced[float]:
        if self.solid.concrete and not self.context.project.materials.pier_concrete_MPa:
            return self.solid.concrete
        return self.context.required(
            "materials.pier_concrete_MPa", "the strength of the piers' concrete is not known"
        )

    @property
    def bar_strength(self) -> Sourced[float]:
        return self._strength(None if self.context.project.materials.rebar else self.solid.rebar)

    @property
    def hoop_strength(self) -> Sourced[float]:
        """The project file names one grade, so hoops that the model gives a grade of their own keep it."""
        own, main = self.solid.hoop_rebar, self.solid.rebar
        if own and main and own.value == main.value:
            return self.bar_strength
        return self._strength(own)

    def _strength(self, stated: Sourced[str] | None) -> Sourced[float]:
        reason = "the grade of the reinforcing bars is not known"
        grade = stated or self.context.required("materials.rebar", reason)
        if not (named := re.fullmatch(r"\s*SD[\s_-]*([3-7]\d0)\s*[WS]?\s*", grade.value.upper())):
            raise Missing(
                f"the bar grade {grade.value} is not known; name one such as SD400", "materials.rebar"
            )
        return Sourced(float(named[1]), grade.origin, grade.value, grade.key)

    @cached_property
    def reinforcement(self) -> dict[str, Sourced[Any]]:
        names = [*_BARS, *_HOOPS, *(() if self.shape.round else ("hoop_legs",))]
        found = {name: value for name in names if (value := self._known(name))}
        if lacking := [f"piers.{name}" for name in names if name not in found]:
            raise Missing("its reinforcement is neither in the model nor in the project file", *lacking)
        return found

    @property
    def has_modelled_bars(self) -> bool:
        """Whether the bars are the model's: the project file gives no others."""
        return bool(self.solid.bars) and not {*_BARS, "cover_mm"} & self.overridden.keys()

    @property
    def overridden(self) -> dict[str, Sourced[Any]]:
        """What the project file says otherwise than the model."""
        found = {name: given for name in self.modelled if (given := self.given(name))}
        totals = {
            name: np.sum(given.value) if name == "main_bars" else given.value for name, given in found.items()
        }
        return {n: found[n] for n in found if not np.allclose(totals[n], self.modelled[n], rtol=0, atol=0.6)}

    @cached_property
    def design(self) -> Design:
        known, shape, f_ck, f_y = self.reinforcement, self.shape, self.concrete, self.bar_strength
        value = {name: found.value for name, found in known.items()}
        core = inset(shape.size, value["cover_mm"])
        if self.solid.hoops and "cover_mm" not in self.overridden:
            core = self.solid.hoops.core
        inputs = {
            name: as_input(found, "mm" if name.endswith("_mm") else "") for name, found in known.items()
        }
        inputs |= {
            "f_ck": Input(f_ck, "MPa"),
            "f_y": Input(f_y, "MPa"),
            "f_yh": Input(f_yh := self.hoop_strength, "MPa"),
            "H": Input(measured(self.solid.height), "mm"),
            **{name: Input(measured(size), "mm") for name, size in _sizes(shape).items()},
        }
        inputs["lapped"] = Input(lapped := self._lapped())
        why = "The hoops' hooks and splices are taken to meet KDS 24 17 11, 4.6.3.5."
        inputs["hoops anchored"] = Input(self.assumed("hoops_anchored", True, why))

        at_ends = HoopSet(value["hoop_diameter_mm"], value.get("hoop_legs", (2.0, 2.0)))

        def hoops(spacing: float, own: HoopSet) -> Hoops:
            return Hoops.of(own.diameter, spacing, core, own.legs)

        shaft, head = None, None
        if sum(high - low for low, high in self.end_zones) < self.solid.height:
            why = "The hoops between the end zones are taken to be as close as those in them."
            name = "shaft_hoop_spacing_mm"
            spacing = self._known(name) or self.assumed(name, value["hoop_spacing_mm"], why)
            between = at_ends
            if self.solid.hoops and not {"hoop_diameter_mm", "hoop_legs"} & self.overridden.keys():
                between = self.solid.hoops.poorest((0.0, self.solid.height))
            if self.solid.hoops and name not in self.overridden:
                top = self.solid.height
                head = self.solid.hoops.spacing(max(top - max(shape.size), 0.0), top)
            shaft, inputs[name] = hoops(spacing.value, between), Input(spacing, "mm")
        bars = self.solid.bars if self.has_modelled_bars else self._laid_out(value, core, inputs)
        E_c, end_hoops = float(elastic_modulus(f_ck.value)), hoops(value["hoop_spacing_mm"], at_ends)
        section = ColumnSection(shape, bars, end_hoops, f_ck.value, E_c, f_y.value, f_yh.value, lapped.value)
        return Design(section, shaft, self.solid.height, self.lever, self.framed, inputs, head)

    def _lapped(self) -> Sourced[float]:
        if not self.has_modelled_bars or self.given("lapped_in_end_zone"):
            return self.assumed(
                "lapped_in_end_zone", 0.0, "No main bar is taken to be lapped in an end zone."
            )
        return measured(self.modelled_laps)

    @property
    def modelled_laps(self) -> float:
        """The share of the model's bars that are lapped in an end zone."""
        counts = (
            sum(lap.low < high and lap.high > low for lap in self.solid.laps) for low, high in self.end_zones
        )
        return min(max(counts) / len(self.solid.bars), 1.0)

    def _laid_out(self, value: dict[str, Any], core: Pair, inputs: dict[str, Input]) -> tuple[MainBar, ...]:
        counts, diameter, apart = np.atleast_1d(value["main_bars"]), value["main_bar_diameter_mm"], 0.0
        if len(counts) > 1:
            spacing = self.assumed(
                "layer_spacing_mm", 100.0, "The usual distance between layers of main bars."
            )
            apart, inputs["layer_spacing_mm"] = spacing.value, Input(spacing, "mm")
        bars: tuple[MainBar, ...] = ()
        for layer, count in enumerate(counts):
            ring = inset(core, value["hoop_diameter_mm"] + diameter / 2 + layer * apart)
            if np.any(np.array(ring) <= self.shape.void):
                raise Missing("the given bars do not fit in the column", "piers.cover_mm", "piers.main_bars")
            bars += ring_of_bars(self.shape.round, ring, int(count), diameter)
        return bars


def _sizes(shape: ColumnShape) -> dict[str, float]:
    names = ("D",) if shape.round else ("h_long", "h_trans")
    voids = {f"{name}_void": size for name, size in zip(names, shape.void, strict=False) if size}
    return dict(zip(names, shape.size, strict=False)) | voids


def pier_columns(context: Context) -> dict[Component, PierColumn]:
    return {
        component: PierColumn(context, component) for component in context.bridge.of_kind(Kind.PIER_COLUMN)
    }
