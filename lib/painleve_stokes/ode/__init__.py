"""The equations as differential equations: Taylor steps, and the way to and from infinity."""
