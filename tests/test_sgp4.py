"""SGP4 against the verification cases of Vallado and others, which python3-sgp4 installs, and against that package."""
from pathlib import Path

import numpy as np
import pytest
import sgp4
from sgp4.api import WGS72, Satrec
from sgp4.propagation import gstime
from support import built, run

pytestmark = pytest.mark.not_windows("the program that it asks is built only for Linux")

PACKAGE = Path(sgp4.__file__).parent
J2000_JD, JD_OF_1950 = 2451545.0, 2433281.5
RADIUS_KM, GM = 6378.135, 398600.8


def answers(questions):
    """A question is a MeanElements and minutes. An answer is 1 or 0, position, velocity and sidereal angle."""
    done = run([], program=built("sgp4-states"), input=np.array(questions, dtype=float).tobytes())
    rows = np.frombuffer(done.stdout).reshape(len(questions), 8)
    assert np.isfinite(rows[:, :7]).all()
    return rows


def question(sat, minutes):
    # The published program holds the epoch as one Julian date, which rounds it.
    epoch = (sat.jdsatepoch + sat.jdsatepochF) - J2000_JD
    revolutions = sat.no_kozai * 1440 / (2 * np.pi)
    return [epoch, epoch, revolutions, sat.ecco, sat.inclo, sat.nodeo, sat.argpo, sat.mo, sat.bstar, minutes]


def published_cases():
    """Each is a satellite, and its rows of minutes, position and velocity."""
    lines = [line[:69] for line in (PACKAGE / "SGP4-VER.TLE").read_text().splitlines() if line[:2] in ("1 ", "2 ")]
    tables = []
    for line in (PACKAGE / "tcppver.out").read_text().splitlines():
        if "xx" in line:
            tables.append([])
        else:
            tables[-1].append([float(word) for word in line.split()[:7]])
    assert len(tables) == len(lines) // 2 == 33
    return [(Satrec.twoline2rv(one, two), np.array(table)) for one, two, table in zip(lines[::2], lines[1::2], tables)]


def assert_near(found, expected, km, km_s):
    position = np.linalg.norm(found[:, 1:4] - expected[:, :3], axis=1).max()
    velocity = np.linalg.norm(found[:, 4:7] - expected[:, 3:], axis=1).max()
    print(f"{len(found)} states, within {position:.1e} km and {velocity:.1e} km/s")
    assert found[:, 0].all() and position < km and velocity < km_s


def test_every_published_state_to_a_millimetre():
    # 33334 fails at once, and its one row is left over from the satellite before it.
    cases = [(sat, table) for sat, table in published_cases() if sat.satnum != 33334]
    found = answers([question(sat, minutes) for sat, table in cases for minutes in table[:, 0]])
    assert_near(found, np.vstack([table[:, 1:] for _, table in cases]), km=1e-6, km_s=1e-8)


def test_the_published_failures():
    """These tables stop short of the end that their sets ask for. The time is that of the first row that is missing."""
    failures = [(22312, 494.2028672), (28350, 1560), (28872, 55), (29141, 440), (33333, 25), (33334, 0), (20413, 1844345)]
    sats = {sat.satnum: sat for sat, _ in published_cases()}
    assert all(sats[number].sgp4_tsince(minutes)[0] for number, minutes in failures)
    assert not answers([question(sats[number], minutes) for number, minutes in failures])[:, :7].any()


def test_a_fallen_satellite_stays_down():
    sat = next(sat for sat, _ in published_cases() if sat.satnum == 29141)
    times = np.geomspace(500, 1e6, 500)
    assert any(sat.sgp4_tsince(minutes)[0] == 0 for minutes in times)  # the published program raises it again
    assert not answers([question(sat, minutes) for minutes in times])[:, 0].any()


# Revolutions a day, the perigee's height in km (None for nearly a circle), and the most that B* may be.
REGIMES = {
    "low": ((11, 15.5), (220, 400), 1e-3),
    "round": ((0.9, 15.5), None, 1e-4),
    "grazing": ((7, 16), (60, 230), 1e-6),
    "at the edge of deep space": ((6.3, 6.5), (200, 5000), 1e-3),
    "transfer": ((2.2, 6), (100, 2000), 1e-4),
    "half a day": ((1.85, 2.15), (200, 8000), 1e-3),
    "a day": ((0.75, 1.25), (300, 35000), 1e-3),
    "geostationary": ((0.99, 1.01), None, 1e-4),
    "far": ((0.07, 0.7), (2000, 40000), 1e-4),
}


