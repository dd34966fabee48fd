"""Reading Parquet files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..raw_table import RawTable
from ..size_limits import MAX_BYTES, require_size


def read_parquet(content: bytes, path: Path) -> RawTable:
    """The table in a Parquet file. The sizes that the file declares are checked before it is loaded."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    file = pq.ParquetFile(pa.BufferReader(content))
    about = file.metadata
    require_size(path, about.num_rows, about.num_columns)
    groups = [about.row_group(place) for place in range(about.num_row_groups)]
    chunks = [group.column(place) for group in groups for place in range(group.num_columns)]
    rows, cells = sum(group.num_rows for group in groups), sum(chunk.num_values for chunk in chunks)
    require_size(path, rows, cells=cells, size=sum(chunk.total_uncompressed_size for chunk in chunks))

    # One long text may be stored once and stand in every row. No cell is longer than its chunk, which bounds a part.
    longest = max([1, *(chunk.total_uncompressed_size for chunk in chunks if "BYTE_ARRAY" in chunk.physical_type)])
    parts, size = [], 0
    for part in file.iter_batches(batch_size=min(max(MAX_BYTES // longest, 1), 2**16), use_threads=False):
        for column in part.columns:
            size += (column.dictionary_decode() if pa.types.is_dictionary(column.type) else column).nbytes
        require_size(path, size=size)
        parts.append(part)
    arrow = pa.Table.from_batches(parts, file.schema_arrow)
    columns = [_cells(column) for column in arrow.columns]
    return RawTable(arrow.column_names, columns, range(1, len(arrow) + 1), arrow=arrow)


def _cells(column: Any) -> Sequence[Any]:
    try:
        return list(column.to_pylist())
    except OverflowError:  # Python has no date past the year 9999
        return list(column.cast("string").to_pylist())
