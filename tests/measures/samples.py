"""Random pairs for property tests: loose or tight, of either sign, and often heavily tied."""

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st


@st.composite
def samples(draw, least=20, most=300):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    x, noise = rng.normal(size=(2, draw(st.integers(least, most))))
    y = draw(st.sampled_from([0.7, 0.0, 3.0, -1.0])) * x + noise
    ticks = st.sampled_from([1e-9, 0.1, 1.0])
    x, y = (np.round(series / tick) * tick for series, tick in ((x, draw(ticks)), (y, draw(ticks))))
    assume(np.ptp(x) and np.ptp(y))
    return x, y
