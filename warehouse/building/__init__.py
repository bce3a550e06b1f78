"""A build: load, harmonise, project, present and publish, with a gate after each layer."""
