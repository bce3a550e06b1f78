"""Development commands that derive the learned constants and score the methods. Not part of the wheel."""
