"""The side-by-side benchmark behind docs/performance.md."""
