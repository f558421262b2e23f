"""A mirror of the public services on the loopback address, and tiles for it that GDAL writes as Copernicus's are."""
import json
import re
import socket
import ssl
import threading
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import numpy as np
from osgeo import gdal, osr
from support import ENV

gdal.UseExceptions()
TILE = re.compile(r"/copernicus-dem-(30|90)m\.s3\.amazonaws\.com/(Copernicus_DSM_COG_(10|30)_([NS])(\d\d)_00_([EW])(\d{3})_00_DEM)/\2\.tif$")


def tile_name(metres, south, west):
    return f"Copernicus_DSM_COG_{metres // 3}_{'NS'[south < 0]}{abs(south):02}_00_{'EW'[west < 0]}{abs(west):03}_00_DEM"


def tile_address(metres, south, west, root="https:/"):
    name = tile_name(metres, south, west)
    return f"{root}/copernicus-dem-{metres}m.s3.amazonaws.com/{name}/{name}.tif"


def store():
    return Path(ENV["XDG_DATA_HOME"], "vantage/terrain")


def stored():
    return sorted(path.stem for path in store().glob("*.tif"))


def swell(latitude, longitude):
    """Smooth ground, high over any that is shipped at the tests' places, with no seam at the date line or a pole."""
    lat, lon = np.radians(latitude), np.radians(longitude)
    return 3000 + 300 * np.sin(200 * np.cos(lat) * np.cos(lon)) + 300 * np.sin(170 * np.cos(lat) * np.sin(lon))


@cache
def tile_bytes(south, west, rows=120, heights=swell):
    """Floats, pixel-is-point, and without the south and east edges. A real one has 3,600 or 1,200 rows."""
    from_equator = south if south >= 0 else -south - 1
    widening = next(by for start, by in ((85, 10), (80, 5), (70, 3), (60, 2), (50, 1.5), (0, 1)) if from_equator >= start)
    columns = int(rows / widening)
    y, x = np.ogrid[:rows, :columns]
    data = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Float32)
    data.SetGeoTransform((west - 0.5 / columns, 1 / columns, 0, south + 1 + 0.5 / rows, 0, -1 / rows))
    data.SetProjection(osr.SRS_WKT_WGS84_LAT_LONG)
    data.SetMetadataItem("AREA_OR_POINT", "Point")
    data.GetRasterBand(1).WriteArray(heights(south + 1 - y / rows, west + x / columns))
    name = f"/vsimem/{threading.get_ident()}.tif"
    options = ["COMPRESS=DEFLATE", "LEVEL=1", "PREDICTOR=YES", "RESAMPLING=AVERAGE", f"BLOCKSIZE={1024 if rows > 1024 else 128}"]
    gdal.Translate(name, data, format="COG", creationOptions=options)
    file = gdal.VSIFOpenL(name, "rb")
    whole = bytes(gdal.VSIFReadL(1, gdal.VSIStatL(name).size, file))
    gdal.VSIFCloseL(file)
    gdal.Unlink(name)
    return whole


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *_):
        pass

    def answer(self, status, body=b"", sent=None, **headers):
        self.send_response(status)
        for name, value in {"Content_Length": len(body), **headers}.items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()
        self.wfile.write(body[:sent])

    def cut(self):
        self.close_connection = True
        self.connection.shutdown(socket.SHUT_RDWR)

    def do_CONNECT(self):
        self.server.asked.append(f"CONNECT {self.path}")
        self.answer(403)

    def elements_reply(self):
        """The status and the body that CelesTrak, the Minor Planet Center or JPL would give. None for any other address."""
        mirror, address = self.server, urlsplit(self.path)
        query = {key: values[0] for key, values in parse_qs(address.query).items()}
        if address.path.endswith("/celestrak.org/NORAD/elements/gp.php") and query.get("FORMAT") == "csv":
            return 200, mirror.groups.get(query["GROUP"].lower(), b"No GP data found")
        if "/www.minorplanetcenter.net/iau/" in address.path:
            body = mirror.lists.get(address.path.split("/iau/")[1])
            return (404, b"<h1>Not Found</h1>") if body is None else (200, body)
        if address.path.endswith("/ssd-api.jpl.nasa.gov/sbdb.api"):
            key = "des" if "des" in query else "sstr"
            answer = mirror.small_bodies.get(f"{key}={query[key]}", {"code": "200", "message": "specified object was not found"})
            return int(answer.get("code", 200)), json.dumps(answer).encode()
        return None

    def do_GET(self):
        mirror = self.server
        mirror.asked.append(self.path)
        mirror.agents.add(self.headers["User-Agent"])
        if reply := self.elements_reply():
            mishap = mirror.mishaps.pop(len(mirror.asked), None)
            return mishap(self, reply[1]) if mishap else self.answer(*reply, Content_Type="text/plain")
        found = TILE.search(self.path)
        if not found or int(found[1]) != 3 * int(found[3]):
            return self.answer(400)
        metres, south, west = int(found[1]), int(found[5]) * (1 - 2 * (found[4] == "S")), int(found[7]) * (1 - 2 * (found[6] == "W"))
        body = mirror.tile(metres, south, west)
        if mishap := mirror.mishaps.pop(len(mirror.asked), None):
            mishap(self, body)
        elif body:
            self.answer(200, body, Content_Type="image/tiff")
        else:
            self.answer(404, b'<?xml version="1.0"?><Error><Code>NoSuchKey</Code></Error>', Content_Type="application/xml")


class Mirror(ThreadingHTTPServer):
    """`tile` gives a tile's bytes, or None. `mishaps[n]` answers the nth request instead, counting from 1.

    `groups` has CelesTrak's files by their names, `lists` the Minor Planet Center's by their paths under /iau/, and
    `small_bodies` JPL's answers by their queries, as "sstr=Eros".
    """

    def __init__(self, certificate=None):
        super().__init__(("127.0.0.1", 0), Handler)
        self.asked, self.agents, self.mishaps = [], set(), {}
        self.groups, self.lists, self.small_bodies = {}, {}, {}
        self.tile = lambda metres, south, west: tile_bytes(south, west)
        self.is_waiting, self.may_go_on = threading.Event(), threading.Event()
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            self.socket = context.wrap_socket(self.socket, server_side=True)
        self.address = f"http{'s' * bool(certificate)}://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def handle_error(self, *_):
        """The program hangs up on a bad answer."""

    def pause_halfway(self, handler, body):
        handler.answer(200, body, sent=len(body) // 2)
        self.is_waiting.set()
        self.may_go_on.wait()
        handler.wfile.write(body[len(body) // 2 :])

    def close(self):
        self.may_go_on.set()
        self.shutdown()
        self.server_close()
