"""The parts as OCCT solids. Each face is built in its place, and all are sewn: there is no boolean."""
