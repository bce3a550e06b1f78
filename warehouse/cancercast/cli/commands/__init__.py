"""What each command does and prints. `cli` only parses arguments, and imports these when they are used."""
