"""One module for each command. Slow libraries are imported inside the commands, so that help is instant."""
