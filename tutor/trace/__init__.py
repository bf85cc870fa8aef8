"""The record of a solution: formulas, the lines worked from them, and the page's blocks as data."""
