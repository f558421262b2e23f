"""How comets look. Where they are, and so where their tails should point, comes from PyEphem."""
import math
from pathlib import Path

import ephem
import numpy as np
import pytest
from pytest import approx
from support import grey, inspect, render

# JPL's elements, in XEphem's format for an ellipse.
NEOWISE = ephem.readdb("NEOWISE,e,128.93750,61.01043,37.27866,358.46801,0,0.99917803,0,07/03.67890/2020,2000,g7.5,5.2")
KM_PER_AU = 149597870.7
SOLAR_WIND_KM_S = 400
WHEN = "2020/7/18 21:30"
SIZE = np.array([320, 240])
PLAIN = f"--size {SIZE[0]}x{SIZE[1]} --hide labels,stars,relief"
ALPS = "--at 46,7.7 --height 3km"
EVENING = f"{ALPS} --time 2020-07-18T21:30Z --look NEOWISE"
ROUND = "--on NEOWISE --time 2020-07-18T21:30Z"


def from_earth(body, date):
    body.compute(date)
    ra, dec = body.a_ra, body.a_dec
    return KM_PER_AU * body.earth_distance * np.array([math.cos(dec) * math.cos(ra), math.cos(dec) * math.sin(ra), math.sin(dec)])


def from_sun(days_later=0):
    date = ephem.Date(WHEN) + days_later
    return from_earth(NEOWISE, date) - from_earth(ephem.Sun(), date)


def unit(vector):
    return vector / np.linalg.norm(vector)


HEAD = from_sun()
VELOCITY = (from_sun(0.5) - from_sun(-0.5)) / 86400
WIND = SOLAR_WIND_KM_S * unit(HEAD) - VELOCITY


def flying(offset_au):
    eye, target = (",".join(f"{km:.0f}" for km in point) for point in (HEAD + KM_PER_AU * offset_au, HEAD))
    return f"--camera fly --time 2020-07-18T21:30Z --eye={eye} --target={target}"


def glow(line, **options):
    """The light that comets add to a picture."""
    return render(f"{line} {PLAIN}", **options) - render(f"{line} {PLAIN},comets", **options)


def bearing_of(camera, direction):
    """In degrees anticlockwise from the picture's right, for a direction from a head that is in its middle."""
    return math.degrees(math.atan2(direction @ camera["v"], direction @ camera["u"]))


def bearing_of_light(weights, radii):
    rows, columns = np.indices(weights.shape) + 0.5
    places = columns - SIZE[0] / 2 + 1j * (SIZE[1] / 2 - rows)
    within = (radii[0] < abs(places)) & (abs(places) < radii[1])
    assert weights[within].max() > 4
    return np.angle((weights * places / abs(places))[within].sum(), deg=True)


def turn(start, end):
    return (end - start + 180) % 360 - 180


def ions(light):
    return np.maximum(light[..., 2] - light[..., 0] - 2, 0)


def dust(light):
    return np.maximum(light[..., 0] - 0.5 * light[..., 2] - 2, 0)


def area(light):
    return (grey(light) > 4).sum()


POLE = unit(np.cross(HEAD, VELOCITY))
SIDES = {
    "the Alps": EVENING,
    "over the orbit": flying(0.5 * POLE),
    "under it, and aslant": flying(-0.4 * POLE - 0.2 * unit(VELOCITY)),
    "parallel rays": f"{ROUND} --projection orthographic",
    "a fisheye": f"{ROUND} --projection fisheye --fov 60",
    "stereographic": f"{ROUND} --projection stereographic --fov 60",
}


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.thorough(after=2)
def test_ions_go_down_the_wind_and_dust_curves_behind(side):
    line = f"{SIDES[side]} --exposure 1"
    camera, light = inspect(line)["camera"], glow(line)
    wind = bearing_of(camera, WIND)
    assert turn(wind, bearing_of_light(ions(light), (50, 100))) == approx(0, abs=2)

    behind = np.sign(turn(wind, bearing_of(camera, unit(WIND) - 0.1 * unit(VELOCITY))))
    near, far = (behind * turn(wind, bearing_of_light(dust(light), radii)) for radii in ((10, 25), (60, 100)))
    assert 3 < near < far - 5 < 60


