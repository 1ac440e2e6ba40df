"""The networks that `SalienceNetwork` and `NoteNetwork` run in Java.

Tensors are [batch, channel, frame, pitch].
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

NOTE = 64
FRAME_STRIDE, PITCH_STRIDE = 4, 2
CONTEXT_RADIUS = 31
COST_PER_BIN, MAX_JUMP_COST = 0.5, 6.0


@dataclass
class Shape:
    """The channels of the input and of the U-Net's levels, and how many maps it makes.

    Each of `followers` names the note network of one map.
    """

    channels: int
    frame_features: int
    fine: int
    coarse: int
    lines: int
    followers: tuple[str, ...]


class Rectifier(torch.autograd.Function):
    """ReLU, in place. On a processor, PyTorch's own takes ten times as long over its gradient."""

    @staticmethod
    def forward(context: Any, x: Tensor) -> Tensor:
        context.mark_dirty(x.relu_())
        context.save_for_backward(x)
        return x

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> Tensor:
        return context.saved_tensors[0].sign().mul_(gradients[0])


relu = Rectifier.apply


class Residual(nn.Conv2d):
    """A convolution plus its input, rectified. The input is added through the weights."""

    def __init__(self, channels: int, pitches: int, dilation: int) -> None:
        padding = (dilation, pitches // 2)
        super().__init__(channels, channels, (3, pitches), padding=padding, dilation=(dilation, 1))

    def with_input(self) -> Tensor:
        weights = self.weight.clone()
        weights[:, :, 1, weights.shape[3] // 2] += torch.eye(len(weights))
        return weights

    def forward(self, x: Tensor) -> Tensor:
        return relu(F.conv2d(x, self.with_input(), self.bias, 1, self.padding, self.dilation))


def moving_mean(x: Tensor) -> Tensor:
    """The mean over about five seconds around each frame."""
    frames = torch.arange(x.shape[2])
    near = ((frames[:, None] - frames).abs() <= CONTEXT_RADIUS).float()
    rows = x.permute(0, 2, 3, 1)
    means = (near / near.sum(1, keepdim=True)) @ rows.flatten(2)
    return means.reshape(rows.shape).permute(0, 3, 1, 2)


def pitch_max(x: Tensor) -> Tensor:
    return F.max_pool2d(x, (1, x.shape[3]))


class Context(nn.Module):
    """Tells each cell about its rivals in the frame, and about the singer's range and timbre."""

    def __init__(self, channels: int) -> None:
        super().__init__()
        self.rivals = nn.Conv2d(channels, channels, 1)
        self.range = nn.Conv2d(channels, channels, 1)
        self.timbre = nn.Conv2d(channels, channels, 1)

    def forward(self, x: Tensor) -> Tensor:
        best = pitch_max(x)
        whole_frame = self.rivals(best) + self.timbre(moving_mean(best))
        return relu(x + self.range(moving_mean(x)) + whole_frame)


def fold_pitch(x: Tensor) -> Tensor:
    """Halves the pitches, by appending each odd pitch's channels to the even one's below it."""
    batch, _, frames, pitches = x.shape
    return x.permute(0, 2, 3, 1).reshape(batch, frames, pitches // 2, -1).permute(0, 3, 1, 2)


def unfold_pitch(x: Tensor) -> Tensor:
    """The inverse of `fold_pitch`."""
    batch, _, frames, pitches = x.shape
    return x.permute(0, 2, 3, 1).reshape(batch, frames, 2 * pitches, -1).permute(0, 3, 1, 2)


class SalienceNetwork(nn.Module):
    """A two-level U-Net. Gives each pitch its log-odds against there being no tune."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        fine, coarse = shape.fine, shape.coarse
        stride = (FRAME_STRIDE, PITCH_STRIDE)
        self.harmonics = nn.Conv2d(shape.channels, fine, 1)
        self.semitones = nn.Conv2d(2 * fine, fine, 1)
        self.encode = Residual(fine, 3, 1)
        self.down = nn.Conv2d(fine, coarse, stride, stride=stride)
        self.coarse = nn.Sequential(
            Residual(coarse, 3, 1),
            Context(coarse),
            Residual(coarse, 3, 2),
            Context(coarse),
            Residual(coarse, 3, 5),
        )
        self.up = nn.Conv2d(coarse, PITCH_STRIDE * fine, 1)
        self.decode = Residual(fine, 3, 1)
        self.output = nn.Conv2d(fine, 2 * shape.lines, 1)
        nn.init.constant_(self.get_parameter("output.bias"), -4)

    def forward(self, stack: Tensor) -> tuple[Tensor, Tensor]:
        """Returns the last hidden layer, and the log-odds as [batch, line, frame, pitch]."""
        fine = self.encode(relu(self.semitones(fold_pitch(relu(self.harmonics(stack))))))
        coarse = unfold_pitch(self.up(self.coarse(relu(self.down(fine)))))
        hidden = self.decode(relu(fine + F.interpolate(coarse, fine.shape[2:])))
        return hidden, unfold_pitch(self.output(hidden))


def viterbi(posterior: Tensor) -> Tensor:
    """The likeliest pitch bin of each frame. A frame with no tune favours no bin."""
    pitches = posterior.shape[2] - 1
    scores = (posterior[..., :-1] + (posterior[..., -1:] + 0.01) / pitches).log().numpy()
    ramp = COST_PER_BIN * np.arange(pitches, dtype=np.float32)
    for frame in range(1, scores.shape[1]):
        last = scores[:, frame - 1]
        upwards = np.maximum.accumulate(last + ramp, axis=1) - ramp
        downwards = np.maximum.accumulate((last - ramp)[:, ::-1], axis=1)[:, ::-1] + ramp
        leap = last.max(axis=1, keepdims=True) - MAX_JUMP_COST
        scores[:, frame] += np.maximum(np.maximum(upwards, downwards), leap)
    costs = np.minimum(np.abs(ramp[:, None] - ramp), MAX_JUMP_COST)
    path = np.zeros(scores.shape[:2], dtype=np.int64)
    path[:, -1] = scores[:, -1].argmax(axis=1)
    for frame in range(scores.shape[1] - 2, -1, -1):
        path[:, frame] = (scores[:, frame] - costs[path[:, frame + 1]]).argmax(axis=1)
    return torch.from_numpy(path)


def along(x: Tensor, path: Tensor) -> Tensor:
    """Picks one pitch in each frame. Returns [batch, frame, channel]."""
    index = path[:, :, None, None].expand(-1, -1, 1, x.shape[1])
    return x.permute(0, 2, 3, 1).gather(2, index)[:, :, 0]


@dataclass
class Output:
    """One line. `notes` is [batch, frame, 4]: the log-odds of voicing, an onset, talk and music."""

    log_posterior: Tensor
    bins: Tensor
    notes: Tensor


def note_network(shape: Shape) -> nn.Module:
    return nn.Sequential(
        nn.Conv2d(2 * shape.fine + 2 * shape.channels + 5 + shape.frame_features, NOTE, 1),
        nn.ReLU(),
        *(Residual(NOTE, 1, dilation) for dilation in (1, 2, 4, 8, 16, 1)),
        nn.Conv2d(NOTE, 4, 1),
    )


class FrontEnd(nn.Module):
    """The salience network, and for each followed line Viterbi decoding and a note network."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.salience = SalienceNetwork(shape)
        self.names = shape.followers
        for name in self.names:
            self.add_module(name, note_network(shape))

    def forward(self, stack: Tensor, frames: Tensor) -> list[Output]:
        hidden, log_odds = self.salience(stack)
        if not self.names:
            maps = F.pad(log_odds.float(), (0, 1)).log_softmax(3).unbind(1)
            return [Output(each, torch.empty(0), torch.empty(0)) for each in maps]
        return [
            follow(self.get_submodule(name), log_odds[:, line].float(), hidden, stack, frames)
            for line, name in enumerate(self.names)
        ]


def follow(
    network: nn.Module, log_odds: Tensor, hidden: Tensor, stack: Tensor, frames: Tensor
) -> Output:
    log_posterior = F.pad(log_odds, (0, 1)).log_softmax(2)
    posterior = log_posterior.detach().exp()
    path = viterbi(posterior)
    near = (path[..., None] + torch.arange(-2, 3)).clamp(0, log_odds.shape[2] - 1)
    mass = posterior.gather(2, near) + 1e-9
    bins = (mass * near).sum(2) / mass.sum(2)
    step = F.softsign(bins.diff(dim=1, prepend=bins[:, :1]))
    inputs = [
        along(hidden, path // 2),
        pitch_max(hidden)[..., 0].transpose(1, 2),
        along(stack, path),
        F.pad(along(stack[:, :, :-2], path[:, 2:]), (0, 0, 2, 0)),
        torch.stack([mass.sum(2), posterior[..., -1], step, step.abs(), mass.amax(2)], 2),
        frames,
    ]
    notes = network(torch.cat(inputs, 2).transpose(1, 2)[..., None])
    return Output(log_posterior, bins, notes[..., 0].transpose(1, 2).float())
