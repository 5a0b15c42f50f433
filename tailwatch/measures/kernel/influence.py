"""The asymmetry index, its standard error, and the newest day's scores."""

import math

from tailwatch.measures.inputs import Floats
from tailwatch.measures.kernel import tables as column
from tailwatch.measures.kernel.jit import inner
from tailwatch.measures.kernel.ranks import Ranks


@inner
def _wing(a: int, b: int, k: int) -> tuple[float, float, float]:
    inside = (a - 1) * max(b - 1, 2 * k) < 4 * k * k
    ceiling = 2 * k / max(b - 1, 2 * k)
    return (
        inside * (ceiling - (a - 1) / (2 * k)),
        -inside / k,
        -(inside & (b - 1 > 2 * k)) * ceiling * ceiling / k,
    )


@inner
def measure_influence(
    r: Ranks, s: Ranks, days: Ranks, k: int, work: Floats, row: Floats, scores: Floats
) -> None:
    n = len(r)
    for slot in range(n + 1):
        for part in range(6):
            work[slot, part] = 0.0
    total = 0.0
    for day in days:
        a, b = r[day], s[day]
        g, g_u, g_v = _wing(a, b, k)
        f, f_v, f_u = _wing(b, a, k)
        total += g - f
        work[day, 0], work[day, 1] = g - f, g + f
        work[a >> 1, 2] += g_u - f_u
        work[a >> 1, 3] += g_u + f_u
        work[b >> 1, 4] += g_v - f_v
        work[b >> 1, 5] += g_v + f_v
    p = q = t = u = 0.0
    for slot in range(n, 0, -1):
        p += work[slot, 2]
        q += work[slot, 3]
        t += work[slot, 4]
        u += work[slot, 5]
        work[slot, 2], work[slot, 3], work[slot, 4], work[slot, 5] = p, q, t, u
    sa = saa = sb = sbb = one = two = 0.0
    for day in range(n):
        a, b = r[day] >> 1, s[day] >> 1
        one = work[day, 0] + (work[a, 2] + work[b, 4])
        two = work[day, 1] + (work[a, 3] + work[b, 5])
        sa += one
        saa += one * one
        sb += two
        sbb += two * two
    sd = math.sqrt(max(saa / n - sa * sa / (n * n), 0.0))
    sd2 = math.sqrt(max(sbb / n - sb * sb / (n * n), 0.0))
    row[column.ASYMMETRY] = total / k
    row[column.ASYMMETRY_SE] = sd * math.sqrt(n) / k
    scores[0] = (one - sa / n) / sd if sd > 1e-7 else 0.0
    scores[1] = (two - sb / n) / sd2 if sd2 > 1e-7 else 0.0
