"""The stages that make a model: generate, train and evaluate."""
