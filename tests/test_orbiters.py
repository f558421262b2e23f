"""Satellites, comets and asteroids, as a user meets them. The satellites are made up; Skyfield and PyEphem say where they are."""
import json
from datetime import datetime, timedelta, timezone
from pathlib import Path

import ephem
import numpy as np
import pytest
from desktop import eventually
from sgp4.api import WGS72, Satrec
from sgp4.exporter import export_tle
from skyfield.api import EarthSatellite, load, wgs84
from support import degrees_between, grey, inspect, later, moment, on_sphere, patch, refused, render, run

TIMES = load.timescale()
EPOCH = "2023-03-01T00:00:00Z"
PLACE = "--at 48.2,16.4 --hide relief"
SITE = wgs84.latlon(48.2, 16.4, 2)
# The number, revolutions a day, eccentricity, and the inclination, node and perigee in degrees.
ORBITS = {
    "ISS (ZARYA)": (25544, 15.5, 0.0005, 51.64, 30, 40),
    "CSS (TIANHE)": (48274, 15.6, 0.0004, 41.47, 200, 10),
    "POLAR": (70001, 14.2, 0.001, 98.7, 100, 90),
    "MOLNIYA": (70002, 2.006, 0.72, 63.4, 60, 270),
    "NAVIGATOR": (70003, 2.0056, 0.01, 55, 150, 20),
    "RELAY": (70004, 1.0027, 0.0002, 0.05, 0, 170),
}


def tle(name, epoch=EPOCH, anomaly=0):
    number, motion, eccentricity, inclination, node, perigee = ORBITS[name]
    model = Satrec()
    days = (moment(epoch) - moment("1949-12-31T00:00:00Z")) / timedelta(days=1)
    angles = np.radians([perigee, inclination, anomaly])
    model.sgp4init(WGS72, "i", number, days, 1e-4, 0, 0, eccentricity, *angles, motion * 2 * np.pi / 1440, np.radians(node))
    model.classification, model.intldesg = "U", f"20{number % 997:03}A"
    model.ephtype, model.elnum, model.revnum, model.epochyr = 0, 999, 1, moment(epoch).year % 100
    model.epochdays = float(moment(epoch).timetuple().tm_yday)
    return [name, *export_tle(model)]


def write_tles(path, *sets):
    Path(path).write_text("".join(line + "\n" for lines in sets for line in lines))
    return f"--elements {path}"


@pytest.fixture
def sky():
    return write_tles("some.tle", *map(tle, ORBITS))


def model_of(name):
    return EarthSatellite(*tle(name)[1:], ts=TIMES)


def by_pyephem(name, when):
    """Whether it is sunlit, and the Sun's altitude."""
    site = ephem.Observer()
    site.lat, site.lon, site.pressure, site.date = "48.2", "16.4", 0, when.replace(tzinfo=None)
    satellite = ephem.readtle(*tle(name))
    satellite.compute(site)
    return not satellite.eclipsed, np.degrees(ephem.Sun(site).alt)


def events(line):
    return json.loads(run(f"events {line} --json").stdout)["events"]


def passes(sky, look, days=3):
    return events(f"{sky} {PLACE} {look} --time {EPOCH} --until +{days}d --kinds pass")


def seconds_apart(a, b):
    return abs((moment(a) - b).total_seconds())


