"""What every job shares: its task, objects, secrets and the Spark session."""
