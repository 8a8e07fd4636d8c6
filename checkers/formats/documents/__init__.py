"""The JSON documents: instances, answers and reports."""