@pytest.mark.parametrize("name", ["ISS (ZARYA)", "CSS (TIANHE)", "POLAR", "MOLNIYA", "NAVIGATOR"])
def test_every_pass_is_found_to_two_seconds(sky, name):
    start = TIMES.from_datetime(moment(EPOCH))
    times, kinds = model_of(name).find_events(SITE, start - 1, start + 6, altitude_degrees=10)
    marks = list(zip(times.utc_datetime(), kinds))
    expected = []
    for begins in (when for when, kind in marks if kind == 0):
        ends = next((when for when, kind in marks if kind == 2 and when > begins), begins)
        peaks = [when for when, kind in marks if kind == 1 and begins < when < ends]
        height = lambda when: (model_of(name) - SITE).at(TIMES.from_datetime(when)).altaz()[0].degrees  # noqa: E731
        if peaks and moment(EPOCH) < max(peaks, key=height) < moment(later(EPOCH, 5 * 86400)):
            expected.append((begins, max(peaks, key=height), ends))
    found = passes(sky, f"--look '{name}'", 5)
    assert len(found) == len(expected) >= 5
    for event, (begins, highest, ends) in zip(found, expected):
        assert event["body"] == name
        assert seconds_apart(event["contacts"]["begins"]["utc"], begins) < 2
        assert seconds_apart(event["utc"], highest) < 2
        assert seconds_apart(event["contacts"]["ends"]["utc"], ends) < 2
    azimuth = (model_of(name) - SITE).at(TIMES.from_datetime(ends)).altaz()[1].degrees
    assert event["contacts"]["ends"]["azimuth_deg"] == pytest.approx(azimuth, abs=0.2)


def test_one_that_hangs_in_the_sky_makes_no_pass(sky):
    assert inspect(f"{sky} {PLACE} --look RELAY --time {EPOCH}")["looking_at"]["altitude_deg"] > 20
    assert passes(sky, "--look RELAY") == []


def test_a_pass_is_visible_if_it_is_sunlit_in_a_dark_sky(sky):
    verdicts = []
    for event in passes(sky, "--look POLAR", 2) + passes(sky, "--look ISS", 4):
        begins, ends = (moment(event["contacts"][name]["utc"]) for name in ("begins", "ends"))
        lights = [by_pyephem(event["body"], begins + (ends - begins) * i / 60) for i in range(61)]
        seen = sum(is_sunlit and sun < -6 for is_sunlit, sun in lights)
        if seen not in (1, 2):
            assert event["visible"] == (seen > 0)
            verdicts.append(event["visible"])
    assert verdicts.count(True) > 2 and verdicts.count(False) > 2


def test_without_a_name_the_passes_are_those_of_the_bright_ones(sky):
    each = passes(sky, "--look ISS") + passes(sky, "--look Tiangong")
    both = passes(sky, "")
    assert [event["body"] for event in both] == [event["body"] for event in sorted(each, key=lambda event: event["days"])]
    assert {event["body"] for event in both} == {"ISS (ZARYA)", "CSS (TIANHE)"}
    assert "pass" not in run(f"events {sky} {PLACE} --time {EPOCH}").stdout.decode()


@pytest.mark.parametrize("name", ["ISS (ZARYA)", "MOLNIYA", "RELAY"])
def test_its_place_in_the_sky(sky, name):
    when = "2023-03-09T17:20:00Z"
    altitude, azimuth, distance = (model_of(name) - SITE).at(TIMES.from_datetime(moment(when))).altaz()
    found = inspect(f"{sky} {PLACE} --time {when} --look '{name}'")["looking_at"]
    assert (found["name"], found["kind"], found["epoch"]) == (name, "satellite", "2023-03-01T00:00:00.000Z")
    assert degrees_between(on_sphere(found["altitude_deg"], found["azimuth_deg"]), on_sphere(altitude.degrees, azimuth.degrees)) < 0.005
    assert found["distance_km"] == pytest.approx(distance.km, abs=0.2)
    assert found["age_days"] == pytest.approx(8 + 52 / 72)
    assert found["sunlit"] == by_pyephem(name, moment(when))[0]


def test_what_is_no_orbiter_has_none_of_their_fields():
    found = inspect("--at 0,0 --look moon")["looking_at"]
    assert [found[name] for name in ("distance_km", "magnitude", "sunlit", "epoch", "age_days")] == [None] * 5


@pytest.fixture
def bright_pass(sky):
    """The highest moment of a pass that is sunlit then, and one that is in shadow, at night."""
    at_night = [event for event in passes(sky, "--look ISS", 25) if by_pyephem("ISS (ZARYA)", moment(event["utc"]))[1] < -12]
    high = sorted(at_night, key=lambda event: -event["altitude_deg"])

    def is_well_within(event, is_sunlit):
        return all(by_pyephem("ISS (ZARYA)", moment(later(event["utc"], seconds)))[0] == is_sunlit for seconds in (-20, 20))

    return [next(event["utc"] for event in high if is_well_within(event, is_sunlit)) for is_sunlit in (True, False)]


