"""Work that one build keeps for the next. Each piece is found by a checksum of all that it was made from."""