def random_satellite(random, revolutions, perigee_km, most_drag):
    motion = random.uniform(*revolutions) * 2 * np.pi / 1440
    axis_km = (GM / (motion / 60) ** 2) ** (1 / 3)
    if perigee_km:
        eccentricity = max(1 - (RADIUS_KM + random.uniform(*perigee_km)) / axis_km, 0)
    else:
        eccentricity = 10 ** random.uniform(-7, -2)
    inclination = random.choice([random.uniform(0, 3.13), 10 ** random.uniform(-5, -0.5), 0], p=[0.7, 0.25, 0.05])
    perigee, anomaly, node = random.uniform(0, 2 * np.pi, 3)
    epoch = random.integers(8 * 365 * 64, 100 * 365 * 64) / 64  # which a Julian date holds exactly
    drag = most_drag * random.uniform(-0.2, 1)
    sat = Satrec()
    sat.sgp4init(WGS72, "i", 1, epoch, drag, 0, 0, eccentricity, perigee, inclination, anomaly, motion, node)
    return sat, epoch + JD_OF_1950 - J2000_JD


@pytest.mark.parametrize("regime", REGIMES)
def test_random_orbits_for_two_weeks_each_way(regime):
    random = np.random.default_rng(4)
    questions, errors, states = [], [], []
    for _ in range(500):
        sat, epoch = random_satellite(random, *REGIMES[regime])
        for minutes in (0, random.uniform(-1440, 1440), random.uniform(-20160, 20160)):
            error, position, velocity = sat.sgp4_tsince(minutes)
            questions.append([epoch, epoch, *question(sat, minutes)[2:]])
            errors.append(error)
            states.append(position + velocity)
    found, in_orbit = answers(questions), np.array(errors) == 0
    assert in_orbit.mean() > 0.9 and (found[:, 0] == in_orbit).all()
    assert_near(found[in_orbit], np.array(states)[in_orbit], km=1e-6, km_s=1e-9)


def test_sidereal_angle():
    days = np.arange(-20000, 20000, 1234.125)
    found = answers([[day, day] + [0] * 8 for day in days])[:, 7]
    assert found == pytest.approx([gstime(J2000_JD + day) for day in days], abs=1e-9)


def test_what_is_no_orbit_fails():
    def flies(revolutions=15.0, eccentricity=0.001, inclination=1.0, minutes=10.0):
        return answers([[0, 0, revolutions, eccentricity, inclination, 1, 2, 3, 0, minutes]])[0, 0]

    assert flies() and flies(eccentricity=0) and flies(inclination=np.pi) and flies(revolutions=1, minutes=5e7)
    assert not any(flies(revolutions=each) for each in (0, -15, 18))
    assert not any(flies(eccentricity=each) for each in (-0.0001, 1, 2))
    assert not any(flies(revolutions=1, minutes=each) for each in (6e7, -1e300, np.inf, np.nan))


def test_absurd_numbers_give_a_place_above_the_ground_or_nothing():
    random = np.random.default_rng(4)
    absurd = [0, 5e-324, 1e-300, 1e-20, 1 - 1e-16, 1, np.pi, 1e3, 1e20, 1e150, 1.7e308]
    sound = [[0, 0, revolutions, e, 1, 1, 2, 3, 1e-4, 2000] for revolutions, e in ((15, 0.001), (2, 0.7), (1, 0.001), (0.2, 0.5))]
    questions = np.tile(sound, (5000, 1))
    spoilt = random.choice(absurd, questions.shape) * random.choice([1, -1], questions.shape)
    found = answers(np.where(random.random(questions.shape) < 0.2, spoilt, questions))
    in_orbit = found[:, 0] == 1
    assert 0.1 < in_orbit.mean() < 0.9
    assert (np.linalg.norm(found[in_orbit, 1:4], axis=1) > RADIUS_KM - 1e-6).all() and not found[~in_orbit, 1:7].any()
