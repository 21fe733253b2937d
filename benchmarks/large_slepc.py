"""The steel block by SLEPc with MUMPS, for large.py: its 10 lowest values by shift-and-invert, or
those up to a bound by spectrum slicing. Prints seconds, megabytes, and the least and largest value.

usage: large_slepc.py CELLS CELLS CELLS [BOUND]
"""

from __future__ import annotations

import sys

from timing import resident_megabytes, timed

# isort: split
import engineering
from petsc4py import PETSc
from slepc4py import SLEPc


def main(*words: str) -> None:
    given = engineering.block((int(words[0]), int(words[1]), int(words[2])))[::2]

    def solve() -> list[float]:
        k, m = (
            PETSc.Mat().createAIJ(a.shape, csr=(a.indptr, a.indices, a.data))
            for a in (own.tocsr() for own in given)
        )
        options = {"eps_gen_hermitian": "", "st_type": "sinvert", "st_ksp_type": "preonly"}
        options |= {"st_pc_type": "cholesky", "st_pc_factor_mat_solver_type": "mumps"}
        if words[3:]:
            options |= {"eps_interval": "0," + words[3], "st_mat_mumps_icntl_13": "1"}
        else:
            options |= {"eps_nev": "10", "eps_target": "0"}
        for name, value in options.items():
            PETSc.Options().setValue(name, value)
        solver = SLEPc.EPS().create()
        solver.setOperators(k, m)
        solver.setFromOptions()
        solver.solve()
        return sorted(solver.getEigenvalue(i).real for i in range(solver.getConverged()))

    seconds, values = timed(solve)
    print(seconds, resident_megabytes("VmHWM"), values[0], values[9])


if __name__ == "__main__":
    main(*sys.argv[1:])
