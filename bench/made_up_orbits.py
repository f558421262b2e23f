"""Large files of made-up elements, in the services' formats and with orbits spread roughly as the real ones are."""
import math
import random
from pathlib import Path

OMM_COLUMNS = "OBJECT_NAME,OBJECT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,NORAD_CAT_ID,BSTAR"

# Each is a name, a share of all, revolutions a day, an inclination and the most eccentricity.
SHELLS = [
    ("STARLINK", 0.35, 15.06, 53.0, 0.001),
    ("STARLINK", 0.25, 15.2, 43.0, 0.001),
    ("ONEWEB", 0.05, 13.16, 87.9, 0.001),
    ("OBSERVER", 0.25, 14.6, 98.0, 0.01),
    ("STAGE R/B", 0.04, 14.1, 71.0, 0.01),
    ("NAVIGATOR", 0.02, 2.006, 55.0, 0.01),
    ("RELAY", 0.04, 1.0027, 0.1, 0.001),
]

DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
JUPITER_LONGITUDE_DEG = 293.8  # its mean one, at the asteroids' epoch of 2020-05-31


def write_satellites(path: Path, count: int, epoch: str) -> None:
    dice = random.Random(1)
    lines = [OMM_COLUMNS]
    for number, (name, _, motion, tilt, most) in enumerate(dice.choices(SHELLS, [shell[1] for shell in SHELLS], k=count), 50000):
        angles = ",".join(f"{dice.uniform(0, 360):.4f}" for _ in range(3))
        lines.append(f"{name}-{number},2017-001A,{epoch},{motion:.8f},{dice.uniform(0, most):.7f},{tilt},{angles},{number},0.00001")
    path.write_text("\n".join(lines) + "\n")


def packed(number: int) -> str:
    """The Minor Planet Center's five characters."""
    if number < 620000:
        return DIGITS[number // 10000] + f"{number % 10000:04d}"
    return "~" + "".join(DIGITS[(number - 620000) // 62**place % 62] for place in (3, 2, 1, 0))


def asteroid_line(number: int, dice: random.Random) -> str:
    magnitude = min(3.3 + 2.5 * math.log10(number) + dice.uniform(0, 1), 30)
    size, eccentricity = dice.triangular(2.1, 3.4, 2.6), abs(dice.gauss(0.14, 0.06))
    node, perihelion, anomaly = (dice.uniform(0, 360) for _ in range(3))
    family = dice.random()
    if family < 0.015:  # a Trojan, 60 degrees before or behind Jupiter
        size, eccentricity = dice.gauss(5.2, 0.05), eccentricity / 2
        anomaly = (JUPITER_LONGITUDE_DEG + dice.choice((60, -60)) + dice.gauss(0, 10) - node - perihelion) % 360
    elif family < 0.04 and number > 1000:  # one that comes near the Earth
        size, eccentricity, magnitude = dice.uniform(0.9, 2.5), dice.uniform(0.2, 0.6), magnitude + 5
    angles = f"{anomaly:9.5f}  {perihelion:9.5f}  {node:9.5f}  {abs(dice.gauss(0, 10)):9.5f}"
    orbit = f"{eccentricity:9.7f} {0.9856076686 / size**1.5:11.8f} {size:11.7f}"
    name = f"({number})".rjust(8) + (f" Rock {number}" if number < 25000 else "")
    return f"{packed(number):7} {magnitude:5.2f}  0.15 K205V {angles}  {orbit}".ljust(166) + name.ljust(28) + "20200101\n"


def write_asteroids(path: Path, count: int) -> None:
    dice = random.Random(2)
    with path.open("w") as file:
        file.writelines(asteroid_line(number, dice) for number in range(5, count + 5))
