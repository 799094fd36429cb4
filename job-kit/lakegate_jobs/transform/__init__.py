"""Transform: the Spark engine."""
