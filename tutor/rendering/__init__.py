"""Turns a trace into documents, through jinja2 templates. Knows no method."""
