"""From that spring to the best one that can be ordered."""
