"""What Lakegate's Glue and EMR jobs share. Runs on Python 3.9, the newest that a Python shell job has."""