def test_it_shines_by_its_distance_and_phase(sky, bright_pass):
    report = inspect(f"{sky} {PLACE} --time {bright_pass[0]} --look ISS")
    found, sun = report["looking_at"], report["bodies"]["sun"]
    phase = np.pi - np.radians(degrees_between(*(on_sphere(each["altitude_deg"], each["azimuth_deg"]) for each in (found, sun))))
    expected = -1.8 + 5 * np.log10(found["distance_km"] / 1000) - 2.5 * np.log10(np.sin(phase) + (np.pi - phase) * np.cos(phase))
    assert found["magnitude"] == pytest.approx(expected, abs=0.05)


@pytest.mark.thorough(after=1)
@pytest.mark.parametrize("lens", ["--fov 40", "--fov 0.02", "--projection fisheye"])
def test_one_of_the_crowd_is_drawn_where_it_is_unless_it_is_in_shadow(sky, bright_pass, lens):
    for when, is_lit in zip(bright_pass, (True, False)):
        view = f"{sky} {PLACE} --time {when} --hide stars,labels,atmosphere,milky-way,deep-sky --size 120x120 {lens}"
        found = inspect(view + " --look ISS")["looking_at"]
        picture = grey(render(f"{view} --look {found['azimuth_deg']},{found['altitude_deg']}"))
        assert (picture[59:61, 59:61].min() > 150) if is_lit else (picture[50:70, 50:70].max() < 10)
    assert grey(render(f"{view} --time {bright_pass[0]} --look ISS --hide satellites"))[55:65, 55:65].max() < 10


def test_the_one_that_is_selected_has_its_track(sky, bright_pass):
    view = f"{sky} {PLACE} --time {bright_pass[0]} --hide stars,labels,atmosphere,milky-way --size 200x200 --fov 60 --look ISS"
    track = grey(render(view + " --select ISS")) - grey(render(view))
    report = inspect(view)
    for seconds in (-15, 15):
        altitude, azimuth, _ = (model_of("ISS (ZARYA)") - SITE).at(TIMES.from_datetime(moment(later(bright_pass[0], seconds)))).altaz()
        aimed = inspect(f"{view} --look {azimuth.degrees},{altitude.degrees}")["camera"]["n"]
        x, y, z = (np.dot(aimed, report["camera"][axis]) for axis in "uvn")
        pixel = 100 + 100 * np.array([-x, y]) / z / np.tan(np.radians(30))
        assert patch(track, pixel, 1) > 8
    assert (track > 8).mean() < 0.03


def test_riding_it(sky):
    when = "2023-03-02T11:00:00Z"
    expected = model_of("ISS (ZARYA)").at(TIMES.from_datetime(moment(when)))
    for settings in ("", "--look earth", "--look 0,-90"):
        report = inspect(f"{sky} --on ISS --time {when} {settings}")
        eye = np.subtract(report["camera"]["eye"], report["bodies"]["earth"]["position"])
        assert report["camera"]["mode"] == "stand"
        assert np.linalg.norm(eye - expected.position.km) < 0.1
    ahead = inspect(f"{sky} --on ISS --time {when}")
    assert np.dot(ahead["camera"]["n"], expected.velocity.km_per_s) < -5 and ahead["bodies"]["earth"]["culled"] is None
    outside = inspect(f"{sky} --on ISS --time {when} --distance 100km")
    assert np.linalg.norm(np.subtract(outside["camera"]["eye"], ahead["camera"]["eye"])) == pytest.approx(100)


