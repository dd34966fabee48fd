# The notes on data/rig, a user's own table, which every later release must open. Never edit them.
tables:
  rig:
    source: A made-up law, 0.4 (1 - 1/C)/(n L/D)
    seating: pinned-pinned
    poisson: 0.3
    relative_offset: 0
