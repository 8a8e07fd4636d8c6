"""Branch, cut and price. Floats search; every bound that the search relies on is computed in integers."""
