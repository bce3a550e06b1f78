"""What each build was made from and what it projected, kept in the schema `history` from build to build."""
