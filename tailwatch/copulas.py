"""Reference copulas, with samplers and closed-form measures."""

from tailwatch.measures.copulas import *  # noqa: F403
from tailwatch.measures.copulas import __all__ as __all__
