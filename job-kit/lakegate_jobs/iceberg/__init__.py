"""Iceberg tables, for the lakehouse, extraction and upkeep."""
