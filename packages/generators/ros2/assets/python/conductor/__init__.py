"""Tells the nodes which message is next. The messages themselves go from node to node."""
