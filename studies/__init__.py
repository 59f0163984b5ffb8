"""From a user's file to a finished run: units, tables, machines, the study and its analyses."""
