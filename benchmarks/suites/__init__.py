"""One suite to a module. Each has a docstring and `run(bench)`, and is found by its file's name."""
