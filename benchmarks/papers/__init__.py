"""The four papers' tables, and the calibration of the tests and intervals, recomputed."""
