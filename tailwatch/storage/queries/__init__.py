"""Questions about stored results. The commands, `connect`, the API and the pages all ask here.

Importing this package loads neither polars nor NumPy, so that `metrics` answers within a second.
"""
