"""Speed, validation and robustness. Each module prints a table that the docs show."""
