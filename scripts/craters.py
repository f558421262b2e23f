"""Writes assets/textures/crater-normals.jpg, the normal map of the lesson `craters`. It needs NumPy and Pillow."""
from pathlib import Path

import numpy as np
from PIL import Image

WIDTH, HEIGHT, CRATERS = 1536, 768, 1500
SMALLEST, LARGEST = 0.014, 0.3  # radii, in radians
DEPTH = 0.22  # in radii of the crater

random = np.random.default_rng(7)
latitude = (0.5 - (np.arange(HEIGHT)[:, None] + 0.5) / HEIGHT) * np.pi
longitude = (np.arange(WIDTH)[None, :] + 0.5) / WIDTH * 2 * np.pi
ground = np.zeros((HEIGHT, WIDTH))
for radius in sorted(np.minimum(SMALLEST / random.random(CRATERS) ** 0.5, LARGEST), reverse=True):
    north, east = np.arcsin(random.uniform(-1, 1)), random.uniform(0, 2 * np.pi)
    rows = np.abs(latitude[:, 0] - north) < 3 * radius
    cosine = np.sin(latitude[rows]) * np.sin(north) + np.cos(latitude[rows]) * np.cos(north) * np.cos(longitude - east)
    away = np.arccos(np.clip(cosine, -1, 1)) / radius
    bowl = np.maximum(away**2 - 0.7, -0.55)  # with a flat floor
    apron = 0.3 * np.exp(-3.5 * (away - 1))
    ground[rows] += DEPTH * radius * np.where(away < 1, bowl, apron)

texel = np.pi / HEIGHT
slope_east = (np.roll(ground, -1, axis=1) - np.roll(ground, 1, axis=1)) / (2 * texel * np.cos(latitude))
slope_south = np.gradient(ground, texel, axis=0)
normals = np.dstack([-slope_east, slope_south, np.ones_like(ground)])
normals /= np.linalg.norm(normals, axis=2, keepdims=True)
picture = Image.fromarray(np.round(127.5 + 127.5 * normals).astype(np.uint8))
picture.save(Path(__file__).parent.parent / "assets/textures/crater-normals.jpg", quality=88, subsampling=0)
