"""Reference copulas: samplers, distribution functions and the true value of each measure.

>>> from tailwatch.measures import copulas
>>> lopsided = copulas.MarshallOlkin(0.35, 0.75).survival()
>>> lopsided.sample(1250, seed=1).shape
(1250, 2)
>>> round(lopsided.tdc(), 3), round(lopsided.mtcm(), 3)
(0.35, 0.512)
"""

from tailwatch.measures.copulas.archimedean import BB1, Clayton, Frank
from tailwatch.measures.copulas.base import Copula
from tailwatch.measures.copulas.combined import ArithmeticMean, GeometricMean, Khoudraji
from tailwatch.measures.copulas.elliptical import Gaussian, StudentT
from tailwatch.measures.copulas.extreme_value import (
    Comonotone,
    Galambos,
    Gumbel,
    Independence,
    MarshallOlkin,
)
from tailwatch.measures.copulas.skew_t import SkewT

__all__ = [
    "BB1",
    "ArithmeticMean",
    "Clayton",
    "Comonotone",
    "Copula",
    "Frank",
    "Galambos",
    "Gaussian",
    "GeometricMean",
    "Gumbel",
    "Independence",
    "Khoudraji",
    "MarshallOlkin",
    "SkewT",
    "StudentT",
]
