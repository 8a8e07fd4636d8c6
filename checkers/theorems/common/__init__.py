"""What the theorems are made of."""