def test_a_ride_and_a_place(sky):
    refused(f"inspect {sky} --on ISS --at 0,0 --time {EPOCH}", "--at", "no ground")
    refused(f"inspect {sky} --on ISS --camera tangent --time {EPOCH}", "tangent")
    refused(f"inspect {sky} --on ISS --look ISS --time {EPOCH}", "underfoot")
    refused(f"skyline {sky} --on ISS --time {EPOCH}", "--at")
    Path("in").mkdir()
    Path("in/ride.ini").write_text(f"elements = ../some.tle\non = ISS\ntime = {EPOCH}\n")
    Path("in/place.ini").write_text(f"elements = ../some.tle\nat = 10,20\nheight = 5m\ntime = {EPOCH}\n")
    assert inspect("in/ride.ini --at 10,20")["bodies"]["earth"]["distance"] < 6400
    assert inspect("in/place.ini --on ISS")["bodies"]["earth"]["distance"] > 6700


def test_a_tour_goes_on_board_and_stays_there(sky):
    keys = "[0s]\nat = Vienna, AT\n[2s]\non = ISS\n[4s]\nlook = 90,-60\n[6s]\nat = 10,20\n"
    Path("tour.ini").write_text(f"elements = some.tle\ntime = {EPOCH}\nrate = 60\n{keys}")
    on_board = inspect(f"{sky} --on ISS --time {later(EPOCH, 180)}")["camera"]["eye"]
    assert inspect("tour.ini --moment 3s")["camera"]["eye"] == pytest.approx(on_board, abs=0.01)
    assert inspect("tour.ini --moment 6s")["bodies"]["earth"]["distance"] < 6400


def test_from_outside_they_are_a_swarm_and_the_earth_hides_those_behind_it():
    numbered = []
    for anomaly in range(0, 360, 10):
        ORBITS["ONE"] = (80000 + anomaly, *ORBITS["RELAY"][1:])
        numbered.append(tle("ONE", anomaly=anomaly))
    del ORBITS["ONE"]
    view = f"{write_tles('ring.tle', *numbered)} --time {EPOCH} --on earth --hide stars,milky-way,deep-sky,labels,glare --size 400x400"

    def marks(settings):
        lit = grey(render(f"{view} {settings}")) - grey(render(f"{view} {settings} --hide satellites")) > 8
        return np.argwhere(lit) + 0.5 - 200

    radius = 200 * 42164 / (30 * 6378) / np.tan(np.radians(22.5))
    from_pole = marks("--at 90,0 --distance 30")
    assert np.hypot(*from_pole.T) == pytest.approx(radius, abs=3)
    assert len({round(np.degrees(np.arctan2(*(mark - 0))) / 10) % 36 for mark in from_pole}) >= 33
    # From over the ring, its near side is drawn against the night side of the Earth, and its far side is hidden.
    over_disc = [mark for mark in marks("--at 3,0 --distance 30 --fov 8") if np.hypot(*mark) < 85]
    assert len(over_disc) > 0 and all(down > 0 for down, _ in over_disc)


def test_of_two_sets_the_nearer_is_used():
    older = write_tles("older.tle", tle("POLAR"))
    newer = write_tles("newer.tle", tle("POLAR", "2023-03-21T00:00:00Z", 100))
    for when, epoch in (("2023-03-10", "2023-03-01"), ("2023-03-12", "2023-03-21"), ("2023-04-19", "2023-03-21")):
        assert inspect(f"{newer} {older} {PLACE} --look POLAR --time {when}")["looking_at"]["epoch"].startswith(epoch)


@pytest.mark.parametrize("setting", ["--at 0,0 --look", "--at 0,0 --select", "--on"])
def test_missing_or_old_elements_say_what_to_run(sky, setting):
    refused(f"inspect {setting} ISS", "vantage fetch satellites")
    refused(f"inspect {sky} {setting} ISS --time 2023-04-01", "2023-03-01", "vantage fetch satellites")
    refused(f"inspect {sky} {setting} ISS --time 2023-01-29", "2023-03-01")
    assert "20 days old" in run(f"inspect {sky} {setting} ISS --time 2023-03-21").stderr
    assert run(f"inspect {sky} {setting} ISS --time 2023-03-02").stderr == ""


