"""ifcXML to STEP text.

IFC2X3 writes every value as an element. Later schemas write simple values as XML attributes, let an
attribute's element stand for its entity, and nest a relationship inside one of the entities that it relates.
"""

import math
import re
from collections import defaultdict, deque
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from ifc_check.step import schema, strings
from ifc_check.step.values import Enumerated, StepError, Typed, Verbatim, exchange_file, written

Node = Any
"""An lxml element."""
Declared = Any
"""A type or declaration from ifcopenshell's schemas."""

_XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"
_LABEL = re.compile(r"IFC(2X\d|4(X\d(_ADD\d|_RC\d|_TC\d)?)?)", re.IGNORECASE)
_IFC4_3 = re.compile(r"IFC4[/_.]3(?!\d)", re.IGNORECASE)
"""As the namespaces of IFC4X3 spell it."""
_ENCODING = re.compile(rb"encoding\s*=\s*[\"']([\w-]*)")
_KOREAN_OR_DEFAULT = (b"utf-8", b"euc-kr", b"ks_c_5601-1987", b"cp949", b"windows-949")
_DOCUMENT_TYPE = "it has a document type, which ifcXML has not"
_LOGICALS = {"true": True, "1": True, "false": False, "0": False, "unknown": Enumerated("U")}


@dataclass(eq=False)
class _Instance:
    number: int
    entity: Declared = None
    values: dict[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        return f"#{self.number}"

    def record(self) -> str:
        attributes = zip(self.entity.all_attributes(), self.entity.derived(), strict=True)
        values = [Verbatim("*") if derived else self.values.get(each.name()) for each, derived in attributes]
        return f"{self}={self.entity.name().upper()}{written(values)};"


def step_from_xml(data: bytes) -> bytes:
    root = _parsed(data)
    body = next(root.iterchildren("{*}uos"), root)
    clues = " ".join([body.tag, *body.attrib.values(), *body.nsmap.values()])
    label = _LABEL.search(_IFC4_3.sub("IFC4X3", clues))
    if _name(root) == "ifc":
        raise StepError("it is IfcOpenShell's XML listing of a model, which holds no geometry")
    if _name(root) not in ("ifcXML", "iso_10303_28", "uos") or not label:
        raise StepError("it is XML, but not ifcXML")
    converter = _Converter(schema.nearest_schema(label[0]) or "")
    converter.convert([node for node in body if _name(node) not in ("header", "iso_10303_28_header")])
    lines = [instance.record() for instance in converter.instances if instance.entity]
    declared = label[0].upper()
    return exchange_file("IFC4X3_ADD2" if declared == "IFC4X3" else declared, lines).encode()


def _true_encoding(data: bytes) -> str | None:
    """If the declaration does not give it. Korean Windows saves CP949 whatever that says."""
    if b"\0" in data[:4]:
        return None
    found, declared = strings.raw_encoding(data), _ENCODING.search(data, 0, 100)
    return found if not declared or (found == "cp949" and declared[1].lower() in _KOREAN_OR_DEFAULT) else None


def _parsed(data: bytes) -> Node:
    if b"<!ENTITY" in data.replace(b"\0", b""):
        raise StepError(_DOCUMENT_TYPE)
    parser = etree.XMLParser(
        encoding=_true_encoding(data),
        # A terrain's coordinates, or entities written inside each other, pass the parser's usual limits.
        huge_tree=True,
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
            raise MemoryError from None
        raise StepError(f"it is not ifcXML, or is truncated or damaged at line {error.lineno}") from None
    if root.getroottree().docinfo.doctype:
        raise StepError(_DOCUMENT_TYPE)
    return root


def _name(node: Node) -> str:
    return node.tag.rpartition("}")[2].removesuffix("-wrapper")


def _underlying(declared: Declared) -> tuple[str, Declared]:
    """Which kind of type lies behind any names: entity, select, enumeration, aggregation or simple."""
    for kind in ("named_type", "type_declaration"):
        inner: Declared = getattr(declared, f"as_{kind}", bool)()
        if inner:
            return _underlying(inner.declared_type())
    if entity := getattr(declared, "as_entity", bool)():
        return "entity", entity
    kinds = ("select", "enumeration", "aggregation", "simple")
    return next((kind, found) for kind in kinds if (found := getattr(declared, f"as_{kind}_type", bool)()))


def _from_text(text: str, declared: Declared) -> Any:
    kind, found = _underlying(declared)
    if kind == "aggregation":
        return _regrouped(text.split(), found.type_of_element())
    simple = found.declared_type() if kind == "simple" else kind
    if simple == "string":
        return text
    if not (text := text.strip()):
        return None
    if simple == "enumeration" and text.isidentifier() and text.isascii():
        return Enumerated(text.upper())
    if simple in ("boolean", "logical"):
        return _LOGICALS[text.lower()]
    if simple == "binary":
        return Verbatim(f'"0{bytes.fromhex(text).hex().upper()}"')
    if simple == "integer":
        return int(text)
    return float(text) if math.isfinite(float(text)) else None


def _regrouped(words: list[str], element: Declared) -> list[Any] | None:
    """A list of lists is written flat, if the inner ones have a fixed length."""
    kind, inner = _underlying(element)
    if kind == "aggregation":
        size = inner.bound2() if inner.bound2() > 0 else max(len(words), 1)
        words = [" ".join(words[start : start + size]) for start in range(0, len(words), size)]
    return [_from_text(word, element) for word in words] or None


class _Converter:
    def __init__(self, schema_name: str) -> None:
        self._declarations = schema.declarations(schema_name)
        self._by_id: dict[str, _Instance] = {}
        self._members: dict[str, dict[str, Declared]] = {}
        self._unfilled: deque[tuple[_Instance, Node]] = deque()
        self._nested: dict[tuple[_Instance, str, bool], list[_Instance]] = defaultdict(list)
        self.instances: list[_Instance] = []

    def convert(self, nodes: list[Node]) -> None:
        for node in nodes:
            self.instance(node, _name(node))
            while self._unfilled:
                self._fill(*self._unfilled.popleft())
        # Last, since a relationship can be referred to before it is written out.
        for (holder, name, is_list), hosts in self._nested.items():
            value = holder.values.get(name)
            holder.values[name] = (
                list(dict.fromkeys([*(value or ()), *hosts])) if is_list else value or hosts[0]
            )

    def instance(self, node: Node, default_class: str) -> _Instance:
        reference = node.get("ref") or node.get("href", "").removeprefix("#")
        key = reference or node.get("id")
        instance = self._by_id.get(key)
        if instance is None:
            instance = _Instance(len(self.instances) + 1)
            self.instances.append(instance)
            if key:
                self._by_id[key] = instance
        if not reference:
            if instance.entity:
                raise StepError(f"it is damaged at line {node.sourceline} (an id is used twice)")
            instance.entity = self._declaration(node, node.get(_XSI_TYPE, default_class)).as_entity()
            self._unfilled.append((instance, node))
        return instance

    def _declaration(self, node: Node, name: str) -> Declared:
        if declaration := self._declarations.get(name.rpartition(":")[2].upper()):
            return declaration
        raise StepError(f"{name[:40]} at line {node.sourceline} can be read from an .ifc file only")

    def _fill(self, instance: _Instance, node: Node) -> None:
        entity = instance.entity
        if entity.name() not in self._members:
            both = (*entity.all_inverse_attributes(), *entity.all_attributes())
            self._members[entity.name()] = {member.name(): member for member in both}
        members = self._members[entity.name()]
        for name, text in node.attrib.items():
            if name in members:
                instance.values[name] = _from_text(text, members[name].type_of_attribute())
        for child in node:
            member = members.get(_name(child))
            if member is None:
                raise StepError(f"{entity.name()} has no {_name(child)[:40]}, at line {child.sourceline}")
            if hasattr(member, "attribute_reference"):
                self._invert(instance, child, member)
            else:
                instance.values[member.name()] = self._value(child, member.type_of_attribute())

    def _invert(self, instance: _Instance, node: Node, inverse: Declared) -> None:
        """Name the instance in each relationship that is nested in it."""
        attribute = inverse.attribute_reference()
        is_list = _underlying(attribute.type_of_attribute())[0] == "aggregation"
        for holder in self._instances(node, inverse.entity_reference()):
            self._nested[holder, attribute.name(), is_list].append(instance)

    def _instances(self, node: Node, entity: Declared) -> list[_Instance]:
        """The entities inside an attribute's element, or the one that the element itself stands for."""
        if len(node) and _name(node[0]).startswith("Ifc"):
            return [self.instance(child, _name(child)) for child in _in_order(node)]
        stands_for = len(node) or any(name == _XSI_TYPE or name[0] != "{" for name in node.attrib)
        return [self.instance(node, entity.name())] if stands_for else []

    def _value(self, node: Node, declared: Declared) -> Any:
        kind, found = _underlying(declared)
        element = found.type_of_element() if kind == "aggregation" else declared
        element_kind, inner = _underlying(element)
        if element_kind == "entity":
            values: list[Any] = self._instances(node, inner)
        elif element_kind == "select":
            direct = _XSI_TYPE in node.attrib
            values = [self._selected(child) for child in ([node] if direct else _in_order(node))]
        elif not len(node):
            return _from_text(node.text or "", declared)
        elif element_kind == "aggregation" and not _name(node[0]).startswith("Seq-"):
            return self._rows(node, inner)
        else:
            values = [self._value(child, element) for child in _in_order(node)]
        return (values or None) if kind == "aggregation" else next(iter(values), None)

    def _rows(self, node: Node, row: Declared) -> list[Any]:
        """A list of lists whose items are written one by one."""
        children = _in_order(node)
        items = [
            self.instance(child, _name(child))
            if _underlying(row.type_of_element())[0] == "entity"
            else _from_text(child.text or "", row.type_of_element())
            for child in children
        ]
        if all(len(child.get("pos", "").split()) == 2 for child in children):
            rows = defaultdict(list)
            for child, item in zip(children, items, strict=True):
                rows[child.get("pos").split()[0]].append(item)
            return list(rows.values())
        sizes: list[str] = next(
            (value.split() for name, value in node.attrib.items() if name.endswith("arraySize")), []
        )
        size = int(sizes[1]) if len(sizes) == 2 else row.bound2()
        if size <= 0:
            raise StepError(f"the list at line {node.sourceline} does not say how long its rows are")
        return [items[start : start + size] for start in range(0, len(items), size)]

    def _selected(self, node: Node) -> Any:
        declaration = self._declaration(node, node.get(_XSI_TYPE, _name(node)))
        if declaration.as_entity():
            return self.instance(node, declaration.name())
        value = self._value(node, declaration)
        return None if value is None else Typed(declaration.name().upper(), value)


def _in_order(node: Node) -> list[Node]:
    return sorted(node, key=lambda child: [int(index) for index in child.get("pos", "").split()])
