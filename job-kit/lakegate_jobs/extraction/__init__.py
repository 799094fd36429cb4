"""Copies a database table into Iceberg: a source, then transforms, then a load."""
