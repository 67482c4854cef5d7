"""Tables of (function, arguments, value), where the value is arithmetic on the clause's own numbers.

An inequality's value is (demand, capacity), and that of a call outside a formula's range is `OutOfRange`,
if need be with the end of its message. Avoid arguments of 1 or 2, which can hide a wrong operator.
"""

import pytest

from ifc_check.standards.equation import Comparison, OutOfRange

# The root of E / Fy is 25.
E, Fy = 250_000, 400


def by_hand(*rows):
    """A test of each row."""

    @pytest.mark.parametrize(("function", "arguments", "value"), rows, ids=[row[0].__name__ for row in rows])
    def test(function, arguments, value):
        if value is OutOfRange or isinstance(value, OutOfRange):
            with pytest.raises(OutOfRange, match=None if value is OutOfRange else f"{value}$"):
                function(*arguments)
            return
        found = function(*arguments)
        if isinstance(found, Comparison):
            found = found.demand, found.capacity
        assert found == (None if value is None else pytest.approx(value, rel=1e-9))

    return test
