"""Compares obigrep with the OBITools command of that name, on generated command lines."""
