"""`vantage fetch satellites`, `comets` and `asteroids`, against a mirror of the test's own. All the orbits are made up."""
import os
import re
import signal
import socket
import subprocess
import time
from datetime import datetime, timedelta, timezone
from pathlib import Path
from urllib.parse import quote

import pytest
from support import ENV, HUNG_S, VANTAGE, refused, run, words

HOUR_S = 3600
COMETS = "MPCORB/CometEls.txt"
COLUMNS = (
    "OBJECT_NAME,OBJECT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,"
    "EPHEMERIS_TYPE,CLASSIFICATION_TYPE,NORAD_CAT_ID,ELEMENT_SET_NO,REV_AT_EPOCH,BSTAR,MEAN_MOTION_DOT,MEAN_MOTION_DDOT"
)


def now():
    return datetime.now(timezone.utc)


def satellites(*numbers):
    """Their elements are ten days old."""
    epoch = (now() - timedelta(days=10)).strftime("%Y-%m-%dT%H:%M:%S.%f")
    rows = [f"CRAFT {number},2001-001A,{epoch},15.5,.0004,51.6,140.0,150.0,330.0,0,U,{number},999,100,.2E-3,.1E-3,0" for number in numbers]
    return "".join(row + "\r\n" for row in [COLUMNS, *rows]).encode()


def comets(count):
    orbit = "2030 03 29.5000  0.900000  0.990000  130.0000  280.0000   80.0000  20260101   6.0  4.0"
    return "".join(f"    CK30A{n:02}0  {orbit}  {f'C/2030 A{n} (Example)':56} MPC100000\n" for n in range(1, count + 1)).encode()


def asteroids(count):
    orbit = "7.00  0.15 K2611 160.00000   70.00000   80.00000   10.00000  0.0800000  0.21400000   2.7680000"
    return "".join(f"{f'{n:05}    {orbit}':166}{f'({n}) Rock':28}20260101\n" for n in range(901, 901 + count)).encode()


def small_body(designation, title, kind):
    values = {"e": ".19", "a": "2", "q": "1.62", "i": "3.3", "om": "204", "w": "126", "ma": "0", "tp": "2461000.5"}
    return {
        "object": {"des": designation, "fullname": title, "kind": kind, "prefix": "P" if kind == "cn" else None},
        "orbit": {"epoch": "2461000.5", "equinox": "J2000", "elements": [{"name": name, "value": value} for name, value in values.items()]},
    }


def several(*choices):
    listed = [{"pdes": designation, "name": title} for designation, title in choices]
    return {"code": 300, "message": "specified query matched more than one object", "list": listed}


def group_path(group):
    return f"/celestrak.org/NORAD/elements/gp.php?GROUP={group}&FORMAT=csv"


def bright_list(year):
    return f"Ephemerides/Bright/{year}/Soft00Bright.txt"


def jpl_path(query):
    return f"/ssd-api.jpl.nasa.gov/sbdb.api?{query}&full-prec=true&phys-par=true"


def folder(kind):
    return Path(ENV["XDG_DATA_HOME"], "vantage", kind)


def stored(kind):
    """The bytes of each file, by its name. No draft may be left."""
    assert not [path for path in folder(kind).glob("partial/*") if path.stat().st_size > 0]
    return {path.name: path.read_bytes() for path in folder(kind).glob("*") if path.is_file()}


def let_pass(seconds):
    for path in folder("satellites").rglob("group-*"):
        os.utime(path, (path.stat().st_mtime - seconds,) * 2)


def start(line):
    return subprocess.Popen([VANTAGE, *words(line)], env=ENV, stderr=subprocess.PIPE, text=True)


@pytest.fixture
def services(mirror):
    mirror.groups = {"stations": satellites(25544, 48274, 49044), "visual": satellites(20580, 100001)}
    mirror.lists = {COMETS: comets(5), bright_list(now().year): asteroids(4)}
    mirror.small_bodies = {"sstr=Pebble": small_body("4321", "4321 Pebble (2004 AB)", "an")}
    return mirror


