"""The sets of networks: for a query or a solo, for the lead of a mix, and for an ensemble."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import torch
from numpy.random import Generator
from torch import Tensor
from torch.nn import functional as F

import features
import mix_features
from ensembles import LABEL_SEMITONES, Venue
from features import BINS_PER_SEMITONE, LOWEST_PITCH
from mixes import Producer
from network import Output, Shape
from scenes import Mixer, Scene


class SceneSource(Protocol):
    def scene(self, frames: int, random: Generator) -> Scene: ...


@dataclass
class Model:
    """`lengths` gives the share of the steps that have scenes of each number of frames."""

    shape: Shape
    source: Callable[[Path, Generator], SceneSource]
    lengths: dict[int, float]
    losses: Callable[[list[Output], Tensor], list[Tensor]]
    importance: list[float]
    steps: int


def line_losses(output: Output, labels: Tensor) -> list[Tensor]:
    """The cross-entropies of pitch, voicing and onsets."""
    pitch, known, onset = labels.unbind(2)
    true_bin = (pitch - LOWEST_PITCH) * BINS_PER_SEMITONE
    bins = torch.arange(output.log_posterior.shape[2] - 1)
    distance = (bins - true_bin[..., None]) / BINS_PER_SEMITONE
    voiced = (pitch > 0).float()[..., None]
    bump = (-0.5 * (distance / LABEL_SEMITONES) ** 2).clamp(min=-30).softmax(2)
    target = torch.cat([bump * voiced, 1 - voiced], 2)
    pitch_loss = F.kl_div(output.log_posterior, target, reduction="none").sum(2)

    # A frame counts as voiced only if the decoded path is on the tune.
    on_tune = (pitch > 0) & ((output.bins - true_bin).abs() < 1.5 * BINS_PER_SEMITONE)
    targets = torch.stack([on_tune.float(), onset.clamp(max=1)], 2)
    rest = F.binary_cross_entropy_with_logits(output.notes[..., :2], targets, reduction="none")
    return [pitch_loss * (known > 0), rest[..., 0] * (known > 0), rest[..., 1] * (known >= 0)]


def solo_losses(outputs: list[Output], labels: Tensor) -> list[Tensor]:
    """The line's losses, and the cross-entropies of talk and music."""
    log_odds = outputs[0].notes[..., 2:]
    rest = F.binary_cross_entropy_with_logits(log_odds, labels[..., 3:], reduction="none")
    return [*line_losses(outputs[0], labels[..., :3]), *rest.unbind(2)]


def lead_losses(outputs: list[Output], labels: Tensor) -> list[Tensor]:
    """The voice's losses, and the instrument's."""
    return [*line_losses(outputs[0], labels[:, :, 0]), *line_losses(outputs[1], labels[:, :, 1])]


def ensemble_losses(outputs: list[Output], labels: Tensor) -> list[Tensor]:
    """The cross-entropies of the melody's pitch, of its onsets, and of every note's onset."""
    targets = torch.cat([labels, (1 - labels.sum(3, keepdim=True)).clamp(min=0)], 3)
    melody = [-(targets[:, :, i] * outputs[i].log_posterior).sum(2) for i in (0, 1)]
    # Several notes may start at once, so each pitch counts by its own odds against none.
    log_odds = outputs[2].log_posterior[..., :-1] - outputs[2].log_posterior[..., -1:]
    onsets = F.binary_cross_entropy_with_logits(log_odds, labels[:, :, 2], reduction="none")
    return [*melody, onsets.sum(2)]


MODELS = {
    "hearing": Model(
        Shape(features.CHANNELS, features.FRAME_FEATURES, 24, 48, 1, followers=("notes",)),
        Mixer,
        lengths={76: 0.04, 148: 0.12, 296: 0.84},
        losses=solo_losses,
        importance=[1, 0.7, 5, 0.25, 0.05],
        steps=6400,
    ),
    "lead": Model(
        Shape(
            mix_features.CHANNELS,
            mix_features.FRAME_FEATURES,
            24,
            48,
            2,
            followers=("notes", "instrument"),
        ),
        Producer,
        lengths={392: 1},
        losses=lead_losses,
        importance=[1, 0.5, 8, 0.6, 0.3, 8],
        steps=6000,
    ),
    "ensemble": Model(
        Shape(features.CHANNELS, features.FRAME_FEATURES, 24, 48, 3, followers=()),
        Venue,
        lengths={392: 1},
        losses=ensemble_losses,
        importance=[1.0, 3, 1],
        steps=9000,
    ),
}
