"""The commands, one module each. Each imports its twin of the API only when it runs."""
