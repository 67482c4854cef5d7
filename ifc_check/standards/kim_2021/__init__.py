"""Kim, J.-B. (2021), Earthquake Resistant Design of Typical Bridges, PhD thesis, Pukyong National University.

Its findings are research, and no requirement of a standard.
"""

STANDARD = "Research: Kim (2021)"
