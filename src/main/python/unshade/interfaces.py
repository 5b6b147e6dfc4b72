"""Unshade as a node of a nipype workflow."""

import os
from functools import partial
from typing import Any

from nipype.interfaces.base import (
    BaseInterfaceInputSpec,
    File,
    SimpleInterface,
    TraitedSpec,
    isdefined,
    traits,
)
from nipype.utils.filemanip import split_filename

from ._correct import correct_file, flags_of, warn, worker_for

# Files are inputs of their own, so that nipype runs a node again when one of them changes.
_SETTINGS_BY_INPUT = {
    "mask_file": "mask",
    "weights_file": "weights",
    "exclude_file": "exclude",
    "model_file": "model",
    "method": "method",
}

# A node runs in a folder of its own, so a relative path is made absolute when it is set.
_InputFile = partial(File, exists=True, resolve=True)


class CorrectInputSpec(BaseInterfaceInputSpec):  # type: ignore[misc]
    in_file = _InputFile(mandatory=True, desc="the scan")
    mask_file = _InputFile(desc="where to fit the field; by default the foreground")
    weights_file = _InputFile(desc="how much each voxel counts in the fit")
    exclude_file = _InputFile(desc="voxels to keep out of the fit, such as lesions")
    model_file = _InputFile(desc="a cohort model, for the setting standardize")
    method = traits.Str(desc="how to estimate the bias field; by default auto")
    settings = traits.Dict(traits.Str, desc="other settings, as unshade.correct takes them")


class CorrectOutputSpec(TraitedSpec):  # type: ignore[misc]
    out_file = File(exists=True, desc="the corrected scan")
    field_file = File(exists=True, desc="the bias field")
    flags = traits.List(traits.Str, desc="reasons to look at the scan")
    metrics = traits.Dict(traits.Str, desc="the scan's row of the metrics table")


class Correct(SimpleInterface):  # type: ignore[misc]
    """Removes the bias field from one scan, and writes NIfTI files into the node's folder."""

    input_spec = CorrectInputSpec
    output_spec = CorrectOutputSpec

    def _run_interface(self, runtime: Any) -> Any:
        settings = dict(self.inputs.settings) if isdefined(self.inputs.settings) else {}
        for name, setting in _SETTINGS_BY_INPUT.items():
            if isdefined(getattr(self.inputs, name)):
                settings[setting] = getattr(self.inputs, name)
        settings.update(save_field=True, overwrite=True)
        stem = os.path.join(runtime.cwd, f"{split_filename(self.inputs.in_file)[1]}_corrected")
        with worker_for(settings) as worker:
            answer = correct_file(worker, self.inputs.in_file, f"{stem}.nii.gz", settings)
        warn(answer.warnings)
        self._results.update(
            out_file=f"{stem}.nii.gz",
            field_file=f"{stem}_field.nii.gz",
            flags=flags_of(answer.rows[0]),
            metrics=answer.rows[0],
        )
        return runtime
