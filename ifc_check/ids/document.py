"""The specifications as XML. There is no date, so that the same mappings give the same bytes."""

from typing import Any

from lxml import etree
from lxml.builder import ElementMaker

from ifc_check._version import __version__
from ifc_check.bridge.mappings import Mappings
from ifc_check.ids.specifications import Facet, Material, Specification, specifications
from ifc_check.language import Language, translator

_IDS = "http://standards.buildingsmart.org/IDS"
_XS = "http://www.w3.org/2001/XMLSchema"
_XSI = f"{_XS}-instance"
_SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")
ids = ElementMaker(namespace=_IDS, nsmap={None: _IDS, "xs": _XS, "xsi": _XSI})
xs = ElementMaker(namespace=_XS)


def ids_file(mappings: Mappings, language: Language = Language.EN) -> bytes:
    tr = translator(language)
    description = tr(
        "What ifc-check reads from a bridge model besides its geometry. Model each structural part as a "
        "closed solid at its true size and place, and give it a material of its own or through its type. "
        "Meeting these requirements does not show that the design is sound."
    )
    root = ids.ids(
        {f"{{{_XSI}}}schemaLocation": f"{_IDS} {_IDS}/1.0/ids.xsd"},
        ids.info(
            ids.title(tr("Information for a KDS check of a steel bridge")),
            ids.version(__version__),
            ids.description(description),
            ids.purpose(tr("Structural checking against the Korean design standards (KDS)")),
        ),
        ids.specifications(*map(_specification, specifications(mappings, tr))),
    )
    return etree.tostring(root, encoding="utf-8", xml_declaration=True, pretty_print=True)


def _specification(asked: Specification) -> Any:
    return ids.specification(
        ids.applicability(
            ids.entity(ids.name(_value(asked.classes))),
            *map(_facet, asked.applies_to),
            minOccurs=str(int(asked.must_occur)),
            maxOccurs="unbounded",
        ),
        ids.requirements(
            *(
                _facet(each, cardinality="required", instructions=asked.instructions)
                for each in asked.requires
            )
        ),
        name=asked.name,
        ifcVersion=" ".join(_SCHEMAS),
        identifier=f"ifc-check.{asked.identifier}",
        description=asked.description,
        instructions=asked.instructions,
    )


def _facet(facet: Facet, **attributes: str) -> Any:
    value = [ids.value(_value(facet.pattern))] if facet.pattern else []
    if isinstance(facet, Material):
        return ids.material(*value, **attributes)
    return ids.attribute(ids.name(_value(facet.name)), *value, **attributes)


def _value(pattern: str) -> Any:
    if pattern.isalnum():
        return ids.simpleValue(pattern)
    return xs.restriction(xs.pattern(value=pattern), base="xs:string")
