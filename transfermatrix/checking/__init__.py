"""From a user's inputs to the answer for a spring, by the solvers or by the networks."""
