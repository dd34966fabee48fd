"""Print the tests that `make test-lowest-part` runs: for each pinned dependency, some quick ones that use it."""

import sys
from collections.abc import Iterator
from pathlib import Path

from lowest import requirements
from packaging.requirements import Requirement

ROOT = Path(__file__).parent.parent

# A name is that of a test file or of a test, in whichever folder. Tests that need torch are skipped there.
TESTS_OF = {
    "click": ["test_predict.py", "test_version", "test_bad_input_gets_one_line", "test_help_imports_nothing_heavy"],
    "dask": ["test_a_cluster_gives_the_same_patterns_for_the_bow"],
    "dvc": ["test_the_metrics_fit_a_screen"],
    "fastapi": ["test_routes.py", "test_tables_as_read.py"],
    "jinja2": ["test_the_first_printed_page_has_all_that_a_maker_needs"],
    "lazy-loader": ["test_help_imports_nothing_heavy", "test_geometry.py"],
    "matplotlib": [
        "test_overview.py",
        "test_stability.py",
        "test_chart_draws_any_spring_and_says_where_the_network_is_left_out",
        "test_metrics_repeat_with_the_seed_and_the_plot_is_drawn",
    ],
    "numba": [
        "test_reference_tables.py",
        "test_as_made_table.py",
        "test_shaped_table.py",
        "test_predict_bow.py",
        "test_an_edit_of_another_file_reaches_the_answer",
        "test_a_damaged_cache_is_compiled_again_and_mended",
    ],
    "numpy": ["test_geometry.py", "test_real_springs.py", "test_methods.py", "test_check_table.py"],
    "onnx": ["test_onnx_runtime_gives_the_same_numbers"],
    "onnxruntime": ["test_onnx_runtime_gives_the_same_numbers"],
    "openpyxl": ["test_workbooks.py", "test_writing.py"],
    "pandas": ["test_text_and_json.py", "test_the_papers_dataset", "test_evaluate_reports_the_errors_and_draws"],
    "pint": ["test_pint_values.py", "test_notation.py", "test_columns.py"],
    "plotly": ["test_checking_a_spring"],
    "pyarrow": ["test_other_files.py", "test_writing.py", "test_format_1.py"],
    "pydantic": ["test_sheet.py", "test_sheets.py", "test_a_damaged_folder_gets_one_line_and_status_2"],
    "python-calamine": ["test_workbooks.py"],
    "pyyaml": ["test_bad_parameters_get_one_line_and_status_2"],
    "rich": ["test_rows.py", "test_what_an_encoding_lacks_is_spelt_out_and_tables_stay_aligned"],
    "safetensors": ["test_format_1.py", "test_format_2.py", "test_format_3.py", "test_any_bytes"],
    "scipy": ["test_neighbours.py", "test_poses.py", "test_arora.py", "test_the_shards_hold_the_exact_rods_results"],
    "tomlkit": ["test_sheet_comments.py"],
    "uvicorn": ["test_routes.py", "test_stopping.py"],
    "xlrd": ["test_workbooks.py"],
}


def chosen() -> Iterator[str]:
    """Pytest's names for them. It stops at a dependency without tests, or a name that leads nowhere."""
    pins = {pin.name for pin in map(Requirement, requirements()) if pin.specifier}
    if unmatched := pins ^ {name for name, tests in TESTS_OF.items() if tests}:
        sys.exit(f".ci/lowest_part.py and the bounds in pyproject.toml differ in: {', '.join(sorted(unmatched))}")
    files = {path.relative_to(ROOT): path.read_text(encoding="utf-8") for path in ROOT.glob("tests/**/test_*.py")}
    for name in set().union(*TESTS_OF.values()):
        found = [str(path) for path in files if path.name == name]
        found += [f"{path}::{name}" for path, text in files.items() if f"\ndef {name}(" in text]
        if not found:
            sys.exit(f".ci/lowest_part.py names {name}, which is not in tests/. Give its new name, or another.")
        yield from found


if __name__ == "__main__":
    print("\n".join(sorted(chosen())))
