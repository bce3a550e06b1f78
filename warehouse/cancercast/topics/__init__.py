"""What a build does beyond projecting counts, one package for each subject. `topic.py` is their interface."""
