"""IngestRaw: a month's file into the raw zone."""
