"""Peak memory of `coil generate design` for ten million training patterns against one million."""

import tempfile

from .processes import run_coil


def main() -> None:
    peaks = []
    for patterns in (1_000_000, 10_000_000):
        with tempfile.TemporaryDirectory() as folder:
            seconds, megabytes = run_coil(["generate", "design", "--patterns", str(patterns)], folder, "Wrote")
        peaks.append(megabytes)
        print(f"generate {patterns:>10,} training patterns: {seconds:5.1f} CPU s, peak {megabytes:.0f} MB")
    print(f"ratio of peaks {peaks[1] / peaks[0]:.2f}, target flat")


if __name__ == "__main__":
    main()
