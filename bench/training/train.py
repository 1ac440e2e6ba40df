"""Trains a set of networks: train.py hearing|lead|ensemble CLIPS CHECKPOINT [STEPS].

It resumes from the checkpoint if there is one. In docs/internals, hearing.md, recordings.md and
ensembles.md describe the methods.
"""

import sys
import time
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from models import MODELS, Model
from network import FrontEnd
from scenes import Scene

SEED = 15
FRAMES_PER_STEP = 2368
LEARNING_RATE = 0.006


class Muon(torch.optim.Optimizer):
    """Momentum whose update is orthogonalised (K. Jordan and others, 2024).

    PyTorch's own takes only matrices, and works in bfloat16, which is slow on most processors.
    """

    def __init__(self, parameters: list[torch.nn.Parameter]) -> None:
        super().__init__(parameters, {"lr": LEARNING_RATE})

    @torch.no_grad()
    def step(self, closure: None = None) -> None:  # type: ignore[override]
        rate = self.param_groups[0]["lr"]
        for weights in self.param_groups[0]["params"]:
            momentum = self.state[weights].setdefault("momentum", torch.zeros_like(weights))
            momentum.lerp_(weights.grad, 0.08)
            update = weights.grad.lerp(momentum, 0.92).flatten(1)
            update = update / (update.norm() + 1e-9)
            for _ in range(5):
                gram = update @ update.T
                update = 3.4445 * update + (2.0315 * gram @ gram - 4.775 * gram) @ update
            weights.mul_(1 - 0.05 * rate).sub_(update.view(weights.shape), alpha=2 * rate)


def losses(model: Model, network: FrontEnd, scenes: list[Scene]) -> Tensor:
    stack = torch.from_numpy(np.stack([scene.features.stack for scene in scenes]))
    frames = torch.from_numpy(np.stack([scene.features.frames for scene in scenes]))
    labels = torch.from_numpy(np.stack([scene.labels for scene in scenes]))
    # With the processor's own bfloat16 instructions a step takes half as long; without, longer.
    with torch.autocast("cpu", enabled=torch.cpu._is_avx512_bf16_supported()):
        outputs = network(stack.permute(0, 3, 1, 2), frames)
    return torch.stack(model.losses(outputs, labels)).mean((1, 2))


def train(model: Model, clips: Path, checkpoint: Path, steps: int) -> None:
    torch.manual_seed(SEED)
    torch.set_flush_denormal(True)
    source = model.source(clips, np.random.default_rng(SEED))
    network = FrontEnd(model.shape)
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    hidden = [p for p in network.parameters() if p.dim() == 4 and len(p) > 4 and p.shape[1] > 15]
    others = [p for p in network.parameters() if all(p is not h for h in hidden)]
    optimisers = [Muon(hidden), torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.01)]
    parts: list[torch.nn.Module | torch.optim.Optimizer] = [network, *optimisers]
    first = 0
    if checkpoint.exists():
        first, *states = torch.load(checkpoint)
        for part, state in zip(parts, states, strict=True):
            part.load_state_dict(state)

    importance = torch.tensor(model.importance)
    total, started = torch.zeros(len(importance)), time.monotonic()
    for step in range(first, steps):
        random = np.random.default_rng([SEED, step])
        frames = int(random.choice(list(model.lengths), p=list(model.lengths.values())))
        scenes = [source.scene(frames, random) for _ in range(FRAMES_PER_STEP // frames)]
        loss = losses(model, network, scenes)
        network.zero_grad()
        (loss @ importance).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2, error_if_nonfinite=True)
        for optimiser in optimisers:
            schedule = min((step + 1) / 50, 1, (steps - step) / (0.7 * steps))
            optimiser.param_groups[0]["lr"] = LEARNING_RATE * schedule
            optimiser.step()
        total += loss.detach()
        if (step + 1) % 100 == 0:
            means = " ".join(f"{value:.4f}" for value in total / 100)
            print(f"step {step + 1}: {means} ({time.monotonic() - started:.0f} s)", flush=True)
            total.zero_()
            partial = checkpoint.with_suffix(".partial")
            torch.save([step + 1, *(part.state_dict() for part in parts)], partial)
            partial.replace(checkpoint)


if __name__ == "__main__":
    chosen = MODELS[sys.argv[1]]
    count = int(sys.argv[4]) if sys.argv[4:] else chosen.steps
    train(chosen, Path(sys.argv[2]), Path(sys.argv[3]), count)
