"""Staged rows into a stream's table."""
