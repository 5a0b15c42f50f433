"""The dashboard, the HTTP API and the one-file report: thin front ends to the query layer."""
