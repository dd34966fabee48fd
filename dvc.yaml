# Run with `make repro`. All outputs but data/design and data/bow are in git, so there is no cache and no remote.
# `persist` stops DVC from deleting an output first: each stage replaces its own, whole or not at all.
# A stage depends on the code that makes its numbers and plots, and tests/pipeline/test_dvc.py holds it to that.
# `&name path` names a path where it first stands, and `*name` repeats it.
stages:
  generate:
    foreach: [paper, design, bow]
    do:
      cmd: coil generate ${item} --params pipeline/params.yaml
      deps: [
        &numbers transfermatrix/quantities/numbers.py, &coiling transfermatrix/spring/coiling.py,
        &curve transfermatrix/spring/curve.py, &defaults transfermatrix/spring/default_wires.py,
        &ends transfermatrix/spring/ends.py, &geometry transfermatrix/spring/geometry.py,
        &handbook transfermatrix/spring/handbook.py, &materials transfermatrix/spring/materials.py,
        &seatings transfermatrix/spring/seatings.py, &sections transfermatrix/spring/sections.py,
        &strength transfermatrix/spring/strength.py,
        &helix transfermatrix/solver/helix, &simd transfermatrix/solver/simd, &ranges transfermatrix/solver/ranges.py,
        &rod transfermatrix/solver/rod,
        &schema transfermatrix/schema.py, &domain transfermatrix/surrogate/domain.py,
        &features transfermatrix/surrogate/features.py, &bow_domain transfermatrix/surrogate/bow_domain.py,
        &bow_features transfermatrix/surrogate/bow_features.py, &column transfermatrix/surrogate/column.py,
        &datasets pipeline/stages/datasets.py, &params pipeline/stages/params.py, &points pipeline/stages/points.py,
        pipeline/stages/bow_points.py, pipeline/stages/cluster.py, pipeline/stages/generate.py,
        pipeline/stages/paper-cells.csv, pipeline/commands/generate.py,
      ]
      params:
        - pipeline/params.yaml:
            - datasets.${item}
      outs:
        - data/${item}: &kept {cache: false, persist: true}

  train:
    foreach: &models
      paper: {dataset: paper}
      tuned: {dataset: paper}
      design: {dataset: design}
      bow: {dataset: bow}
    do:
      cmd: coil train ${key} --params pipeline/params.yaml
      deps: [
        "data/${item.dataset}",
        *numbers, *coiling, *curve, *defaults, *ends, *geometry, *handbook, *materials, *seatings, *sections, *strength,
        *helix, *simd, *ranges, *rod, *schema, *domain, *features, *bow_domain, *bow_features, *column,
        &arguments transfermatrix/surrogate/arguments.py, &calibration transfermatrix/surrogate/calibration.py,
        &compiled_networks transfermatrix/surrogate/compiled_networks.py, &dual transfermatrix/surrogate/dual.py,
        &model transfermatrix/surrogate/model.py, &network transfermatrix/surrogate/network.py,
        &predictor transfermatrix/surrogate/predictor.py, &recipe transfermatrix/surrogate/recipe.py,
        &storage transfermatrix/surrogate/storage.py, &accuracy transfermatrix/surrogate/accuracy.py,
        &bow_accuracy transfermatrix/surrogate/bow_accuracy.py, &bow_hunt transfermatrix/surrogate/bow_hunt.py,
        &bow_model transfermatrix/surrogate/bow_model.py, &compiled_bow transfermatrix/surrogate/compiled_bow.py,
        &training transfermatrix/surrogate/training,
        *datasets, *params, &train pipeline/stages/train.py, pipeline/commands/train.py,
      ]
      params:
        - pipeline/params.yaml:
            - models.${key}
      outs:
        - models/${key}: *kept

  evaluate:
    foreach: *models
    do:
      cmd: coil evaluate ${key}
      deps: [
        "data/${item.dataset}", "models/${key}",
        *numbers, *coiling, *curve, *defaults, *ends, *geometry, *handbook, *materials, *seatings, *sections, *strength,
        *helix, *simd, *ranges, *rod, *schema, *domain, *features, *bow_domain, *bow_features, *column,
        *arguments, *calibration, *compiled_networks, *dual, *model, *network, *predictor, *recipe, *storage, *accuracy,
        *bow_accuracy, *bow_hunt, *bow_model, *compiled_bow, *datasets, *params, *points, *train,
        &figures transfermatrix/plots/figures.py, transfermatrix/plots/evaluation.py,
        pipeline/stages/evaluate.py, pipeline/commands/evaluate.py,
      ]
      outs:
        - results/${key}/metrics.json: *kept
      metrics:
        - results/${key}/summary.json: *kept
      plots:
        - results/${key}/learning_curve.csv: {cache: false, persist: true, x: epoch, y: log10_validation_loss}
        - results/${key}/learning_curve.png: *kept
        - results/${key}/parity.png: *kept
        - results/${key}/error_map.png: *kept

  baselines:
    cmd: python -m benchmarks.baselines
    deps: [
      data/paper, benchmarks/baselines.py,
      *numbers, *coiling, *curve, *defaults, *ends, *geometry, *handbook, *materials, *seatings, *sections, *strength,
      *helix, *simd, *ranges, *rod, *schema, *domain, *features, *bow_domain, *bow_features, *column,
      *arguments, *calibration, *compiled_networks, *dual, *model, *network, *predictor, *recipe, *storage, *accuracy,
      *compiled_bow, *training, *datasets, *params,
    ]
    outs:
      - results/baselines.json: *kept
    metrics:
      - results/summaries/haringx.json: *kept
      - results/summaries/adam.json: *kept
      - results/summaries/scikit-learn.json: *kept

  study:
    foreach:
      minimum-volume: {words: minimum-volume, problem: volume}
      sandgren: {words: sandgren, problem: volume}
      arora: {words: arora, problem: arora}
    do: &one_study
      cmd: >-
        coil study ${item.words} --metrics results/studies/${key}.json --plot results/studies/${key}.png
        --summary results/summaries/${key}.json
      deps: [
        *numbers, *coiling, *curve, *defaults, *ends, *geometry, *handbook, *materials, *seatings, *sections, *strength,
        &command pipeline/commands/study.py, &methods transfermatrix/design/methods.py,
        &problem transfermatrix/design/problem.py, &listing transfermatrix/design/studies/listing.py,
        &rerun transfermatrix/design/studies/rerun.py, &study transfermatrix/design/studies/study.py,
        &branch_and_bound transfermatrix/design/algorithms/branch_and_bound.py,
        &gradient transfermatrix/design/algorithms/gradient.py, &record transfermatrix/design/algorithms/record.py,
        &stochastic transfermatrix/design/algorithms/stochastic.py,
        &constants transfermatrix/quantities/constants.py, &wire_sizes transfermatrix/spring/wire_sizes.py,
        *figures, &convergence transfermatrix/plots/convergence.py,
        transfermatrix/design/algorithms/genetic.py, "transfermatrix/design/studies/${item.problem}.py",
      ]
      outs:
        - results/studies/${key}.json: *kept
      metrics:
        - results/summaries/${key}.json: *kept
      plots:
        - results/studies/${key}.png: *kept

  vibration-study:
    foreach:
      minimum-mass: {words: minimum-mass}
      maximum-frequency: {words: maximum-frequency}
      maximum-frequency-paper: {words: maximum-frequency --frequency-model paper}
    do:
      <<: *one_study
      deps: [
        *numbers, *coiling, *curve, *defaults, *ends, *geometry, *handbook, *materials, *seatings, *sections, *strength,
        *command, *methods, *problem, *listing, *rerun, *study, *branch_and_bound, *gradient, *record, *stochastic,
        *figures, *convergence, *helix, *simd, *ranges, transfermatrix/design/studies/dynamic.py,
        transfermatrix/design/algorithms/annealing.py, transfermatrix/design/algorithms/cuckoo.py,
        transfermatrix/design/algorithms/firefly.py,
      ]

  extension-study:
    foreach:
      extension-fatigue: {words: extension-fatigue}
      extension-mass: {words: extension-mass}
    do:
      <<: *one_study
      deps: [
        *numbers, *coiling, *curve, *defaults, *ends, *geometry, *handbook, *materials, *seatings, *sections, *strength,
        *command, *methods, *problem, *listing, *rerun, *study, *branch_and_bound, *gradient, *record, *stochastic,
        *figures, *convergence, transfermatrix/spring/extension.py, transfermatrix/spring/fatigue.py,
        transfermatrix/design/studies/paredes.py, transfermatrix/design/studies/extension_margins.py,
        transfermatrix/design/studies/extension_start.py,
      ]

  buckling-study:
    foreach:
      minimum-volume: {seating: clamped-pinned, problem: volume}
      minimum-mass: {seating: clamped-free, problem: dynamic}
    do:
      cmd: >-
        coil study ${key} --buckling ${item.seating} --metrics results/studies/${key}-${item.seating}.json
        --summary results/summaries/${key}-${item.seating}.json
      deps: [
        models/design, transfermatrix/surrogate/springs.py, transfermatrix/design/studies/buckling_constraint.py,
        *numbers, *coiling, *curve, *defaults, *ends, *geometry, *handbook, *materials, *seatings, *sections, *strength,
        *helix, *simd, *ranges, *rod, *schema, *domain, *features, *bow_domain, *bow_features, *column,
        *arguments, *calibration, *compiled_networks, *dual, *model, *network, *predictor, *recipe, *storage,
        *compiled_bow, *command, *methods, *problem, *listing, *rerun, *study, *constants, *wire_sizes,
        transfermatrix/design/algorithms, "transfermatrix/design/studies/${item.problem}.py",
      ]
      outs:
        - results/studies/${key}-${item.seating}.json: *kept
      metrics:
        - results/summaries/${key}-${item.seating}.json: *kept