def test_other_wants_are_told(sky):
    refused("inspect --at 0,0 --look 'C/2099 A1'", "vantage fetch comets")
    refused("inspect --at 0,0 --look 'asteroid Bennu'", "vantage fetch asteroids Bennu")
    refused("inspect --at 0,0 --look 25544", "vantage fetch satellites")
    refused("events --at 0,0 --kinds pass", "vantage fetch satellites")
    refused("events --at 0,0 --kinds perihelion", "comet or an asteroid")
    refused(f"events {sky} --on mars --at 0,0 --kinds pass --time {EPOCH}", "Earth")
    refused(f"inspect {sky} --system classroom", "solar")
    refused("inspect --elements nowhere.tle", "nowhere.tle")
    assert "not drawn" in run(f"inspect {sky} --time 2024-01-01").stderr
    assert "hold only until 2023-03-31" in run(f"events {sky} {PLACE} --time 2023-03-29 --until +9d --kinds pass").stderr


def test_a_folder_with_a_bad_row_and_another_file():
    Path("orbits").mkdir()
    damaged = tle("POLAR")
    damaged[2] = damaged[2].replace("98.7", "9x.7")
    write_tles("orbits/a.txt", damaged, tle("RELAY"))
    Path("orbits/notes.txt").write_text("Remember the tripod.\n")
    done = run("list satellites --elements orbits")
    assert done.stdout.decode().splitlines() == ["RELAY\tsatellite 70004\telements of 2023-03-01T00:00:00Z"]
    assert "a.txt:3:" in done.stderr and "notes.txt" in done.stderr
    Path("orbits/a.txt").unlink()
    refused("inspect --elements orbits", "no file of orbital elements")


def test_lists(sky):
    assert run("list comets halley").stdout.startswith(b"1P/Halley\tcomet 1P\t")
    assert b"99942 Apophis" in run("list asteroids").stdout
    assert run("list satellites 2554 --view tonight --elements some.tle").stdout.startswith(b"ISS (ZARYA)\t")
    assert "fetch satellites" in run(f"list satellites {sky} --elements none").stderr
    assert inspect(f"some.tle --look 70001 --time {EPOCH}")["looking_at"]["name"] == "POLAR"


# JPL's elements for 2022-08-09, under other names, so that they are not taken for the bodies that Vantage has.
TWINS = {
    "ceres": [".07863575691875528", "2.766619044655007", "10.58679512153367", "80.2664361119415", "73.53162522557164", "334.3271698971151"],
    "vesta": [".08840189374260063", "2.361987199696643", "7.140782834645754", "103.800809741353", "151.2577798334132", "61.19229900418838"],
}


def write_asteroids(rows):
    data = [[name, "59800", "3.3", "0.15", *orbit] for name, orbit in rows.items()]
    Path("rocks.json").write_text(json.dumps({"fields": ["full_name", "epoch_mjd", "H", "G", "e", "a", "i", "om", "w", "ma"], "data": data}))
    return "--elements rocks.json"


def arcseconds_between(a, b):
    return 3600 * degrees_between(*(on_sphere(each["dec_deg"], each["ra_deg"]) for each in (a, b)))


@pytest.mark.parametrize("name", TWINS)
@pytest.mark.parametrize("when, arcseconds", [("2020-08-09", 3), ("2024-08-09", 3), ("2042-08-09", 5), ("1972-08-09", 10)])
def test_integration_follows_the_ephemeris(name, when, arcseconds):
    """That ephemeris is itself good to 5 arcseconds, and feels the other asteroids. A fixed ellipse is off by hundreds."""
    report = inspect(f"{write_asteroids({'900001 Twin': TWINS[name]})} --at 0,0 --time {when} --look Twin")
    assert arcseconds_between(report["looking_at"], report["bodies"][name]) < arcseconds


