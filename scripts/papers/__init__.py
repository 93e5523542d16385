"""The modules of scripts/paper-tables."""
