"""The linear solver: member forces and displacements as joint unknowns of one sparse symmetric system.

With compatibility B·u − F·q = d and equilibrium Bᵀ·q = p, a very short or rigid member only makes a
flexibility in F small. In a stiffness matrix it would swamp its neighbours and cost every digit.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ifc_check.analysis.structure import Floats, Indices, Mechanism

# A sound structure changes by about 1e-12 on refinement, and a mechanism by about 1.
_LARGEST_CORRECTION = 1e-6
_NEXT_TO_NOTHING = 1e-30
# SuperLU sweeps across all the columns at every pivot, which is slow once they leave the cache.
_CACHED_COLUMNS = 32
_MECHANISM = (
    "the structure is a mechanism: a part of it can drop or twist freely, or two bearings coincide. "
    "Check its bearings, joints and cross members"
)


class Factorisation:
    """Of the equations of some unknowns. Displacements that are left out are held, and forces released."""

    def __init__(self, matrix: sparse.csc_array, scale: Floats, unknowns: Indices) -> None:
        self.unknowns = unknowns
        self._scale = scale[unknowns, None]
        scaling = sparse.diags_array(scale[unknowns])
        scaled = sparse.csc_array(scaling @ matrix[:, unknowns][unknowns] @ scaling)
        scaled.eliminate_zeros()
        # SuperLU is not safe on a matrix whose pattern alone is singular, so the diagonal is never empty.
        filled = sparse.csc_array(scaled + _NEXT_TO_NOTHING * sparse.eye_array(len(unknowns)))
        try:
            # Supernodes only add fill to a matrix this sparse.
            self._factors = splu(filled, relax=1, panel_size=1)
        except RuntimeError:
            raise Mechanism(_MECHANISM) from None
        probe = np.cos(np.arange(len(unknowns)) ** 2.0)
        with np.errstate(all="ignore"):
            solution = self._factors.solve(probe)
            residual = probe - scaled @ solution
            correction = np.abs(self._factors.solve(residual)).max() / np.abs(solution).max()
        if not (correction < _LARGEST_CORRECTION and np.abs(residual).max() < 1e-3):
            raise Mechanism(_MECHANISM)

    def solve(self, right_hand_sides: Floats) -> Floats:
        """One column per case, and one row per unknown."""
        solutions = np.empty(right_hand_sides.shape)
        for first in range(0, right_hand_sides.shape[1], _CACHED_COLUMNS):
            some = np.s_[:, first : first + _CACHED_COLUMNS]
            solutions[some] = self._scale * self._factors.solve(self._scale * right_hand_sides[some])
        return solutions
