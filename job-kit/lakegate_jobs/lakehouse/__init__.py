"""Bronze, silver and gold."""
