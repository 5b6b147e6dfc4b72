"""Bias field correction and intensity standardization for MR scans.

    result = unshade.correct("scan.nii.gz")
    rows = unshade.correct_cohort("scans", "corrected", standardize=True)
"""

from ._correct import Result, correct, correct_cohort
from ._errors import ScanError, UnshadeError, UnshadeWarning, UsageError, WorkerError

__all__ = [
    "Result",
    "ScanError",
    "UnshadeError",
    "UnshadeWarning",
    "UsageError",
    "WorkerError",
    "correct",
    "correct_cohort",
]


def __getattr__(name: str) -> str:
    # Looked up on demand, since the import would slow every start of the command.
    if name == "__version__":
        from importlib.metadata import version

        return version("unshade")
    raise AttributeError(f"module 'unshade' has no attribute {name!r}")
