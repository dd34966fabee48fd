"""`coil export`."""

from pathlib import Path

import click

from .stage_options import find_model


@click.command()
@click.argument("model")
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="FILE", help="Default: MODEL.onnx.")
def export(model: str, output: Path | None) -> None:
    """Write a network as ONNX.

    MODEL is one under models/ here, a shipped one, or a folder. The file includes the features and the scaling.
    """
    from transfermatrix.files import whole_file
    from transfermatrix.surrogate.bow_model import load_either
    from transfermatrix.surrogate.onnx_graph import to_onnx
    from transfermatrix.writable import require_writable

    folder = find_model(model)
    output = output or Path(f"{folder.resolve().name}.onnx")
    require_writable(output)
    content = to_onnx(load_either(folder))
    with whole_file(output) as scratch:
        scratch.write_bytes(content)
    click.echo(f"Wrote {output}.")