def test_each_kind_is_fetched_and_listed(services):
    said = run("fetch satellites").stderr
    assert '"stations" from CelesTrak: 3 satellites, with elements about 10 d old' in said and "2 satellites" in said
    assert said.splitlines()[-1].endswith("try: vantage events --at home --look ISS --kinds pass")
    assert "saved 5 comets from the Minor Planet Center" in run("fetch comets").stderr
    assert "saved 4 asteroids" in run("fetch asteroids").stderr
    said = run("fetch asteroids Pebble").stderr
    assert "saved 4321 Pebble from JPL" in said and re.search("--look .asteroid 4321.", said)

    bright = f"bright-{now().year}.txt"
    assert stored("satellites") == {f"group-{name}.csv": body for name, body in services.groups.items()}
    assert stored("comets") == {"comets.txt": comets(5)} and set(stored("asteroids")) == {bright, "jpl-4321.json"}

    let_pass(3 * HOUR_S)
    for name in ("own.json", ".hidden.txt", "notes.md"):
        (folder("comets") / name).write_text("words")
    rows = [line.split("\t") for line in run("fetch").stdout.decode().splitlines()[1:]]
    assert [row[:2] for row in rows] == [
        ["satellites", "3 satellites in group-stations.csv"],
        ["satellites", "2 satellites in group-visual.csv"],
        ["comets", "5 comets in comets.txt"],
        ["comets", "nothing readable in own.json"],
        ["asteroids", f"4 asteroids in {bright}"],
        ["asteroids", "4321 Pebble in jpl-4321.json"],
    ]
    assert rows[0][2:4] == [f"{len(services.groups['stations']) / 1000:.1f} kB", "3 h old"]
    assert all(row[4].endswith(f"data/vantage/{row[0]}") for row in rows) and len(services.asked) == 5


@pytest.mark.parametrize("what", ["satellites", "comets", "asteroids", "asteroids Pebble"])
def test_a_dry_run_prints_what_is_then_asked(what, services):
    expected = {
        "satellites": [group_path("stations"), group_path("visual")],
        "comets": [f"/www.minorplanetcenter.net/iau/{COMETS}"],
        "asteroids": [f"/www.minorplanetcenter.net/iau/{bright_list(now().year)}"],
        "asteroids Pebble": [jpl_path("sstr=Pebble")],
    }[what]
    printed = run(f"fetch {what} --dry-run").stdout.decode().splitlines()
    assert printed == [services.address + path for path in expected]
    assert not services.asked and not Path("data").exists()
    counts = [int(line.removesuffix("/100")) for line in run(f"fetch {what} --progress").stdout.decode().splitlines()]
    assert counts == sorted(set(counts)) and counts[-1] == 100 and services.asked == expected


def test_a_group_is_asked_for_once_in_two_hours(services):
    run("fetch satellites Stations")
    let_pass(1.5 * HOUR_S)
    assert run("fetch satellites --dry-run").stdout.decode().split() == [services.address + group_path("visual")]
    said = run("fetch satellites").stderr
    assert '"stations" is still fresh: 3 satellites' in said and re.search(r"again in (30|29\.?\d*) min, at \d\d:\d\d", said)
    assert services.asked == [group_path("Stations"), group_path("visual")]
    let_pass(0.51 * HOUR_S)
    services.groups["stations"] = satellites(25544)
    run("fetch satellites")
    assert services.asked[2:] == [group_path("stations")]
    assert stored("satellites")["group-stations.csv"] == services.groups["stations"]


def test_a_clock_that_is_set_back_costs_one_wait(services):
    run("fetch satellites stations")
    let_pass(-365 * 24 * HOUR_S)
    note = folder("satellites") / "asked/group-stations"
    assert not run("fetch satellites stations --dry-run").stdout and note.stat().st_mtime > time.time() + HOUR_S
    assert "clock has been set back" in run("fetch satellites stations").stderr and len(services.asked) == 1
    let_pass(2.01 * HOUR_S)
    run("fetch satellites stations")
    assert len(services.asked) == 2


