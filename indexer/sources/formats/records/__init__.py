"""Files with a document in each record: JSON, tables and Parquet."""
