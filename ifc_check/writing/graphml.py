"""The topology graph as GraphML."""

import io
import re

import networkx as nx

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def graphml(graph: nx.MultiDiGraph) -> bytes:
    clean = graph.copy()
    for _, data in clean.nodes(data=True):
        data.update({key: _NOT_IN_XML.sub("\ufffd", text) for key, text in data.items()})
    buffer = io.BytesIO()
    nx.write_graphml(clean, buffer, named_key_ids=True)
    return buffer.getvalue()
