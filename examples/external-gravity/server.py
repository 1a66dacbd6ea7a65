"""A UM-Bridge 1.0 server for the gravity anomaly of a buried cylinder, using only the standard library.

    python3 server.py [PORT]

The parameters are the cylinder's position and depth in metres, and its excess mass in kilotonnes a metre.
The outputs are the anomaly in mGal at 21 stations 50 m apart.
"""

import json
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

STATIONS = [50.0 * k for k in range(21)]
TWICE_G = 2 * 6.674e-11 * 1e6 * 1e5  # for kilotonnes and mGal


def anomaly(position: float, depth: float, mass: float) -> list[float]:
    return [TWICE_G * mass * depth / ((x - position) ** 2 + depth**2) for x in STATIONS]


def gradient(position: float, depth: float, mass: float, weights: list[float]) -> list[float]:
    """The gradient of the sum of weights times the anomaly."""
    total = [0.0, 0.0, 0.0]
    for x, weight in zip(STATIONS, weights):
        offset = x - position
        square = offset**2 + depth**2
        total[0] += weight * TWICE_G * mass * depth * 2 * offset / square**2
        total[1] += weight * TWICE_G * mass * (offset**2 - depth**2) / square**2
        total[2] += weight * TWICE_G * depth / square
    return total


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        self.answer({"protocolVersion": 1.0, "models": ["gravity"]})

    def do_POST(self) -> None:
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        if self.path == "/ModelInfo":
            support = {"Evaluate": True, "Gradient": True, "ApplyJacobian": False, "ApplyHessian": False}
            self.answer({"support": support})
        elif self.path == "/InputSizes":
            self.answer({"inputSizes": [3]})
        elif self.path == "/OutputSizes":
            self.answer({"outputSizes": [len(STATIONS)]})
        elif self.path == "/Evaluate":
            self.answer({"output": [anomaly(*request["input"][0])]})
        elif self.path == "/Gradient":
            position, depth, mass = request["input"][0]
            self.answer({"output": gradient(position, depth, mass, request["sens"])})
        else:
            self.answer({"error": {"type": "UnsupportedFeature", "message": self.path}}, 400)

    def answer(self, body: dict[str, Any], status: int = 200) -> None:
        content = json.dumps(body).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, format: str, *args: Any) -> None:
        """Thousands of calls a minute are not worth a line each."""


if __name__ == "__main__":
    server = ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1]) if len(sys.argv) > 1 else 4242), Handler)
    print(f"http://127.0.0.1:{server.server_port}", flush=True)
    server.serve_forever()
