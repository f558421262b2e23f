"""Writes assets/models/teapot.obj: a pot turned on a lathe, with two bent tubes. It needs NumPy."""
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float64]


def curve(points: list[tuple[float, ...]]) -> Grid:
    """Rounds off the corners of a polyline, twice, by Chaikin's rule."""
    line = np.array(points, dtype=np.float64)
    for _ in range(2):
        cut = np.stack([0.75 * line[:-1] + 0.25 * line[1:], 0.25 * line[:-1] + 0.75 * line[1:]], axis=1)
        line = np.vstack([line[:1], cut.reshape(-1, line.shape[1])[1:-1], line[-1:]])
    return line


def lathe(profile: list[tuple[float, ...]], sides: int) -> Grid:
    """Each point is a radius and a height."""
    turn = np.linspace(0, 2 * np.pi, sides + 1)
    return np.array([[(r * np.cos(a), y, -r * np.sin(a)) for a in turn] for r, y in curve(profile)])


def tube(path: list[tuple[float, ...]], sides: int) -> Grid:
    """Each point is x, y and a radius."""
    turn, line = np.linspace(0, 2 * np.pi, sides + 1), curve(path)
    along = np.gradient(line[:, :2], axis=0)
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    return np.array(
        [
            [(x + r * np.cos(a) * dy, y - r * np.cos(a) * dx, -r * np.sin(a)) for a in turn]
            for (x, y, r), (dx, dy) in zip(line, along)
        ]
    )


PARTS = [
    lathe([(0, 0), (0.62, 0), (0.7, 0.04), (1.12, 0.4), (1.0, 0.98), (0.62, 1.24), (0.66, 1.3), (0.54, 1.3)], 32),
    lathe([(0.58, 1.27), (0.5, 1.4), (0.08, 1.46), (0.05, 1.54), (0.19, 1.62), (0.1, 1.72), (0, 1.72)], 32),
    tube([(0.8, 0.45, 0.27), (1.35, 0.5, 0.2), (1.4, 1.0, 0.12), (1.62, 1.24, 0.09), (1.76, 1.27, 0.1)], 12),
    tube([(-0.75, 1.0, 0.08), (-1.5, 1.22, 0.08), (-1.7, 0.72, 0.07), (-1.3, 0.36, 0.07), (-0.85, 0.32, 0.08)], 12),
]

lines = ["# Made by scripts/teapot.py."]
first = 1
for part in PARTS:
    rows, columns = part.shape[:2]
    for row, column in np.ndindex(rows, columns):
        lines.append("v " + " ".join(f"{round(number, 4) + 0:g}" for number in part[row, column]))
        lines.append(f"vt {column / (columns - 1):.4g} {row / (rows - 1):.4g}")
    for row, column in np.ndindex(rows - 1, columns - 1):
        corner = first + row * columns + column
        lines.append("f " + " ".join(f"{i}/{i}" for i in (corner, corner + 1, corner + columns + 1, corner + columns)))
    first += rows * columns
(Path(__file__).parent.parent / "assets/models/teapot.obj").write_text("\n".join(lines) + "\n")
