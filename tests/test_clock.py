"""Local time and home, from the command line."""
import json
import os
import shutil
from datetime import datetime, timedelta, timezone
from pathlib import Path
from zoneinfo import ZoneInfo

import ephem
import numpy as np
import pytest
from support import ROOT, data_in, inspect, moment, refused, run


@pytest.mark.parametrize(
    "place, zone",
    [
        ("Denver", "America/Denver"),
        ("Phoenix", "America/Phoenix"),
        ("Kathmandu", "Asia/Kathmandu"),
        ("-33.9,151.1", "Australia/Sydney"),
        ("43.5,7.6", "Europe/Monaco"),  # at sea, but near the coast
        ("-26,127", "Australia/Perth"),  # a desert, far from any town
    ],
)
def test_a_place_has_its_zone_in_winter_and_summer(place, zone):
    for time in ("2026-01-15T12:00:00Z", "2061-07-15T12:00:00Z"):
        report = inspect(f"--at={place} --time {time}")["time"]
        assert report["local"] == moment(time).astimezone(ZoneInfo(zone)).isoformat(timespec="milliseconds")
        assert "," in place or report["zone"] == zone


@pytest.mark.parametrize(
    "place, zone",
    [
        ("Vincennes, IN", "America/Indiana/Vincennes"),  # on the bank of a river that is the border
        ("35.91,-109.07", "America/Denver"),  # the Navajo Nation, in Arizona
        ("35.93,-110.5", "America/Phoenix"),  # the Hopi Reservation, inside that
        ("41.9029,12.4534", "Europe/Vatican"),
        ("-31.68,128.88", "Australia/Eucla"),  # a zone with no town
        ("-77.85,166.67", "Antarctica/McMurdo"),
        ("66,180", "Asia/Anadyr"),
        ("66,-179.5", "Asia/Anadyr"),
        ("43.8,87.6", "Asia/Urumqi"),  # Asia/Shanghai claims it too
        ("42,-126", "America/Los_Angeles"),  # 140 km off Oregon
        ("42,-130", "-09:00"),  # 470 km off
    ],
)
def test_the_borders_give_the_zone(place, zone):
    assert inspect(["--at", place])["time"]["zone"] == zone


@pytest.mark.parametrize("has_it", [True, False])
def test_a_zone_that_is_too_new_for_the_database_has_a_stand_in(has_it):
    """Coyhaique has kept UTC-3 all year since 2025, as Punta Arenas does, while Santiago's winter is at UTC-4."""
    os.makedirs("zones/America")
    for name in ["Punta_Arenas"] + ["Coyhaique"] * has_it:
        shutil.copy("/usr/share/zoneinfo/America/Punta_Arenas", f"zones/America/{name}")
    done = run("inspect --at Coyhaique --time '2026-07-01 21:00 local'", env={"TZDIR": os.path.abspath("zones")})
    time = json.loads(done.stdout)["time"]
    assert time["local"] == "2026-07-01T21:00:00.000-03:00"
    if has_it:
        assert time["zone"] == "America/Coyhaique" and done.stderr == ""
    else:
        assert time["zone"] == "America/Punta_Arenas" and "no America/Coyhaique" in done.stderr


@pytest.mark.parametrize("fault", ["missing", "cut short", "a ring that points outside"])
def test_without_the_borders_it_says_so_and_goes_by_the_nearest_town(fault):
    os.makedirs("data/assets")
    for entry in (ROOT / "assets").iterdir():
        if entry.name != "zone-borders.bin":
            Path("data/assets", entry.name).symlink_to(entry)
    whole = (ROOT / "assets/zone-borders.bin").read_bytes()
    assert len(whole) < 1_500_000
    first_ring = 16 + 32 * int.from_bytes(whole[4:8], "little")
    if fault != "missing":
        spoilt = whole[:-1] if fault == "cut short" else whole[: first_ring + 4] + b"\xff" * 8 + whole[first_ring + 12 :]
        Path("data/assets/zone-borders.bin").write_bytes(spoilt)
    done = run("inspect --at Denver --time '2026-12-19 21:00 local'", env=data_in("data"))
    assert done.stderr.count("zone-borders.bin") == 1 and "nearest town" in done.stderr
    assert json.loads(done.stdout)["time"]["zone"] == "America/Denver"


