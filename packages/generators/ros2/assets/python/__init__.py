"""The nodes of a model, and what runs them."""
