"""Notes, starter files, the schema and the reference pages, all drawn from the methods themselves."""
