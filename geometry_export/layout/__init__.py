"""Every dimension of the parts, and their volumes, without the CAD kernel. Metres."""
