"""Linear programs as the checkers derive them, and the certificates of their solutions."""
