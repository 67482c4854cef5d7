"""Small faults in the source of `ifc_check/standards/`, and how one is put into the running program."""

import ast
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from ifc_check.standards import equation

SWAPS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.Lt: [ast.GtE, ast.LtE],
    ast.LtE: [ast.Gt, ast.Lt],
    ast.Gt: [ast.LtE, ast.GtE],
    ast.GtE: [ast.Lt, ast.Gt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
}
PAIRS = [("min", "max"), ("minimum", "maximum"), ("at_most", "at_least")]
OPPOSITES = dict(PAIRS) | {second: first for first, second in PAIRS}
KINDS = ("number", "operator", "comparison", "equality", "min, max, at most, at least")
STEP = 0.05


def changes(node, parent):
    """(kind, field, new value) for each fault that one node can have."""
    match node:
        case ast.Constant(value=value) if type(value) in (int, float):
            exponent = (
                isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.Pow) and parent.right is node
            )
            whole = isinstance(value, int) and (exponent or isinstance(parent, ast.Subscript | ast.Slice))
            yield "number", "value", value + 1 if whole else value * (1 + STEP) or STEP
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in SWAPS:
            yield "operator", "op", SWAPS[type(op)][0]()
        case ast.UnaryOp(op=ast.USub()):
            yield "operator", "op", ast.UAdd()
        case ast.Compare(ops=ops):
            for index, op in enumerate(ops):
                for kind, other in zip(("comparison", "equality"), SWAPS.get(type(op), ()), strict=False):
                    yield kind, "ops", [*ops[:index], other(), *ops[index + 1 :]]
        case ast.Name(id=name) | ast.Attribute(attr=name) if name in OPPOSITES:
            if isinstance(parent, ast.Call) and parent.func is node:
                yield KINDS[-1], "id" if isinstance(node, ast.Name) else "attr", OPPOSITES[name]


def bound_names(statement):
    if isinstance(statement, ast.ClassDef):
        return {statement.name}
    nodes = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    return {node.id for node in nodes if isinstance(node.ctx, ast.Store)}


@dataclass
class Mutant:
    module: ModuleType
    tree: ast.Module
    statement: ast.stmt
    """At the top of the module."""
    function: ast.FunctionDef | None
    """That statement or its method. A constant or a table has none."""
    node: ast.AST
    kind: str
    field: str
    value: object

    def __str__(self):
        changed = type(self.node)(**{**dict(ast.iter_fields(self.node)), self.field: self.value})
        place = f"{self.module.__name__.split('.', 2)[2]}:{self.node.lineno}:{self.node.col_offset}"
        return f"{place} [{self.kind}] {ast.unparse(self.node)} -> {ast.unparse(changed)}"

    def definitions(self):
        """The constant's statement, and the later ones that are worked out from it."""
        found, names = [self.statement], bound_names(self.statement)
        for later in self.tree.body[self.tree.body.index(self.statement) + 1 :]:
            read = {node.id for node in ast.walk(later) if isinstance(node, ast.Name)}
            if isinstance(later, ast.Assign | ast.AnnAssign) and names & read:
                found.append(later)
                names |= bound_names(later)
        return found, names & vars(self.module).keys()

    @contextmanager
    def applied(self):
        """The text of a formula is read from the file, and so stays as it was."""
        with ExitStack() as undo:

            def replace(owner, name, value):
                undo.callback(setattr, owner, name, getattr(owner, name))
                setattr(owner, name, value)

            replace(self.node, self.field, self.value)
            (self._swap_code if self.function else self._rebind)(replace)
            yield

    def _execute(self, statements, namespace):
        exec(compile(ast.Module(statements, []), self.module.__file__, "exec"), namespace)

    def _swap_code(self, replace):
        namespace, name = vars(self.module), self.function.name
        for opposite in OPPOSITES.keys() & vars(equation).keys():
            namespace.setdefault(opposite, getattr(equation, opposite))
        old = (namespace if self.function is self.statement else vars(namespace[self.statement.name]))[name]
        old = getattr(old, "fget", None) or getattr(old, "__wrapped__", old)
        replace(self.function, "decorator_list", [])
        scratch = dict(namespace)
        self._execute([self.function], scratch)
        for part in ("__code__", "__defaults__", "__kwdefaults__"):
            replace(old, part, getattr(scratch[name], part))

    def _rebind(self, replace):
        statements, names = self.definitions()
        old = {name: getattr(self.module, name) for name in names}
        scratch = dict(vars(self.module))
        self._execute(statements, scratch)
        for module_name, importer in list(sys.modules.items()):
            if module_name.startswith(("ifc_check", "tests")):
                for name in names & vars(importer).keys():
                    if getattr(importer, name) is old[name]:
                        replace(importer, name, scratch[name])


def mutants_of(module):
    tree = ast.parse(Path(module.__file__).read_text(encoding="utf-8"))
    for statement in tree.body:
        for part in statement.body if isinstance(statement, ast.ClassDef) else [statement]:
            function = part if isinstance(part, ast.FunctionDef) else None
            for parent in ast.walk(part):
                for node in ast.iter_child_nodes(parent):
                    for change in changes(node, parent):
                        yield Mutant(module, tree, statement, function, node, *change)
