"""The measures that need only the days on which either series is in its tail."""

import math

import numpy as np

from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.kernel import tables as column
from tailwatch.measures.kernel.jit import inner
from tailwatch.measures.kernel.ranks import Ranks
from tailwatch.measures.kernel.tables import Tables


@inner
def find_tail_days(r: Ranks, s: Ranks, k: int, days: Ranks) -> int:
    """List the days with R ≤ k or S ≤ k, oldest first, and return their number."""
    count = np.uint32(0)
    for day in range(len(r)):
        days[count] = day  # written every time, because a branch here cannot be predicted
        count = np.uint32(count + (min(r[day], s[day]) <= 2 * k))
    return int(count)


@inner
def measure_corner(
    r: Ranks, s: Ranks, days: Ranks, k: int, tables: Tables, steps: Integers, row: Floats
) -> None:
    """Fill in tdc, mtcm, atcm, b*, chi_bar and eta_ratio. `steps` is 2L zeros, and is left so."""
    L = len(steps) // 2
    atcm = x_severity = y_severity = 0.0
    x_days = y_days = 0
    for day in days:
        a, b = r[day], s[day]
        start = tables.first_on_grid[a]
        stop = np.uint32(2 * L - 1 - tables.first_on_grid[b])
        steps[start] += start < stop
        steps[stop] -= start < stop
        atcm += max(tables.mass_up_to[b] - tables.mass_below[a], 0.0)
        x_severity += tables.severity[a] * (b <= 2 * k)
        y_severity += tables.severity[b] * (a <= 2 * k)
        x_days += b <= 2 * k
        y_days += a <= 2 * k

    count = joint = highest = 0
    offset = -L
    for index in range(2 * L - 1):
        count += steps[index]
        steps[index] = 0
        here = index + 1 - L
        if here == 0:
            joint = count
        if count > highest or (count == highest and abs(here) < abs(offset)):
            highest, offset = count, here
        elif count == highest and here == -offset:
            offset = 0
    steps[2 * L - 1] = 0

    n = len(r)
    row[column.TDC] = joint / k
    row[column.MTCM] = highest / k
    row[column.ATCM] = atcm
    row[column.B_STAR] = min(L + offset, L) / min(L - offset, L)
    row[column.B_STAR_SCALED] = (L + offset) / L
    if 0 < joint < n:
        row[column.CHI_BAR] = 2 * math.log(k / n) / math.log(joint / n) - 1
    if x_days > 0 and y_days > 0:
        row[column.ETA_RATIO] = (x_severity / x_days) / (y_severity / y_days)
