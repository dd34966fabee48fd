"""What the server takes on. Past any of these it refuses at once."""

MEGABYTE = 2**20

BODY = MEGABYTE
"""In bytes, of a request that brings no file."""
UPLOAD = 10 * MEGABYTE
"""In bytes, of a table's file."""
BODY_WITH_UPLOAD = UPLOAD * 4 // 3 + BODY
"""A file comes as Base64."""
TABLE_ROWS = 20_000
RUNNING = {"design": 2, "table": 2}
"""How many jobs of each sort may run at once."""
JOB_SECONDS = 300
