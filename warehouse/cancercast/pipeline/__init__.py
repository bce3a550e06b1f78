"""A build: load, harmonise, project and present, with a gate after each layer, and then swap the result in."""
