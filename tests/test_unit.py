"""Runs each cmocka test, and each fuzz target on its seeds and on whatever it has found."""
import glob
import re

import pytest
from support import BUILD, ROOT, WINDOWS, built, data_in, run

NAMES = [
    name
    for path in sorted(ROOT.glob("tests/unit/*.c"))
    if not (WINDOWS and path.name == "zone_library.c")
    for name in re.findall(r"^TEST\((\w+)\)", path.read_text(), re.M)
]
THOROUGH = {
    "a_file_of_elements_has_limits",
    "a_journey_joins_its_ends_and_enters_no_body",
    "a_thousand_reloads_leave_memory_and_objects_flat",
    "any_steering_leaves_a_finite_view_that_can_be_copied",
    "any_view_is_finite_and_survives_writing_and_reading",
    "culling_never_changes_the_picture_and_a_copied_view_is_the_same_picture",
    "no_town_is_offshore",
    "the_classroom_is_meshes_and_true_scale_is_hulls",
}
THREADS = {
    "a_png_is_decoded_once_for_all_its_parts",
    "a_map_is_made_smaller_and_then_freed_once_it_has_long_been_unneeded",
    "the_ground_is_freed_once_it_has_long_been_left",
    "with_no_room_for_more_patches_the_ground_is_coarse_but_whole_and_that_is_said",
}
assert THOROUGH | THREADS <= set(NAMES)
DATA = data_in(ROOT)


def marks_of(name):
    return [pytest.mark.thorough] * (name in THOROUGH) + [pytest.mark.threads] * (name in THREADS)


@pytest.mark.parametrize("name", [pytest.param(name, marks=marks_of(name)) for name in NAMES])
def test_unit(name):
    assert "[  PASSED  ] 1 test" in run([name], program=built("unit"), env=DATA).stderr


@pytest.mark.parametrize(
    "target, seeds",
    [
        ("values", "tests/fuzz/values.txt"),
        ("view", "assets/views/*"),
        ("system", "assets/systems/*"),
        ("shader", "shaders/*.*"),
        ("shader", "tests/data/shaders/*/*"),
        ("gltf", "tests/fuzz/gltf/*"),
        ("elements", "tests/fuzz/elements/*"),
        ("terrain", "tests/fuzz/terrain/*"),
        ("picture", "tests/data/cases/*.[jb][pm][gp]"),
        ("zone", "/usr/share/zoneinfo/Australia/*"),
    ],
)
@pytest.mark.not_windows("the fuzz targets are built only for Linux")
def test_fuzz_target(target, seeds):
    paths = [*glob.glob(str(ROOT / seeds)), *ROOT.glob(f"tests/fuzz/found/{target}/*")]
    assert paths and run(paths, program=BUILD / f"tests/replay-{target}", env=DATA).stderr == ""
