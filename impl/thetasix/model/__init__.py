"""The words that every layer shares: graph families, routes and errors. No geometry."""
