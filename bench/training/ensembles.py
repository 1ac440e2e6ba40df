"""Mixes training examples for the ensemble network: a band or a pianist, in a room with noise."""

from pathlib import Path

import numpy as np
from numpy.random import Generator

import sources
from features import BINS_PER_SEMITONE, FRAMES_PER_SECOND, LOWEST_PITCH, PITCHES, Floats, analyse
from scenes import HOP, Scene, at_level, draw, microphone
from sources import SECONDS, pick

TAKES = {"sessions": 0.4, "pianists": 0.35, "arrangements": 0.25}
LABEL_SEMITONES = 0.3


def note_labels(notes: Floats, frames: int) -> Floats:
    """Returns [frame, 3, pitch]: where the melody sounds, where it starts a note, and any onset.

    A row of `notes` has a note's onset and duration in frames, its pitch, and 1 for the melody.
    """
    notes = notes[(notes[:, 0] < frames + 2) & (notes[:, 0] + notes[:, 1] > -2)]
    onsets, durations, pitches, in_melody = notes.T
    semitones = LOWEST_PITCH + np.arange(PITCHES) / BINS_PER_SEMITONE
    bumps = np.exp(-0.5 * np.minimum(((semitones - pitches[:, None]) / LABEL_SEMITONES) ** 2, 30))
    bumps /= np.maximum(bumps.sum(axis=1, keepdims=True), 1)
    since = np.arange(frames)[:, None] - onsets
    starts = np.exp(-np.minimum(since**2, 15)) / np.sqrt(np.pi)
    sounding = (since >= 0) & (since < durations)
    maps = [sounding * in_melody, starts * in_melody, starts * (1 - in_melody)]
    labels = np.stack([(weights @ bumps) for weights in maps], axis=1)
    labels[:, :2] /= np.maximum(1, labels[:, :2].sum(axis=2, keepdims=True))
    # Players in unison start one note between them.
    return np.asarray(labels.clip(max=np.array([[1], [1], [0.45]])), np.float32)


class Venue:
    def __init__(self, folder: Path, random: Generator) -> None:
        self.takes = {kind: sources.load(folder / kind) for kind in TAKES}
        self.notes = {
            kind: [np.loadtxt(file) for file in sorted((folder / kind).glob("*.notes"))]
            for kind in TAKES
        }
        rooms, speech, noise = (sources.load(folder / n) for n in ("rooms", "speech", "noise"))
        self.rooms = [sources.room(rooms, random) for _ in range(300)]
        self.noises = []
        for _ in range(300):
            clips = [pick(speech, random) for _ in range(random.integers(0, 7))]
            clips += [pick(noise, random)] if random.random() < 0.5 or not clips else []
            sounds = [at_level(sources.looped(c, random.normal(0, 2), random), 0) for c in clips]
            self.noises.append(at_level(sources.transform(np.sum(sounds, axis=0)), 0))

    def scene(self, frames: int, random: Generator) -> Scene:
        kind = draw(TAKES, random)
        number = random.integers(len(self.takes[kind]))
        clip = self.takes[kind][number]
        count = sources.source_length(clip.rate, random.uniform(-3, 3))
        speed = count / clip.rate / SECONDS
        first = int(random.integers(len(clip.samples) - count))
        music = sources.transform(clip.samples[first : first + count]) * sources.colour(random, 4)
        if random.random() < 0.65:
            music *= self.rooms[random.integers(len(self.rooms))]
        samples = at_level(music, 0)
        if random.random() < 0.7:
            noise = self.noises[random.integers(len(self.noises))]
            samples += noise * np.float32(10 ** (-random.triangular(0, 9, 30) / 20))
        samples = microphone(samples, random)[-frames * HOP :]

        start = (first + count) / clip.rate - frames / FRAMES_PER_SECOND * speed
        notes = self.notes[kind][number] + [-start, 0, 12 * np.log2(speed), 0]
        notes[:, :2] *= FRAMES_PER_SECOND / speed
        features = analyse(samples, sources.RATE, random.lognormal(0, 0.3))
        return Scene(features, note_labels(notes.astype(np.float32), frames))