@pytest.mark.parametrize("eccentricity, kind", [(0.6, "e"), (0.9999, "e"), (1, "h"), (1.0001, "h"), (3.3, "h")])
def test_every_kind_of_conic(eccentricity, kind):
    """Five days from the epoch, the planets have not yet moved it by an arcsecond from where PyEphem's conic has it."""
    orbit = f"2021 05 20.0000  0.700000  {eccentricity:8.6f}  130.0000  280.0000   60.0000  20210601   6.0  4.0"
    Path("comet.txt").write_text(f"    CK21A010  {orbit}  {'C/2021 A1 (Example)':56} MPC100000\n")
    size = 0.7 / (1 - eccentricity) if kind == "e" else 0
    # PyEphem's own parabola is 20 arcseconds from the ellipses and hyperbolas on both sides of it, so one of those stands in.
    hyperbola = f"h,5/20/2021,60,280,130,{eccentricity + 1e-7},0.7,2000,6,4"
    comet = ephem.readdb("Example," + (f"e,60,280,130,{size},0,{eccentricity},0,5/20/2021,2000,g6,4" if kind == "e" else hyperbola))
    comet.compute("2021/6/6")
    poles = [inspect(f"--elements comet.txt --at {pole},0 --time 2021-06-06 --look Example")["looking_at"] for pole in (90, -90)]
    found = {name: np.mean([each[name] for each in poles]) for name in ("ra_deg", "dec_deg", "magnitude")}
    assert arcseconds_between(found, {"ra_deg": np.degrees(comet.a_ra), "dec_deg": np.degrees(comet.a_dec)}) < 5
    assert found["magnitude"] == pytest.approx(comet.mag, abs=0.02)


def test_an_asteroids_magnitude():
    e, a, i, node, perihelion, anomaly = TWINS["vesta"]
    asteroid = ephem.readdb(f"Twin,e,{i},{node},{perihelion},{a},0,{e},{anomaly},8/9/2022,2000,H3.3,0.15")
    for when in ("2022/8/22", "2022/12/1"):
        asteroid.compute(when)
        found = inspect(f"{write_asteroids({'900001 Twin': TWINS['vesta']})} --at 0,0 --time {when.replace('/', '-')} --look Twin")
        assert found["looking_at"]["magnitude"] == pytest.approx(asteroid.mag, abs=0.02)


def test_published_approaches():
    """JPL has Apophis at 38,011 km from the Earth's centre, and Halley's comet at 0.593 au from the Sun."""
    [flyby] = events("--at 0,0 --time 2029-01-01 --look 'asteroid Apophis' --kinds 'closest approach'")
    assert seconds_apart(flyby["utc"], moment("2029-04-13T21:45:00Z")) < 60
    assert flyby["distance_km"] == pytest.approx(38011, rel=0.002)
    [perihelion] = events("--at 0,0 --time 2026-01-01 --look 1P --kinds perihelion")
    assert perihelion["utc"].startswith("2061-07-28") and perihelion["distance_km"] / 149597870.7 == pytest.approx(0.593, abs=0.001)
    assert events("--at 0,0 --time 2021-01-01 --look NEOWISE --kinds perihelion") == []


def test_an_asteroid_has_oppositions():
    view = write_asteroids({"900001 Twin": TWINS["vesta"]}) + " --at 0,0 --time 2023-01-01 --until +3y --kinds opposition"
    own = [event["days"] for event in events(view + " --look Twin") if "Twin" in event["body"]]
    vestas = [event["days"] for event in events(view + " --look vesta") if event["body"] == "vesta"]
    assert len(own) == 2 and own == pytest.approx(vestas, abs=0.002)


def test_a_passing_asteroid_is_drawn_though_nobody_has_named_it():
    view = "--at 40,-4 --time 2029-04-13T21:00Z --hide stars,labels,atmosphere,milky-way,deep-sky,relief --size 100x100 --fov 5"
    found = inspect(view + " --look 99942")["looking_at"]
    view += f" --look {found['azimuth_deg']},{found['altitude_deg']}"
    assert 2.5 < found["magnitude"] < 4
    assert grey(render(view))[49:51, 49:51].min() > 150
    assert grey(render(view + " --hide asteroids"))[45:55, 45:55].max() < 10


