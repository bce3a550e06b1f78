"""Settings, the build, publishing, the command line and the demo."""
