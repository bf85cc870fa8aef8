"""Builds and serves the static site. `bridge` is the part that runs in the browser."""
