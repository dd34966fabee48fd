"""Linear algebra on small matrices of lanes. Results go into the first argument."""

from .compiled import inner
from .lanes import Block, Lanes, if_less, spread, sqrt


@inner
def solve(out: Block, system: Block) -> None:
    """Solve a x = b with partial pivoting, where the 6×12 `system` holds [a b] and is used up."""
    for k in range(6):
        for i in range(k + 1, 6):
            have, other = abs(system[k, k]), abs(system[i, k])
            for j in range(k, 12):
                upper, lower = system[k, j], system[i, j]
                system[k, j], system[i, j] = if_less(have, other, lower, upper), if_less(have, other, upper, lower)
        system[k, k] = 1 / system[k, k]
        for i in range(k + 1, 6):
            ratio = system[i, k] * system[k, k]
            for j in range(k + 1, 12):
                system[i, j] -= ratio * system[k, j]
    for k in range(5, -1, -1):
        for j in range(6):
            out[k, j] = system[k, 6 + j] * system[k, k]
        for i in range(k):
            ratio = system[i, k]
            for j in range(6):
                system[i, 6 + j] -= ratio * out[k, j]


@inner
def eliminate(k: Block, size: int, count: int) -> Lanes:
    """Condense the first `count` freedoms out of a symmetric matrix, held in its lower triangle.

    Returns the number of negative eigenvalues that went with them, which by Sylvester's law is that of the pivots.
    """
    negatives = spread(0)
    for p in range(count):
        negatives += if_less(0, k[p, p], 0, 1)
        inverse = 1 / k[p, p]
        for i in range(p + 1, size):
            ratio = k[i, p] * inverse
            for j in range(p + 1, i + 1):
                k[i, j] -= ratio * k[j, p]
    return negatives


@inner
def last_pair(k: Block, size: int) -> tuple[Lanes, Lanes]:
    """The mean of the two eigenvalues of a symmetric matrix's last 2×2 block, and how far each lies from it."""
    first, second, coupling = k[size - 2, size - 2], k[size - 1, size - 1], k[size - 1, size - 2]
    return (first + second) / 2, sqrt((first - second) * (first - second) / 4 + coupling * coupling)


@inner
def solve_eliminated(x: Block, k: Block, size: int) -> None:
    """Replace the row x by k⁻¹x, once `eliminate` has taken all but the last freedom out of k."""
    for p in range(size):
        x[0, p] /= k[p, p]
        for i in range(p + 1, size):
            x[0, i] -= k[i, p] * x[0, p]
    for p in range(size - 2, -1, -1):
        later = spread(0)
        for i in range(p + 1, size):
            later += k[i, p] * x[0, i]
        x[0, p] -= later / k[p, p]


@inner
def substitute(k: Block, i: int, j: int, a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> None:
    """Change two freedoms of a 6×6 stiffness: old i = a·i + b·j and old j = c·i + d·j."""
    for n in range(6):
        k[n, i], k[n, j] = a * k[n, i] + c * k[n, j], b * k[n, i] + d * k[n, j]
    for n in range(6):
        k[i, n], k[j, n] = a * k[i, n] + c * k[j, n], b * k[i, n] + d * k[j, n]
