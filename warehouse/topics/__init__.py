"""What a build does beyond projecting counts, one package for each subject."""
