"""Questions about stored results. The commands, `connect`, the API and the pages all ask here.

Nothing in this package imports polars or NumPy, so that a command can answer within a second.
"""
