"""What each problem is: its solutions, rows, separation, ranks and lattice operations."""
