"""Writes assets/patterns/, the squares of made-up ground that src/terrain/patterns.c lays over every world.

Each repeats without a seam. Its heights are in units of its own texel, so its slopes hold at any scale. It needs NumPy.
"""
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Field = NDArray[np.float64]
Cells = NDArray[np.int64]

LEVELS = 7
STEPS_PER_UNIT = 512
NEIGHBOURS = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right]
CONCAVITY = 0.42  # a river's slope goes as the area that it drains to minus this power (Flint 1974)
TALUS = 0.85  # the steepest slope that a mountain keeps

random = np.random.default_rng(1969)


def smoothstep(low: float, high: float, x: Field) -> Field:
    t = np.clip((x - low) / (high - low), 0, 1)
    return t * t * (3 - 2 * t)


def frequencies(size: int, stretch: float = 1) -> Field:
    along = np.fft.fftfreq(size, 1.0)
    return np.asarray(np.maximum(np.hypot(along[None, :], stretch * along[:, None]), 1e-9))


def blur(field: Field, sigma: float) -> Field:
    return np.fft.ifft2(np.fft.fft2(field) * np.exp(-2 * (np.pi * sigma * frequencies(len(field))) ** 2)).real


def noise(size: int, shortest: float, longest: float, hurst: float, stretch: float = 1) -> Field:
    """Of unit variance. A wave's height goes as its length to the power `hurst`; `stretch` draws it out along y."""
    f = frequencies(size, stretch)
    spectrum = f ** -(1 + hurst) * np.exp(-((f * shortest) ** 4)) * (1 - np.exp(-((f * longest) ** 4)))
    field = np.fft.ifft2(np.fft.fft2(random.normal(size=(size, size))) * spectrum).real
    return np.asarray(field / field.std())


def fill_pits(ground: Field, outlets: NDArray[np.bool_]) -> Field:
    while True:
        lowest = np.min([np.roll(ground, shift, (0, 1)) for shift in NEIGHBOURS], axis=0)
        pits = (ground <= lowest) & ~outlets
        if not pits.any():
            return ground
        ground = np.where(pits, lowest + 0.05, ground)


def drain(ground: Field, outlets: NDArray[np.bool_]) -> tuple[Cells, Field]:
    """The cell that each one drains to, and how far off that is. Chance keeps the rivers off the grid's eight ways."""
    cells = np.arange(ground.size).reshape(ground.shape)
    receiver, length, steepest = np.full(ground.shape, ground.size), np.zeros(ground.shape), np.zeros(ground.shape)
    for shift in NEIGHBOURS:
        slope = (ground - np.roll(ground, shift, (0, 1))) / np.hypot(*shift) * random.uniform(0.35, 1, ground.shape)
        better = (slope > steepest) & ~outlets
        receiver = np.where(better, np.roll(cells, shift, (0, 1)), receiver)
        length = np.where(better, np.hypot(*shift), length)
        steepest = np.maximum(slope, steepest)
    return np.append(receiver, ground.size), np.append(length, 0)  # one more cell stands for the sea


def erode(ground: Field, outlets: NDArray[np.bool_], hardness: Field, cell: int) -> Field:
    """The land that these rivers would be in balance with. Sums along them are made in doubling jumps."""
    receiver, length = drain(ground, outlets)
    jumps = [receiver]
    while (jumps[-1] != ground.size).any():
        jumps.append(jumps[-1][jumps[-1]])
    area = np.full(ground.size + 1, float(cell * cell))
    for jump in jumps:
        area += np.bincount(jump, area, ground.size + 1)
    height = length * cell * np.minimum(np.append(hardness, 0) * area**-CONCAVITY, TALUS)
    for jump in jumps:
        height += height[jump]
    return np.asarray(height[:-1].reshape(ground.shape))


