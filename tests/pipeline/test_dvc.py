import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml
from springs import ROOT


def test_changing_one_training_parameter_reruns_only_that_models_stages(tmp_path):
    def dvc(*words):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        environment = os.environ | {"PATH": path, "DVC_SITE_CACHE_DIR": str(tmp_path / "site")}
        return subprocess.run(
            ["dvc", *words], cwd=clone, env=environment, capture_output=True, text=True, check=True
        ).stdout

    clone = tmp_path / "clone"
    for name in ("transfermatrix", "pipeline", "models", "results", "data/paper"):
        shutil.copytree(ROOT / name, clone / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("dvc.yaml", "dvc.lock", ".dvcignore", ".dvc/config"):
        (clone / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, clone / name)
    dvc("config", "core.no_scm", "true")
    stages = ["generate@paper", "train@paper", "train@tuned", "evaluate@paper", "evaluate@tuned"]
    dvc("commit", "--force", *stages)  # code that has changed since the lock was written is beside the point here

    params = yaml.safe_load((clone / "pipeline" / "params.yaml").read_text())
    params["models"]["tuned"]["epochs"] = 3
    (clone / "pipeline" / "params.yaml").write_text(yaml.safe_dump(params))
    ran = [line for line in dvc("repro", *stages).splitlines() if line.startswith("Running stage")]
    assert ran == ["Running stage 'train@tuned':", "Running stage 'evaluate@tuned':"]
    assert json.loads((clone / "models" / "tuned" / "card.json").read_text())["recipe"]["epochs"] == 3
