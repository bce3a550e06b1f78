"""Writing tables, opening and replacing the warehouse file, and checksums."""
