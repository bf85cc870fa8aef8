"""Marks a student's figures against a trace, and makes the worksheets that collect them. It knows no method."""
