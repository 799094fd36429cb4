"""Gathered rows into a stream's table."""
