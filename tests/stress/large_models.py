"""Models of an engineer's size: their values against an outside answer, and their factorisations.
Prints one line for each row."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
import scipy.sparse as sp  # noqa: E402
import scipy.sparse.linalg  # noqa: E402
from flint import fmpz_mat  # noqa: E402

import applications  # noqa: E402
import client  # noqa: E402
import engineering  # noqa: E402
import guides  # noqa: E402
import known_faults  # noqa: E402
import models  # noqa: E402
from families.polynomials import make_problem  # noqa: E402

ROWS = {}
MESHES = os.environ.get("MEPTT_HAS_MUMPS", "1") == "1"
COUNT = 20  # factorisations for one shift, a test for singularity, and a count on 16 points


def row(function):
    ROWS[function.__name__] = function
    return function


def solve(matrices, **asked):
    """Of sum_k lambda^k matrices[k]."""
    terms = {(k,): a for k, a in enumerate(matrices)}
    return client.solve(make_problem([terms], lambda a: a), **asked)


def faults(result, expected, tolerance, most_factorizations, least=client.COUNTED, size=None):
    """Each expected value of the last parameter must have its own returned one."""
    found = list(result.values[:, -1])
    own = [f"{len(found)} values"] * (len(found) != (size or len(expected)))
    for value in expected:
        nearest = min(found, key=lambda x: abs(x - value), default=np.inf)
        if abs(nearest - value) > tolerance * abs(value):
            own.append(f"{value} is missing; the nearest is {nearest}")
        else:
            found.remove(nearest)
    if result.factorizations > most_factorizations:
        own.append(f"{result.factorizations:.0f} factorisations")
    return own + [f"too low a claim: {result.reason}"] * (result.completeness < least)


@row
def steel_block(rng):
    k, _, m = engineering.block((50, 12, 9))
    if MESHES:
        yield faults(solve([k, -m], count=10), [1010.419198**2], 1e-8, 2, size=10)


@row
def damped_block(rng):
    matrices = engineering.block((20, 5, 4))
    expected = engineering.by_scipy(matrices, 0, 20)
    yield faults(solve(matrices, count=20, contour_count=0), expected, 1e-8, 2, client.SEARCHED)
    yield faults(solve(matrices, count=20), expected, 1e-8, COUNT)


@row
def damped_free_bodies(rng):
    """Each rigid motion is a Jordan block at the target. Chains of n equal masses, ungrounded."""
    damping = 1e-2
    chains = [engineering.chain(n, False) for n in range(150, 220, 10)]
    k = sp.block_diag([matrix for matrix, _ in chains], "csc")
    squares = np.sort(np.concatenate([values for _, values in chains]))[len(chains) :][:6]
    upper = (-damping * squares + np.sqrt((damping * squares) ** 2 - 4 * squares + 0j)) / 2
    count = len(chains) + 2 * len(upper)
    result = solve([k, damping * k, sp.eye(k.shape[0])], count=count, target=0)
    yield faults(result, [*upper, *upper.conj()], 1e-8, 20 * COUNT, size=count)


@row
def propagating_modes_of_bar(rng):
    a, b, c = engineering.bar((36, 18), 6e4)
    waves = -1j * engineering.by_scipy([a, b, c], 0, 80)
    assert max(abs(waves)) > 23
    expected = waves[(abs(waves.imag) < 1e-8) & (abs(waves) < 23)]
    yield faults(solve([a, 1j * b, -c], interval=(-23, 23)), expected, 1e-8, COUNT)


@row
def bar_at_rest(rng):
    """The middle of the region is an eigenvalue with Jordan chains of the lengths 2, 2, 4 and 4."""
    matrices = engineering.bar((16, 8), 0.0)
    roots = engineering.by_scipy(matrices, 5 + 5j, 80)
    assert max(abs(roots - 5 - 5j)) > 40
    expected = roots[(abs(roots) > 1) & (abs(roots.real) < 25) & (abs(roots.imag) < 20)]
    result = solve(matrices, region=(-25, 25, -20, 20))
    own = faults(result, expected, 1e-6, 10 * COUNT, size=len(expected) + 4)
    yield own + ["0 is not twelvefold"] * (list(result.multiplicities).count(12) != 4)


@row
def duct_with_matched_end(rng):
    """The discrete modes are sin(k phi), where exp(2 i n phi) = tan(phi / 4)^2. They come in pairs
    lambda and -conj(lambda)."""
    n, expected = 20000, []
    for k in range(5):
        phi = 9j / n
        for _ in range(60):
            phi = (np.pi * k - 1j * np.log(np.tan(phi / 4))) / n
        value = n * np.sin(phi / 2) / np.pi
        expected += [value, -np.conj(value)]
    yield faults(solve(engineering.duct(n), count=10), expected, 1e-6, COUNT)


@row
def unsymmetric_quadratic(rng):
    """A membrane in a flow, so that no symmetry gives the left vectors."""
    n, ratio, damping = 45, 1.1, 0.02
    line = 2 * sp.eye(n) - ratio * sp.eye(n, k=1) - sp.eye(n, k=-1) / ratio
    own = 4 * np.sin(np.pi * np.arange(1, n + 1) / (2 * n + 2)) ** 2
    roots = np.concatenate(
        [np.roots([1, damping, s]) for s in np.add.outer(own, 1.3 * own).ravel()]
    )
    matrices = [sp.kronsum(line, 1.3 * line), damping * sp.eye(n * n), sp.eye(n * n)]
    result = solve(matrices, count=10, contour_count=0)
    yield faults(result, sorted(roots, key=abs)[:10], 1e-10, 1, client.SEARCHED)


@row
def copies_on_symmetric_grids(rng):
    """Overdamped, so that the multiple values are real."""
    for n, ring, dimensions, damping in (21, True, 2, 1.26), (6, False, 3, 2.1), (15, True, 2, 2.0):
        line, own = engineering.chain(n, ring)
        k, stiffness = line, own
        for _ in range(1, dimensions):
            k, stiffness = sp.kronsum(k, line), np.add.outer(stiffness, own).ravel()
        roots = np.concatenate([np.roots([1, damping, s]) for s in stiffness])
        unit = sp.eye(k.shape[0])
        for seed in range(4):
            for asked in {"count": 11}, {"region": (-0.42, 0.04, -0.08, 0.43)}:
                result = solve([k, damping * unit, unit], seed=seed, **asked)
                inside = (abs(roots.real + 0.19) < 0.23) & (abs(roots.imag - 0.175) < 0.255)
                wanted = roots[inside] if "region" in asked else sorted(roots, key=abs)[:11]
                own_faults = faults(
                    result, [z for z in wanted if abs(z) > 1e-9], 1e-9, 200, size=len(wanted)
                )
                copies = [np.sum(abs(roots - z) < 1e-9) for z in result.values[:, 0]]
                yield own_faults + [f"{result.multiplicities}"] * (result.multiplicities != copies)


@row
def beams_in_regions(rng):
    """Their spectra span twelve orders of magnitude, and their lowest values are ill-conditioned."""
    for n, ring, asked in (
        (474, True, {"region": (-355, 35, 10, 320)}),
        (673, False, {"region": (-10, 0, 5, 100)}),
        (673, False, {"interval": (-50, -0.5)}),
    ):
        line, own = engineering.chain(n, ring)
        roots = np.concatenate([np.roots([1, 1, s]) for s in own**2 * float(n) ** 4])
        _, right, low, high = asked.get("region", (0, -0.5, 0, 0))
        wanted = roots[(roots.real < right) & (roots.imag >= low) & (roots.imag <= high)]
        result = solve([line @ line * float(n) ** 4, sp.eye(n), sp.eye(n)], **asked)
        own_faults = faults(result, wanted, 1e-5, np.inf)
        if set(result.multiplicities) != {2 if ring else 1}:
            own_faults.append(f"the multiplicities are {result.multiplicities}")
        yield own_faults + ["not real"] * ("interval" in asked and bool(result.values.imag.any()))


@row
def spatial_orr_sommerfeld(rng):
    """Orszag's critical wavenumber."""
    result = solve(engineering.orr_sommerfeld(128), target=1.02, count=10)
    yield faults(result, [1.02056], 2e-5, 600, size=10)


