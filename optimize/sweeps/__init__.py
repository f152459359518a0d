"""Millions of pumps, sampled over the bounds and written to Parquet in parts."""
