"""Formulas on the page: sympy printers lay an expression out as boxes, and a writer for each format sets them."""
