"""The load of a batch into the warehouse."""