@row
def directed_graphs(rng):
    for target in (0, 0.7, 2, 0):
        a = engineering.directed_graph(rng, int(rng.integers(160, 320)))
        result = solve([a, -sp.eye(a.shape[0])], target=target, count=6)
        exact = fmpz_mat(a.toarray().astype(int).tolist()).charpoly()
        roots = {complex(z): copies for z, copies in exact.complex_roots()}
        own = faults(result, [], 0, 300, size=6)
        nearest = [min(roots, key=lambda z: abs(z - x)) for x in result.values[:, 0]]
        if max(abs(nearest - result.values[:, 0])) > 1e-10:
            own.append("a value is no root")
        if result.multiplicities != [roots[z] for z in nearest]:
            own.append(f"the multiplicities are {result.multiplicities}")
        reach = max(abs(z - target) for z in nearest) - 1e-10
        yield own + [
            f"{z} is missing" for z in roots if abs(z - target) < reach and z not in nearest
        ]


@row
def zero_group_velocity(rng):
    """Between two points of a fine grid, a frequency at k overtakes one at (1 + delta) k."""
    delta, grid = 1e-3, np.linspace(0.5, 6, 2201)
    plate = applications.free_plate(13)
    k = np.multiply.outer([1, 1 + delta], grid)[..., None, None]
    first, second = np.linalg.eigvalsh(plate[0] + 1j * k * plate[1] - k * k * plate[2])
    signs = first[:, :, None] > second[:, None, :]
    expected = grid[np.nonzero(signs[1:] != signs[:-1])[0]] + (grid[1] - grid[0]) / 2
    problem = make_problem(engineering.fixed_distance(plate, delta))
    yield faults(client.solve(problem, interval=(0.5, 6)), expected, 1e-3, 5000)


