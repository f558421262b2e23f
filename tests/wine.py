"""Running the tests on the program for Windows. scripts/windows --test names it in VANTAGE_WINDOWS."""
import os
import shutil
import subprocess
from pathlib import Path

from support import BUILD, ENV, WINE

# These files run under Wine only when they are named. The first row is about Linux. The rest measure what the shaders
# draw, which is slow, and test_windows.py finds the two systems' pictures the same.
LEFT_OUT = ["machines", "manual", "precompile", "shader_limits", "threads"]
LEFT_OUT += ["comets", "curved", "depth", "dialects", "light", "meshes", "pictures", "sky", "stages"]
LEFT_OUT += ["terrain_pictures", "two_stars", "uniforms", "worlds"]

SERVER = "/usr/lib/wine/wineserver"

# Wine shows a program all of this machine's files, and Windows has no zone files. So the server, which is what opens
# files, is started where their folder is empty. A container may forbid that.
WITHOUT_ZONES = ["unshare", "--map-current-user", "--keep-caps", "--mount"]
WITHOUT_ZONES += ["sh", "-c", 'mount -t tmpfs none /usr/share/zoneinfo && exec "$@"', "-"]


def can_hide_zones():
    return subprocess.run([*WITHOUT_ZONES, "true"], capture_output=True).returncode == 0


def serve_windows(folder, display):
    """Makes a new Windows in the folder, and keeps it running. ENV leads every program into it."""
    (folder / "home/Pictures").mkdir(parents=True)
    (folder / "prefix").mkdir()
    del ENV["MESA_GL_VERSION_OVERRIDE"]  # Wine starts with an old kind of context, and hangs if it gets a core one
    ENV.update(
        DISPLAY=display,
        LC_ALL="C.UTF-8",
        WINEPREFIX=str(folder / "prefix"),
        WINEDEBUG="-all",
        WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",  # no downloads, menus or dialogs
        WINEPATH=windows_path(BUILD / "tests/windows"),  # for ffmpeg.exe
    )
    first = {**ENV, "HOME": str(folder / "home"), "XDG_CONFIG_HOME": str(folder / "home")}  # never the user's Pictures
    quietly = {"env": first, "check": True, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": folder}
    subprocess.run([*WITHOUT_ZONES * can_hide_zones(), SERVER, "--persistent"], **quietly)
    subprocess.run([WINE, "wineboot", "--init"], **quietly)
    # Wine's desktop stays as long as one program has it. Starting it anew would take longer than most tests.
    keeper = subprocess.Popen([WINE, BUILD / "tests/windows/user.exe", "keep-desktop"], env=ENV, stdout=subprocess.PIPE)
    keeper.stdout.readline()
    yield
    subprocess.run([SERVER, "--kill"], **quietly)
    subprocess.run([SERVER, "--wait"], **quietly)
    keeper.wait()
    shutil.rmtree(folder)


def windows_path(path):
    return "Z:" + os.path.abspath(path).replace("/", "\\")


def drive_c():
    return Path(ENV["WINEPREFIX"], "drive_c")


def profile():
    return next(folder for folder in (drive_c() / "users").iterdir() if folder.name != "Public")
