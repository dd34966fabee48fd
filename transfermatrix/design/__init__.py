"""Problems, search algorithms and specification sheets."""
