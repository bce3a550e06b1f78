"""What results are described with: charts, sheets, rules for small counts, and tables on the terminal."""