@row
def kerr_on_40_points(rng):
    """The fundamental mode is that of Leaver's continued fraction."""
    result = client.solve(make_problem(models.kerr(0.68, 40)), region=(0.2, 1, -0.3, 0))
    own = faults(result, [0.5239751043 - 0.0815126236j], 1e-8, 10000, size=6)
    yield own + ["it is called singular"] * result.singular


@row
def stokes_with_free_pressure(rng):
    k, m = engineering.stokes(23)
    fixed = (a[:-1, :-1] for a in (k, m))
    expected = scipy.sparse.linalg.eigs(next(fixed), 6, next(fixed), sigma=0)[0]
    result = solve([k, -m], count=6)
    yield faults(result, expected, 1e-9, 2 * COUNT) + ["it is called regular"] * (
        not result.singular
    )


@row
def scans_of_leaky_plates(rng):
    """After the first point, the pairs are followed and counted."""
    for kind in (1, True), (2, True), (2, False), (2, True, True), (1, True, False, True):
        for point, (result, wanted, size) in enumerate(guides.trial(rng, *kind)):
            own = faults(result, wanted, 1e-7, 1000 if point > 0 else np.inf, size=size)
            yield own + [f"{result.method} ran"] * (point > 0 and result.method != "krylov")


@row
def complex_cube(rng):
    """The search takes some seconds, and tt would take a minute."""
    n, factor = 22, 1 + 1j
    matrix = engineering.laplacian(n)
    line = 1 - np.cos(np.pi * np.arange(1, 3) / (n + 1))
    lowest = matrix[0, 0] / 3 * np.array([3 * line[0], *[2 * line[0] + line[1]] * 3])
    if MESHES:
        result = solve([factor * matrix, -scipy.sparse.eye(n**3)], count=4, target=0)
        yield faults(result, factor * lowest, 1e-9, 2 * COUNT)


@row
def concurrent_callers(rng):
    """MUMPS is not thread-safe."""
    matrices = engineering.block((12, 5, 4))
    alone = solve(matrices, count=6).values
    with ThreadPoolExecutor(4) as pool:
        crowd = pool.map(lambda threads: solve(matrices, count=6, threads=threads), [1, 2, 1, 3])
    yield ["other bits" for result in crowd if not np.array_equal(result.values, alone)]


@row
def steps_beyond_limits(rng):
    """No machine makes the dense steps of this order in the time, so they are not begun."""
    n = 4000
    a = sp.diags([np.ones(n - 1), rng.standard_normal(n), 2 * np.ones(n - 2)], [-1, 0, 2])
    result = solve([a, -sp.eye(n)], all=True, time_limit=1.0)
    is_right = result.status == client.STOPPED and result.completeness == client.SEARCHED
    yield [f"status {result.status}: {result.reason}"] * (not is_right)
    try:
        solve([engineering.laplacian(30), -sp.eye(30**3)], count=1, memory_limit=2e7)
        yield ["factors of over 30 MB were made"]
    except client.Refused as refusal:
        yield [str(refusal)] * ("memory_limit" not in str(refusal))


if __name__ == "__main__":
    sys.exit(known_faults.main(ROWS, "large", __doc__))
