"""The network: features, trainers, saved models and inference."""
