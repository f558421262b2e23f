"""A small ray tracer, for saying what is nearest in each pixel. It shares nothing with the program."""
from dataclasses import dataclass

import numpy as np

WIDTH, HEIGHT = 240, 160
NOTHING = -1


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


@dataclass
class Camera:
    eye: np.ndarray
    target: np.ndarray
    up: np.ndarray
    fov: float
    ortho: bool = False

    def __post_init__(self):
        self.back = unit(self.eye - self.target)
        self.right = unit(np.cross(self.up, self.back))
        self.top = np.cross(self.back, self.right)
        self.pixel = np.tan(np.radians(self.fov / 2)) / (HEIGHT / 2)
        self.focus = np.linalg.norm(self.eye - self.target)

    def settings(self):
        vectors = [f"--{name}={numbers(getattr(self, name))}" for name in ("eye", "target", "up")]
        lens = ["--fov", self.fov, "--projection", "ortho" if self.ortho else "perspective"]
        return [*vectors, *lens, "--size", f"{WIDTH}x{HEIGHT}"]

    def rays(self, x, y):
        """Origins, from the eye, and directions."""
        aside = ((x - WIDTH / 2)[..., None] * self.right + (HEIGHT / 2 - y)[..., None] * self.top) * self.pixel
        if self.ortho:
            return aside * self.focus, 0 * aside - self.back
        return 0 * aside, unit(aside - self.back)

    def all_rays(self):
        y, x = np.indices((HEIGHT, WIDTH)) + 0.5
        return self.rays(x, y)

    def project(self, points):
        """Pixels, and distances along their rays."""
        offsets = points - self.eye
        depth = -offsets @ self.back
        size = self.pixel * (self.focus if self.ortho else depth)
        x, y = WIDTH / 2 + offsets @ self.right / size, HEIGHT / 2 - offsets @ self.top / size
        return x, y, np.where(depth <= 0, -1, depth if self.ortho else np.linalg.norm(offsets, axis=-1))


def numbers(values):
    return ",".join(repr(float(value)) for value in values)


def hit_sphere(origin, way):
    """The distance to the unit sphere, in lengths of `way`; infinite for a miss."""
    length = np.linalg.norm(way, axis=-1)
    way = way / length[..., None]
    along = -(origin * way).sum(axis=-1)
    inside = 1 - ((origin + way * along[..., None]) ** 2).sum(axis=-1)
    distance = (along - np.sqrt(np.abs(inside))) / length
    return np.where((inside > 0) & (distance > 0), distance, np.inf)


def hit_rings(origin, way, inner, outer):
    distance = -origin[..., 1] / way[..., 1]
    radius = np.linalg.norm(origin + way * distance[..., None], axis=-1)
    return np.where((distance > 0) & (inner < radius) & (radius < outer), distance, np.inf)


def hit_bumps(origin, way, height_of, highest):
    """Marches to the surface that stands height_of(direction) from the centre."""
    distance = hit_sphere(origin / highest, way / highest)
    found = np.full(distance.shape, np.inf)
    near = np.isfinite(distance)
    origin, way, at = origin[near], way[near], distance[near]
    step, first = 0.008 / np.linalg.norm(way, axis=-1), np.full(at.shape, np.inf)
    for _ in range(int(2 * highest / 0.008)):
        at = at + step
        point = origin + way * at[:, None]
        inside = np.linalg.norm(point, axis=-1) < height_of(unit(point))
        first = np.where(inside & np.isinf(first), at, first)
    found[near] = first
    return found


def away_from_edges(labels, reach=2):
    padded = np.pad(labels.astype(int), reach, constant_values=-9)
    windows = np.lib.stride_tricks.sliding_window_view(padded, (2 * reach + 1,) * 2)
    return windows.min(axis=(2, 3)) == windows.max(axis=(2, 3))
