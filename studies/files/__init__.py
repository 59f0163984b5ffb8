"""Users' files: text in any common encoding, TOML and tables."""
