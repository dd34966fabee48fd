# Run with `make repro`. All outputs but data/design and data/bow are in git, so there is no cache and no remote.
# `persist` stops DVC from deleting an output first: each stage replaces its own, whole or not at all.
# tests/pipeline/test_dvc.py holds each stage's `deps` to the files that it imports. Quick stages take the whole library.
stages:
  generate:
    foreach: [paper, design, bow]
    do:
      cmd: coil generate ${item} --params pipeline/params.yaml
      deps:
        - transfermatrix/__init__.py
        - transfermatrix/errors.py
        - transfermatrix/files.py
        - transfermatrix/writable.py
        - transfermatrix/schema.py
        - transfermatrix/spring
        - transfermatrix/solver
        - transfermatrix/surrogate
        - pipeline/cli.py
        - pipeline/console.py
        - pipeline/process.py
        - pipeline/commands/generate.py
        - pipeline/commands/stage_options.py
        - pipeline/stages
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
      deps:
        - data/${item.dataset}
        - transfermatrix/__init__.py
        - transfermatrix/errors.py
        - transfermatrix/files.py
        - transfermatrix/writable.py
        - transfermatrix/schema.py
        - transfermatrix/spring
        - transfermatrix/solver
        - transfermatrix/surrogate
        - pipeline/cli.py
        - pipeline/console.py
        - pipeline/process.py
        - pipeline/commands/train.py
        - pipeline/commands/stage_options.py
        - pipeline/stages/datasets.py
        - pipeline/stages/own_dataset.py
        - pipeline/stages/own_table.py
        - pipeline/stages/params.py
        - pipeline/stages/train.py
      params:
        - pipeline/params.yaml:
            - models.${key}
      outs:
        - models/${key}: *kept

  evaluate:
    foreach: *models
    do:
      cmd: coil evaluate ${key}
      deps:
        - data/${item.dataset}
        - models/${key}
        - transfermatrix
        - pipeline/cli.py
        - pipeline/console.py
        - pipeline/process.py
        - pipeline/commands/evaluate.py
        - pipeline/commands/stage_options.py
        - pipeline/stages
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
    deps:
      - data/paper
      - transfermatrix
      - pipeline/console.py
      - pipeline/process.py
      - pipeline/stages
      - benchmarks/baselines.py
    outs:
      - results/baselines.json: *kept
    metrics:
      - results/summaries/haringx.json: *kept
      - results/summaries/adam.json: *kept
      - results/summaries/scikit-learn.json: *kept

  study:
    foreach:
      minimum-volume: {words: minimum-volume}
      minimum-mass: {words: minimum-mass}
      maximum-frequency: {words: maximum-frequency}
      maximum-frequency-paper: {words: maximum-frequency --frequency-model paper}
      extension-fatigue: {words: extension-fatigue}
      extension-mass: {words: extension-mass}
      arora: {words: arora}
      sandgren: {words: sandgren}
    do:
      cmd: >-
        coil study ${item.words} --metrics results/studies/${key}.json --plot results/studies/${key}.png
        --summary results/summaries/${key}.json
      deps:
        - transfermatrix
        - pipeline/cli.py
        - pipeline/console.py
        - pipeline/process.py
        - pipeline/commands/study.py
        - pipeline/commands/outputs.py
      outs:
        - results/studies/${key}.json: *kept
      metrics:
        - results/summaries/${key}.json: *kept
      plots:
        - results/studies/${key}.png: *kept

  buckling-study:
    foreach:
      minimum-volume: {seating: clamped-pinned}
      minimum-mass: {seating: clamped-free}
    do:
      cmd: >-
        coil study ${key} --buckling ${item.seating} --metrics results/studies/${key}-${item.seating}.json
        --summary results/summaries/${key}-${item.seating}.json
      deps:
        - models/design
        - transfermatrix
        - pipeline/cli.py
        - pipeline/console.py
        - pipeline/process.py
        - pipeline/commands/study.py
        - pipeline/commands/outputs.py
      outs:
        - results/studies/${key}-${item.seating}.json: *kept
      metrics:
        - results/summaries/${key}-${item.seating}.json: *kept
