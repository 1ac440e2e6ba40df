"""Writes a checkpoint's weights for Java, and its output for a test.

export.py hearing|lead|ensemble CHECKPOINT
"""

import struct
import sys
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from features import BINS_PER_SEMITONE, LOWEST_PITCH, Floats, analyse
from mix_features import analyse_mix
from models import MODELS
from network import NOTE, FrontEnd, Residual

AUDIO = Path(__file__).resolve().parents[2] / "audio/src"
PACKAGE = "resources/org/earworm/audio/salience"
CREDIT = (
    "Written by `bench/run fit-{}`; docs/internals/{}.md has the method."
    " Fitted on {},"
    " mixed with the {} that docs/internals/benchmarks.md credits."
)
VOICES = (
    "MIR-QBSH (J.-S. Roger Jang), IOACAS, SSVD v2.0 (X. Wang and others) and POP909 (Music X Lab)"
)
PLAYERS = (
    "ASAP (F. Foscarin and others), POP909 (Music X Lab), tune books, arrangements and the Irish"
    " performances of P. Beauguitte, B. Duggan and J. Kelleher"
)
OUTPUT_MULTIPLE = 24
LINEAR_LAYERS = ("rivals", "range", "timbre", "up", "output", "notes.8", "instrument.8")


def text(value: str) -> bytes:
    return struct.pack(">H", len(value)) + value.encode("ascii")


def quantised(values: Tensor) -> bytes:
    """A scale, and the values as 16-bit multiples of it."""
    scale = float(values.abs().max()) / 32767
    return struct.pack(">f", scale) + (values / scale).round().numpy().astype(">i2").tobytes()


def layer(name: str, convolution: nn.Conv2d) -> bytes:
    """The form that `ConvolutionLayer` reads, with the channels padded for its kernels."""
    weights = convolution.with_input() if isinstance(convolution, Residual) else convolution.weight
    spare_outputs = -len(weights) % OUTPUT_MULTIPLE
    spare_inputs = -NOTE % OUTPUT_MULTIPLE if weights.shape[1] == NOTE else 0
    weights = F.pad(weights.permute(2, 3, 1, 0), (0, spare_outputs, 0, spare_inputs)).flatten(1, 2)
    biases = F.pad(convolution.get_parameter("bias"), (0, spare_outputs))
    floor = -np.inf if name.endswith(LINEAR_LAYERS) else 0
    header = text(name) + struct.pack(">iiif", *weights.shape, floor)
    return header + quantised(weights) + quantised(biases)


def test_sound() -> Floats:
    """Five notes over a glide and a buzz, at 8 kHz. `TuneTrackerTest` makes the same sound."""
    t = np.arange(24_000) / 8000
    note = np.array([220, 247, 247, 330, 294, 0])[(2 * t).astype(int)]
    swell = np.sqrt(np.abs(np.sin(2 * np.pi * t)))
    tune = sum(np.sin(2 * np.pi * k * note * t) / k for k in range(1, 6)) * swell
    glide = sum(np.sin(2 * np.pi * k * (110 * t + 20 * t * t)) / k for k in range(1, 9))
    return np.array(tune + 0.3 * glide + 0.1 * np.sin(2 * np.pi * 100 * t), np.float32)


@torch.no_grad()
def export(name: str, checkpoint: Path) -> None:
    model = FrontEnd(MODELS[name].shape)
    model.load_state_dict(torch.load(checkpoint)[1])
    layers = [
        layer(path.removeprefix("salience."), module)
        for path, module in model.named_modules()
        if isinstance(module, nn.Conv2d)
    ]
    sound = test_sound()[: 148 * 160]
    if name == "lead":
        files, outputs = ("lead.bin", "lead-output.tsv"), 2
        credit = CREDIT.format(
            name, "recordings", VOICES, "singing, speech, arrangements and music"
        )
        features = analyse_mix(np.stack([sound, 0.3 * sound[::-1]]), 8000)
    elif name == "ensemble":
        files, outputs = ("ensemble.bin", "ensemble-output.tsv"), 0
        credit = CREDIT.format(name, "ensembles", PLAYERS, "speech, noise and rooms")
        features = analyse(sound, 8000)
    else:
        files, outputs = ("weights.bin", "trainer-output.tsv"), 4
        credit = CREDIT.format(name, name, VOICES, "speech, music, noise and rooms")
        features = analyse(sound, 8000)
    weights = text(credit) + struct.pack(">i", len(layers)) + b"".join(layers)
    (AUDIO / "main" / PACKAGE / files[0]).write_bytes(weights)

    stack = torch.from_numpy(features.stack)[None].permute(0, 3, 1, 2)
    columns = []
    for line in model(stack, torch.from_numpy(features.frames)[None]):
        if outputs:
            columns.append(LOWEST_PITCH + line.bins[0, :, None] / BINS_PER_SEMITONE)
            columns.append(line.notes[0, :, :outputs].sigmoid())
        else:
            columns.append(1 - line.log_posterior[0, :, -1:].exp())
    np.savetxt(AUDIO / "test" / PACKAGE / files[1], torch.cat(columns, 1).numpy(), "%.4f", "\t")


if __name__ == "__main__":
    export(sys.argv[1], Path(sys.argv[2]))