def test_the_open_sea_goes_by_longitude_and_other_worlds_have_no_zone():
    assert inspect("--at 30,-40 --time 2026-07-01")["time"]["local"] == "2026-06-30T21:00:00.000-03:00"
    for line in ("--on moon --at 0,0", "--on earth", "--system classroom --at 0,0"):
        report = inspect(line)["time"]
        assert report["local"] is None and report["zone"] is None


@pytest.mark.parametrize(
    "line, utc",
    [
        ("--time '2026-12-19 21:00'", "2026-12-19T21:00"),
        ("--time '2026-12-19 21:00 local'", "2026-12-20T04:00"),
        ("--time '19 Dec 2026 9 pm' --zone local", "2026-12-20T04:00"),
        ("--time '2026-07-04 21:00' --zone europe/paris", "2026-07-04T19:00"),
        ("--time '2026-07-04 21:00' --zone +05:30", "2026-07-04T15:30"),
        ("--time '2026-07-04 21:00 Asia/Tokyo'", "2026-07-04T12:00"),
        ("--time 2026-07-04T21:00Z --zone local", "2026-07-04T21:00"),
        ("--time '2026-09-06' --zone America/Santiago", "2026-09-06T04:00"),  # a day that has no midnight
    ],
)
def test_a_date_is_utc_unless_told(line, utc):
    assert inspect("--at Denver " + line)["time"]["utc"].startswith(utc)


@pytest.mark.parametrize(
    "text, days, hour", [("9 pm", 0, 21), ("21:00", 0, 21), ("today", 0, 0), ("tomorrow 6:00", 1, 6), ("9pm tomorrow", 1, 21)]
)
def test_a_time_with_no_date_is_by_the_place_s_clock(text, days, hour):
    def today():
        return datetime.now(timezone.utc).astimezone(ZoneInfo("Asia/Tokyo")).date()

    before = today()
    local = moment(inspect(["--at", "Tokyo", "--time", text])["time"]["local"])
    assert local.hour == hour and local.date() - timedelta(days) in (before, today())


def test_skipped_and_repeated_hours():
    refused("inspect --at Denver --time '2026-03-08 2:30 local'", "skipped", "America/Denver")
    done = run("inspect --at Denver --time '2026-11-01 1:30 local'")
    assert "first" in done.stderr and json.loads(done.stdout)["time"]["local"].endswith("-06:00")


def test_a_town_and_a_bare_hour_get_one_line_of_help():
    said = run("inspect --at Denver --time '2026-12-19 9 pm'").stderr
    assert said.count("\n") == 1 and "14:00 MST" in said and "--zone local" in said
    for quiet in ("--time 2026-12-19", "--time 2026-12-19T21:00Z", "--time 2026-12-19T21:00 --zone UTC"):
        assert run("inspect --at Denver " + quiet).stderr == ""


def test_a_bad_zone():
    refused("inspect --at Denver --zone Europe/Pariss", '"Europe/Paris"')
    refused("inspect --at Denver --zone +15:00", "14:00")
    for name in ("../zoneinfo/Europe/Paris", "Europe", "zone.tab"):
        refused(f"inspect --at Denver --zone {name}", "no time zone named")


@pytest.mark.parametrize("content", [None, b"TZif2" + bytes(20)])
def test_without_the_database_it_says_so_and_uses_utc(content):
    os.makedirs("zones/America")
    if content:
        Path("zones/America/Denver").write_bytes(content)
    done = run("inspect --at Denver --time '2026-12-19 21:00 local'", env={"TZDIR": os.path.abspath("zones")})
    time = json.loads(done.stdout)["time"]
    assert "America/Denver" in done.stderr and "UTC" in done.stderr
    assert (time["local"], time["zone"]) == ("2026-12-19T21:00:00.000+00:00", "UTC")


