"""A benchmark that misses its target must say so, whichever kind of number it measured."""

import numpy as np
import pytest

from benchmarks.figure import at_most, print_and_exit
from benchmarks.papers.cells import Cell, Section


@pytest.mark.parametrize("number", [float, np.float64])
@pytest.mark.parametrize(("value", "missed"), [(0.19, False), (0.21, True)])
def test_a_miss_fails_the_benchmark(number, value, missed):
    with pytest.raises(SystemExit) as ended:
        print_and_exit([at_most("time", number(value), "×", 0.2)])
    assert ended.value.code == missed
    cell = Cell("row", "column", "", number(value) <= 0.2)
    assert Section("", "", "", {}).unexplained([cell]) == [cell] * missed
