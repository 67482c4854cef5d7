"""The topology graph as GraphML."""

import io

import networkx as nx

from ifc_check.writing.markup_text import clean


def graphml(graph: nx.MultiDiGraph) -> bytes:
    copy = graph.copy()
    for _, data in copy.nodes(data=True):
        data.update({key: clean(text) for key, text in data.items()})
    buffer = io.BytesIO()
    nx.write_graphml(copy, buffer, named_key_ids=True)
    return buffer.getvalue()
