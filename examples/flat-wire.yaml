# A model of your own: stainless springs of flat wire, between two pivots.
#   coil generate flat --params flat-wire.yaml
#   coil train flat --params flat-wire.yaml
#   coil evaluate flat --params flat-wire.yaml
datasets:
  flat:
    patterns: 20000
    calibration_patterns: 50000
    test_patterns: 10000
    domain:
      spring_index: [5, 12]  # mean diameter over the wire's radial width
      active_coils: [6, 20]
      slenderness: [1.5, 12]
      poisson: [0.38, 0.4]
      relative_offset: [0, 0.2]
      max_pitch_angle: 15
      seatings: [pinned-pinned]
      height_over_width: 0.7

models:
  flat:
    dataset: flat
    hidden: [14, 14]
    activation: algebraic
    epochs: 30
    patterns: 4000
    rounds: 2
    boundary: {patterns: 2000, hidden: [8, 8], epochs: 60}