NOT_UPDATED = b"GP data has not updated since your last successful\ndownload.\x1b[2J"
SATELLITE_MISHAPS = {
    "forbidden": (lambda h, body: h.answer(403, NOT_UPDATED), 'status 403 ("GP data has not updated since your last successful download. [2J")'),
    "moved": (lambda h, body: h.answer(301, Location="/moved" + h.path), "status 301"),
    "short": (lambda h, body: h.answer(200, body[:-30]), "cut short"),
    "comets": (lambda h, body: h.answer(200, comets(2)), "another kind"),
    "mostly bad": (lambda h, body: h.answer(200, body.replace(b"15.5,", b"fast,", 2)), "2 of its 3 rows are bad"),
    "missing": (lambda h, body: h.answer(404), "status 404"),
    "busy": (lambda h, body: h.answer(503, body), "status 503"),
    "cut": (lambda h, body: (h.answer(200, body, sent=len(body) // 2), h.cut()), "connection was cut"),
    "login": (lambda h, body: h.answer(200, b"<html>Welcome, guest", Content_Type="text/html"), "log in"),
    "empty": (lambda h, body: h.answer(200), "it is empty"),
    "no rows": (lambda h, body: h.answer(200, satellites()), "was not kept"),
    "prose": (lambda h, body: h.answer(200, b"Back soon.\n"), "was not kept"),
}


@pytest.mark.thorough(after=5)
@pytest.mark.parametrize("name", SATELLITE_MISHAPS)
def test_a_bad_reply_ends_the_asking_and_leaves_the_good_file(name, services):
    good = {"group-stations.csv": satellites(25544)}
    folder("satellites").mkdir(parents=True)
    (folder("satellites") / "group-stations.csv").write_bytes(good["group-stations.csv"])
    let_pass(3 * HOUR_S)
    services.mishaps[1], cause = SATELLITE_MISHAPS[name]
    said = refused("fetch satellites", cause, "may be asked for again in", status=1)
    assert len(said.splitlines()) == 1 and "partial" not in said
    refused("fetch satellites", "one request for a group in two hours", "may be asked again in", status=1)
    assert stored("satellites") == good and services.asked == [group_path("stations")]


def test_a_request_that_gets_no_answer_is_not_sent_again(services):
    services.mishaps[2] = lambda h, body: h.cut()
    refused("fetch satellites", "connection was cut", status=1)
    assert len(services.asked) == 2 and list(stored("satellites")) == ["group-stations.csv"]


def test_a_request_that_never_left_does_not_count(services):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        said = refused("fetch satellites", "no connection", status=1, env={"VANTAGE_MIRROR": f"http://127.0.0.1:{deaf.getsockname()[1]}"})
    assert "again" not in said
    run("fetch satellites")
    assert len(services.asked) == 2


@pytest.mark.parametrize("reply", [b"No GP data found", b'Invalid query: "GROUP=staions&FORMAT=csv" (GROUP=staions not found)\r\n'])
def test_an_unknown_group(reply, services):
    services.mishaps[1] = lambda h, body: h.answer(200, reply, Content_Type="text/html")
    refused("fetch satellites staions", 'no group "staions"', reply.decode().strip())
    refused("fetch satellites staions", "two hours", status=1)
    assert len(services.asked) == 1 and not stored("satellites")


def test_a_bad_row_is_told_and_the_rest_are_kept(services):
    services.groups["stations"] = satellites(1, 2, 3).replace(b"15.5,", b"fast,", 1).rstrip()
    said = run("fetch satellites stations").stderr
    assert "group-stations.csv:2: " in said and "2 satellites" in said and re.search("--look .satellite [23].", said)


def test_a_users_text_stays_text(services):
    groups = ["nul", "../up", "a/b", "a%2fb", "a_b", "a b", "c:%s&FORMAT=tle#*?.", "é" * 32]
    for number, group in enumerate(groups, 1):
        services.groups[group.lower()] = satellites(number)
        run(["fetch", "satellites", group])
    assert services.asked == [group_path(quote(group, safe="")) for group in groups]
    names = stored("satellites")
    assert len({name.lower() for name in names}) == len(groups)
    assert all(re.fullmatch(r"group-[\w%-]+\.csv", name, re.ASCII) for name in names)
    refused(["fetch", "asteroids", "C/2020 F3&des=%n"], '"C/2020 F3&des=%n"')
    assert services.asked[-1] == jpl_path("sstr=C%2F2020%20F3%26des%3D%25n")


@pytest.mark.parametrize("line", ["fetch satellites", "fetch asteroids Pebble"])
def test_two_fetches_at_once_take_turns(line, services):
    services.mishaps[1] = services.pause_halfway
    first = start(line)
    assert services.is_waiting.wait(HUNG_S)
    second = start(line)
    assert "another fetch is running" in second.stderr.readline() and len(services.asked) == 1
    services.may_go_on.set()
    for each in (first, second):
        each.communicate(timeout=HUNG_S)
    assert (first.returncode, second.returncode, len(services.asked)) == (0, 0, 2)


@pytest.mark.not_windows("it sends signals")
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_request_counts(how, services):
    services.mishaps[1] = services.pause_halfway
    fetch = start("fetch satellites")
    assert services.is_waiting.wait(HUNG_S)
    fetch.send_signal(how)
    fetch.communicate(timeout=HUNG_S)
    refused("fetch satellites", "two hours", status=1)
    assert fetch.returncode == -how and len(services.asked) == 1 and not stored("satellites")


def test_a_bad_list_leaves_the_good_one(services):
    services.mishaps[1] = lambda h, body: h.answer(302, b"moved", Location="/moved" + h.path)
    run("fetch comets")
    for body, cause in (comets(5)[:-50], "cut short"), (comets(2), "2 of the 5 rows"), (asteroids(5), "another kind"), (None, "status 404"):
        services.lists[COMETS] = body
        refused("fetch comets", cause, status=1)
        assert stored("comets") == {"comets.txt": comets(5)}
    services.lists[COMETS] = comets(4).rstrip()
    run("fetch comets")
    assert stored("comets") == {"comets.txt": comets(4).rstrip()}


def test_last_years_bright_asteroids_stand_in(services):
    year = now().year
    services.lists = {}
    refused("fetch asteroids", bright_list(year - 1), "status 404", status=1)
    services.lists = {bright_list(year - 1): asteroids(3)}
    assert f"for {year} yet; asking for that of {year - 1}" in run("fetch asteroids").stderr
    assert stored("asteroids") == {f"bright-{year - 1}.txt": asteroids(3)}
    services.mishaps[5] = lambda h, body: h.answer(503)
    refused("fetch asteroids", "try again later", status=1)
    assert len(services.asked) == 5


def test_what_jpl_says_of_a_name(services):
    services.small_bodies |= {
        "sstr=Twin": several(("2688", "2688 Twin (1982 HG1)"), ("9P", "9P/Twin")),
        "sstr=Survey": several(*((f"{n}P", f"{n}P/Survey") for n in range(300, 325))),
        "sstr=141p": several(("141P-A", "141P/Split-A"), ("141P", "141P/Split")),
        "des=141P": small_body("141P", "141P/Split", "cn"),
        "sstr=4321": services.small_bodies["sstr=Pebble"],
    }
    refused("fetch asteroids Nobody", '"Nobody"', "specified object was not found")
    refused("fetch asteroids Twin", '"2688" for 2688 Twin (1982 HG1), "9P" for 9P/Twin')
    refused("fetch asteroids Survey", "25 that match", "and 15 more")
    assert not stored("asteroids")
    assert "saved 141P/Split" in run("fetch asteroids 141p").stderr
    assert services.asked[3:] == [jpl_path("sstr=141p"), jpl_path("des=141P")]
    run("fetch asteroids Pebble")
    run("fetch asteroids 4321")
    good = stored("asteroids")
    assert set(good) == {"jpl-141p.json", "jpl-4321.json"}
    for mishap, cause in (lambda h, body: h.answer(200, body[:-20]), "not kept"), (lambda h, body: h.answer(503, b'{"message": "busy"}'), "503"):
        services.mishaps[len(services.asked) + 1] = mishap
        refused("fetch asteroids Pebble", cause, status=1)
    assert stored("asteroids") == good


@pytest.mark.parametrize(
    "line, cause",
    [
        ("fetch satellites --at Zermatt", "--at is not for `vantage fetch satellites`"),
        ("fetch comets --radius 5km", "--radius is not for `vantage fetch comets`"),
        ("fetch asteroids --fov 20", "--fov is not for"),
        ("fetch comets Halley", "takes no name"),
        ("fetch asteroids 2004 MN4", "use quotes"),
        ("fetch asteroids ' '", "the name is empty"),
        ("fetch satellites " + "x" * 65, "longer than 64"),
        ("fetch satelites", '"satellites"'),
        ("fetch comets", "VANTAGE_MIRROR must start with http"),
    ],
)
def test_bad_requests(line, cause):
    refused(line, cause)
    assert not Path("data").exists()
