"""One module for each command or small family of commands.

Each imports its heavy libraries inside the command, so that `--help` stays quick.
"""
