"""The compiled twin of the plain measures, for a window that moves one day at a time.

Only whole numbers (doubled mid-ranks) pass from one day to the next. Every float is worked out
afresh from them, so a window gives the same bits wherever the sweep began.
"""
