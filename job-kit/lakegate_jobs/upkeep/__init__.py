"""Compaction and expiry of Iceberg tables."""
