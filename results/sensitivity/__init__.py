"""A sensitivity analysis or a sweep as data, tables, figures and a page."""