@pytest.mark.parametrize("name, kind", [("Halley", "comet"), ("Pallas", "asteroid"), ("Apophis", "asteroid"), ("Hubble", "satellite")])
def test_a_crater_keeps_its_name(name, kind):
    done = run(f"inspect --at 0,0 --look {name}")
    assert json.loads(done.stdout)["looking_at"]["kind"] == "crater" and f'"{kind} {name}"' in done.stderr
    assert kind == "satellite" or inspect(f"--at 0,0 --look '{kind} {name}'")["looking_at"]["kind"] == kind


def test_the_users_own_file_takes_a_craters_name_but_not_a_bodys():
    own = write_asteroids({"2 Pallas": TWINS["vesta"], "1 Ceres": TWINS["ceres"]}) + " --at 0,0 --time 2022-08-09"
    report = inspect(own + " --look Pallas")
    assert arcseconds_between(report["looking_at"], report["bodies"]["vesta"]) < 5
    assert inspect(own + " --look 'Pallas, moon'")["looking_at"]["kind"] == "crater"
    assert inspect(own + " --look 'asteroid 1'")["looking_at"]["name"] == "ceres"
    assert list(report["bodies"]) == list(inspect("--at 0,0")["bodies"])


@pytest.mark.parametrize("projection", ["perspective", "ortho", "fisheye"])
def test_from_above_the_swarm_has_each_asteroid_in_its_place(projection):
    own = write_asteroids({f"90000{i} Twin{'AB'[i]}": orbit for i, orbit in enumerate(TWINS.values())})
    view = f"{own} --on sun --from 70,0 --distance 9au --time 2023-09-01 --hide stars,milky-way,deep-sky,labels --size 300x300 --projection {projection}"
    marks = np.argwhere(grey(render(view)) - grey(render(view + " --hide asteroids")) > 30)[:, ::-1] + 0.5
    places = np.array([inspect(view)["bodies"][name]["pixel"] for name in TWINS])
    misses = np.linalg.norm(marks[:, None] - places, axis=2)
    assert misses.min(axis=0).max() < 1.5 and misses.min(axis=1).max() < 2.5


@pytest.mark.parametrize("name", ["asteroid Pallas", "NEOWISE"])
def test_an_orbit_line_and_a_trail_pass_where_it_was(name):
    view = "--on sun --from 50,100 --distance 12au --hide stars,milky-way,deep-sky,labels,glare --size 300x300"
    now = view + " --time 2020-10-01"
    report = inspect(now)
    earlier = inspect(f"--on '{name}' --camera stand --time 2020-08-01")["camera"]["eye"]
    clip = np.array(report["matrices"]["projection"]) @ report["matrices"]["view"] @ [*earlier, 1]
    pixel = 150 + 150 * clip[:2] / clip[3] * [1, -1]
    line = grey(render(f"{now} --select '{name}'"))
    assert patch(line - grey(render(now)), pixel, 1) > 8
    assert patch(grey(render(f"{now} --select '{name}' --trails 90d")) - line, pixel, 1) > 8


def test_the_window_offers_to_fetch_and_then_shows_the_pass(window, mirror):
    epoch = datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%S.%f")
    columns = "OBJECT_NAME,OBJECT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,NORAD_CAT_ID,BSTAR"
    # It is so high that some pass is sunlit on any night of the year.
    mirror.groups["stations"] = mirror.groups["visual"] = f"{columns}\nISS (ZARYA),1998-067A,{epoch},9,.001,51.6,140,150,330,25544,0\n".encode()
    opened = window("--at 20,10 --hide relief --rate 0")
    opened.order("next pass")
    opened.point_at("Get satellites from CelesTrak")
    assert mirror.asked == []
    opened.do("click", 1)
    eventually(lambda: opened.setting("look") == "ISS (ZARYA)")
    report = opened.report()
    assert report["looking_at"]["sunlit"] and report["looking_at"]["altitude_deg"] > 9.9 and report["bodies"]["sun"]["altitude_deg"] < -5.9
    opened.press("Ride it")
    eventually(lambda: opened.setting("on") == "ISS (ZARYA)")
    assert opened.report()["bodies"]["earth"]["distance"] > 9000
    assert len(mirror.asked) == 2