def test_events_gain_their_local_time():
    line = "events --at Denver --time 2026-12-20T12:00Z"
    events = json.loads(run(line + " --json").stdout)["events"]
    for event in events + [contact for each in events for contact in each.get("contacts", {}).values()]:
        assert moment(event["local"]).isoformat() == moment(event["utc"]).astimezone(ZoneInfo("America/Denver")).isoformat()
    lines = run(line).stdout.decode().splitlines()
    assert lines[2].split()[:5] == ["time", "event", "azimuth", "altitude", "local"]
    sunset = next(line for line in lines if "sunset" in line)
    assert sunset.startswith("2026-12-20 23:38") and "2026-12-20 16:38" in sunset


def test_the_commands_read_a_home_only_when_told():
    refused("inspect --at home", "home here", env={"TZ": "America/Denver"})
    before = inspect("tonight --time 2026-01-01")
    os.makedirs("config/vantage")
    Path("config/vantage/home.ini").write_text("at = Zermatt\n")
    assert inspect("tonight --time 2026-01-01") == before
    assert inspect("--at home --time 2026-01-01") == inspect("--at Zermatt --time 2026-01-01")
    Path("config/vantage/home.ini").write_text("; mine\nat = home\n")
    refused("inspect --at home", "home.ini:2:")


@pytest.mark.parametrize("midnight", ["1972-01-01", "2036-01-01"])
def test_time_neither_jumps_nor_runs_back_where_utc_begins_and_ends(midnight):
    steps = [-86400.2, -86399.8, -0.6, -0.1, 0, 0.1, 0.6, 86399.8, 86400.2]
    times = [(moment(midnight + "T00:00Z") + timedelta(seconds=step)).strftime("%Y-%m-%dT%H:%M:%S.%f")[:-3] + "Z" for step in steps]
    reports = [inspect(["--time", time])["time"] for time in times]
    assert [report["utc"] for report in reports] == times
    assert np.diff([report["days"] * 86400 for report in reports]) == pytest.approx(np.diff(steps), rel=2e-5, abs=1e-4)


@pytest.mark.parametrize("time", ["2026-12-31T23:59:59.500Z", "2027-01-02T00:00:00.000Z", "2029-04-13T21:46:00.000Z", "2035-12-31T23:59:59.500Z"])
def test_the_clock_keeps_to_utc_through_2035(time):
    """TAI has been 37 s ahead of UTC since 2017, and TT is 32.184 s ahead of TAI."""
    report = inspect(["--time", time])["time"]
    by_the_clock = (moment(time) - moment("2000-01-01T12:00Z")).total_seconds()
    assert report["days"] * 86400 - by_the_clock == pytest.approx(69.184, abs=1e-4) and report["utc"] == time


def test_from_2036_the_clock_is_ut1():
    delta_t = dict(line.split("\t") for line in (ROOT / "assets/ephemeris/delta-t.tsv").read_text().splitlines() if line[:3] == "203")
    by_the_clock = (moment("2036-01-02T00:00Z") - moment("2000-01-01T12:00Z")).total_seconds()
    days = inspect("--time 2036-01-02T00:00Z")["time"]["days"]
    assert days * 86400 - by_the_clock == pytest.approx(float(delta_t["2036"]), abs=1e-3)


@pytest.mark.parametrize("julian", ["1500-02-29", "1582-10-04", "1066-10-14", "1300-03-01"])
def test_julian_dates(julian):
    """PyEphem's calendar is the Julian until 1582."""
    day_number = float(ephem.Date(julian.replace("-", "/")) - ephem.Date("2000/1/1"))
    gregorian = moment("2000-01-01T00:00Z") + timedelta(days=day_number)
    assert moment(inspect(["--time", julian + " Julian"])["time"]["utc"]) == gregorian


def test_a_julian_leap_day_is_refused_with_the_reason():
    refused("inspect --time 1500-02-29", "Gregorian", "1500-02-29 Julian")
    refused("inspect --time '1501-02-29 Julian'", "no day")
