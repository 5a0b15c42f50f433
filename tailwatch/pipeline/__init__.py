"""From sources to stored rows: reading, cleaning, filtering, pairing and the run."""
