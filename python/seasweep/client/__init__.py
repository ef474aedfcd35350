"""Talks to the seasweep program, for the Python package and the QGIS plugin alike.

It needs only the standard library, and is no part of the stable API.
"""
