"""Prints the rows of tables in a SQLite catalog, as PyIceberg reads them."""

import json
import sqlite3
import sys

from pyiceberg.table import StaticTable

if __name__ == "__main__":
    listed = sqlite3.connect(sys.argv[1]).execute("SELECT table_name, metadata_location FROM iceberg_tables")
    tables = {name: StaticTable.from_metadata(location) for name, location in listed}
    found = {
        name: {"format": table.format_version, "rows": table.scan().to_arrow().to_pylist()}
        for name, table in tables.items()
    }
    print(json.dumps(found, default=str))
