"""Widens the land in a coast file until every town is on it: coast.py COAST.tif PLACES.tsv... It writes
assets/terrain/earth-coast.tif, and needs NumPy and GDAL. A second run changes nothing."""
import csv
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal  # type: ignore[import]

ON_SHORE = 128
INLAND = 9  # 64ths of a cell; more than src/terrain/site.c lets the shore wander


def catmull_rom(t: float) -> NDArray[np.float64]:
    basis = np.array([[-1, 3, -3, 1], [2, -5, 4, -1], [-1, 0, 1, 0], [0, 2, 0, 0]]) / 2
    return np.asarray(np.array([t**3, t**2, t, 1]) @ basis)


def raise_land(coast: NDArray[np.float64], latitude: float, longitude: float) -> bool:
    """Adds a round hill to the distances until the town is inland. Returns whether that was needed."""
    height, width = coast.shape
    x, y = (longitude + 180) / 360 * width - 0.5, (90 - latitude) / 180 * height - 0.5
    columns, rows = np.arange(-1, 3) + int(np.floor(x)), np.arange(-1, 3) + int(np.floor(y))
    nodes = np.ix_(np.clip(rows, 0, height - 1), columns % width)
    weights = np.outer(catmull_rom(y % 1), catmull_rom(x % 1))
    lacking = ON_SHORE + INLAND - float((coast[nodes] * weights).sum())
    if lacking <= 0:
        return False
    hill = np.exp(-((columns[None, :] - x) ** 2 + (rows[:, None] - y) ** 2))
    coast[nodes] = np.minimum(np.ceil(coast[nodes] + np.round(hill * (lacking + 1) / (hill * weights).sum(), 1)), 255)
    return True


source = gdal.Translate("", sys.argv[1], format="MEM")
distances = source.ReadAsArray().astype(np.float64)
towns = [
    (float(row["latitude_deg"]), float(row["longitude_deg"]))
    for path in sys.argv[2:]
    for row in csv.DictReader(Path(path).read_text(encoding="utf-8").splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE)
]
while raised := sum(raise_land(distances, *town) for town in towns):
    print(f"{raised} towns needed more land")
source.GetRasterBand(1).WriteArray(distances)
target = Path(__file__).parent.parent / "assets/terrain/earth-coast.tif"
gdal.Translate(str(target), source, format="COG", creationOptions=["COMPRESS=DEFLATE", "BLOCKSIZE=256", "RESAMPLING=AVERAGE"])
