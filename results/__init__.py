"""A finished run: saving, loading, exports, comparing, plots and reports."""
