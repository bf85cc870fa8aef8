"""Turns files and pasted text, as people have them, into plain values and tables. Knows no method."""