def test_neowise_as_it_was_photographed():
    """The ion tail stood nearly upright, and the dust fanned out to its right. Both were more than 10 degrees long."""
    light = glow(f"{EVENING} --fov 40")
    from_10_to_15_degrees = [SIZE[1] / 2 * math.tan(math.radians(angle)) / math.tan(math.radians(20)) for angle in (10, 15)]
    assert 75 < bearing_of_light(ions(light), from_10_to_15_degrees) < 95
    assert 30 < bearing_of_light(dust(light), from_10_to_15_degrees) < 75


def test_old_dust_makes_an_anti_tail_from_the_plane_of_the_orbit():
    """From here, what trails behind the comet is seen on the side toward the Sun."""
    ahead = np.cross(POLE, unit(HEAD))
    line = f"{flying(0.25 * ahead - 0.3 * unit(HEAD))} --fov 15 --exposure 1"
    camera, light = inspect(line)["camera"], glow(line)
    assert turn(bearing_of(camera, -HEAD), bearing_of_light(dust(light), (70, 110))) == approx(0, abs=5)
    assert turn(bearing_of(camera, WIND), bearing_of_light(ions(light), (70, 110))) == approx(0, abs=5)


def test_from_inside_the_tail_it_is_all_round():
    light = grey(glow(f"{flying(0.08 * unit(WIND) - 0.01 * unit(VELOCITY))} --projection equirect --exposure 1"))
    assert (light > 2).mean() > 0.5
    assert np.median(light) < 100


def test_it_grows_near_the_sun():
    """It was 4.2, 1.6, 1.0 and 0.5 au from the Sun."""
    dates = ("2019-10-01", "2020-04-28", "2020-05-28", "2020-06-19")
    far, middling, near, nearest = (area(glow(f"--on NEOWISE --time {date} --distance 0.4au")) for date in dates)
    assert far < 40
    assert middling < near / 2 and 100 < near < nearest / 2


def test_a_faint_coma_is_green():
    red, green, blue = glow("--on NEOWISE --time 2020-09-01 --distance 0.5au --fov 1")[110:130, 150:170].mean(axis=(0, 1))
    assert green > blue > red > 0


def test_twilight_fades_it_and_day_hides_it():
    day, dusk, night = (grey(glow(f"{ALPS} --time 2020-07-18T{time}Z --look NEOWISE")) for time in ("15:00", "20:25", "21:30"))
    assert not day.any()
    assert 0 < dusk.sum() < 0.7 * night.sum()


def test_hiding_comets_leaves_nothing():
    line = f"{ROUND} --fov 10 {PLAIN},milky-way,deep-sky"
    assert area(render(line)) > 5000
    assert area(render(f"{line},comets")) == 0


def test_the_ground_hides_it():
    """From this far south the head has set, and the tails stand over the horizon."""
    light = glow("--at 25,7.7 --time 2020-07-18T21:00Z --look 320,0")
    assert area(light) > 100
    assert not light[SIZE[1] // 2 + 3 :].any()


def test_tiles_leave_no_seam():
    line = f"{ROUND} --size 600x300"
    assert np.abs(render(line) - render(line, env={"VANTAGE_TILE": "256"})).max() <= 2


@pytest.mark.not_windows("it needs Mesa to save the shaders that it links")
@pytest.mark.parametrize("date, is_compiled", [("2020-07-18", True), ("2024-07-18", False)])
def test_its_shaders_wait_for_a_bright_comet(date, is_compiled):
    Path("linked").mkdir()
    capture = {"MESA_SHADER_CAPTURE_PATH": "linked", "MESA_SHADER_CACHE_DISABLE": "true"}
    render(f"--on NEOWISE --time {date} --size 64x48", env=capture)
    assert any("cometDistance" in path.read_text() for path in Path("linked").iterdir()) == is_compiled
