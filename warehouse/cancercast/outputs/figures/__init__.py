"""The charts of the report and of saved figures: which there are, and the rows and words of each."""
