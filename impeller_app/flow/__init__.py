"""A blade-to-blade flow solution in words, tables and pictures."""
