"""A reduced rig log as files: its data, its figures and its report."""
