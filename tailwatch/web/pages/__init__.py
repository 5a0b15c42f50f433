"""The dashboard's pages. All of a view's state is in its URL."""
