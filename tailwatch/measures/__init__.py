"""The mathematics: arrays in, numbers out. No dates, files or SQL."""