def ridges(size: int) -> Field:
    """Mountains as rivers carve them: first on a coarse grid, then on finer ones."""
    hardness = 2.4 * np.exp(0.3 * noise(size, 4, 128, 0.2))
    mouths = random.integers(0, size, (2, 56))
    ground = np.ones((size // 32, size // 32))
    for cell in (16, 8, 4, 2, 1):
        ground = blur(np.kron(ground, np.ones((2, 2))), 0.7)
        ground += 0.25 * cell * random.random(ground.shape)
        outlets = np.zeros(ground.shape, bool)
        outlets[mouths[0] // cell, mouths[1] // cell] = True
        ground[outlets] = 0
        for _ in range(24):
            ground = fill_pits(ground, outlets)
            ground += 0.3 * (erode(ground, outlets, hardness[::cell, ::cell], cell) - ground)
    return ground - blur(ground, 22)  # what is broader is for the elevation file to say


def gullies(size: int) -> Field:
    """Down a slope that falls along y: sharp furrows between rounded spurs, and smaller ones on those."""
    furrows = [0.07 * width**0.9 * np.abs(noise(size, width / 1.5, width * 1.5, 0, 3)) for width in (48, 24, 12, 6)]
    field = np.sum(furrows, axis=0)
    return np.asarray(field - field.mean())


def around(size: int, reach: float) -> tuple[tuple[Cells, Cells], Field, Field]:
    """A square of cells at a random place, and their offsets from its middle."""
    y, x = random.uniform(0, size, 2)
    rows, columns = np.arange(int(y - reach), int(y + reach) + 2), np.arange(int(x - reach), int(x + reach) + 2)
    return (rows[:, None] % size, columns[None, :] % size), columns[None, :] - x, rows[:, None] - y


def craters(size: int) -> Field:
    """The number wider than a given size falls with its square. A fresh one is a fifth as deep as it is wide, with a
    rim of a fifth of that (Pike 1977); most are old and worn."""
    smallest, largest, count = 2.6, 26.0, 5200
    ground = 0.35 * noise(size, 5, 64, 0.9)
    ragged = 1 + 0.035 * noise(size, 5, 40, 0.5)
    for radius in random.uniform(largest**-2, smallest**-2, count) ** -0.5:
        freshness = random.random() ** 2.6
        depth, soft = radius * (0.07 + 0.33 * freshness), 0.4 - 0.33 * freshness
        cells, x, y = around(size, 2.5 * radius)
        r = np.hypot(x, y) / radius * ragged[cells]
        bowl = np.maximum(r * r, 0.1 + 0.4 * r * r) - 0.78
        apron = 0.22 * np.maximum(r, 0.7) ** -3 * smoothstep(2.4, 1.4, r)
        outside = smoothstep(1 - soft, 1 + soft, r)
        older = ground[cells] - ground[cells][r < 1].mean()
        ground[cells] += depth * (bowl + outside * (apron - bowl)) - older * (1 - outside) * freshness**0.5
    return np.asarray(ground - ground.mean())


def ice(size: int) -> Field:
    """Double ridges, each laid across those before it."""
    ground = 0.2 * noise(size, 3, 48, 0.7)
    for width in 1.2 * random.uniform(0.03, 1, 420) ** -0.5:
        length = min(random.uniform(25, 70) * width, size / 2 - 2)
        cells, x, y = around(size, length)
        turn, bend = random.uniform(0, np.pi), random.normal(0, 0.12 / length)
        along = x * np.cos(turn) + y * np.sin(turn)
        across = np.abs(y * np.cos(turn) - x * np.sin(turn) + bend * along**2) / width
        share = smoothstep(length, 0.7 * length, np.abs(along))
        crest = 0.42 * width * np.exp(-(((across - 1) / 0.6) ** 2))
        ground[cells] += share * (crest - 0.8 * ground[cells] * smoothstep(2.4, 1.2, across))
    return np.asarray(ground - ground.mean())


def stones(size: int) -> Field:
    """Angular lumps on level ground, which is 0."""
    ground = np.zeros((size, size))
    for radius in random.uniform(9.0**-2, 1.1**-2, 1300) ** -0.5:
        cells, x, y = around(size, 1.6 * radius)
        faces = [
            random.uniform(1, 2.2) * (radius * random.uniform(0.6, 1.1) - x * np.cos(turn) - y * np.sin(turn))
            for turn in np.arange(6) * np.pi / 3 + random.uniform(0, 1, 6)
        ]
        top = 0.7 * radius + random.normal(0, 0.2) * x + random.normal(0, 0.2) * y
        ground[cells] = np.maximum(ground[cells], np.min([*faces, top], axis=0))
    return ground


def save(name: str, field: Field) -> None:
    """As a 16-bit PGM picture, with its halves, quarters and so on side by side beneath it."""
    size = len(field)
    sheet = np.zeros((size * 3 // 2, size))
    sheet[:size] = field
    for level in range(1, LEVELS):
        side = size >> level
        field = field.reshape(side, 2, side, 2).mean(axis=(1, 3))
        sheet[size : size + side, size - 2 * side : size - side] = field
    steps = np.clip(np.round(sheet * STEPS_PER_UNIT) + 32768, 0, 65535).astype(">u2")
    path = Path(__file__).parent.parent / f"assets/patterns/{name}.pgm"
    path.write_bytes(f"P5\n{size} {len(sheet)}\n65535\n".encode() + steps.tobytes())


if __name__ == "__main__":
    save("ridges", ridges(1024))
    save("craters", craters(1024))
    save("ice", ice(512))
    save("gullies", gullies(512))
    save("stones", stones(512))
    save("rubble", 0.8 * noise(256, 2.5, 48, 0.75))
    save("mottle", noise(512, 2, 64, 0.1))
