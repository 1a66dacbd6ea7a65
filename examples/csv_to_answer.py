"""From a CSV of traveltimes to an answer, over HTTP and with only the standard library.

    ./posterra serve &
    python3 examples/csv_to_answer.py [URL]

The data are those of the ring example. The question is about the ground between its slow disc and its stations,
which the rays cross and where the true velocity is 2 km/s.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

URL = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"


def call(path: str, body: bytes | dict[str, Any] | None = None) -> Any:
    """A GET, or a POST if there is a body."""
    if isinstance(body, dict):
        request = Request(URL + path, json.dumps(body).encode(), {"Content-Type": "application/json"})
    else:
        request = Request(URL + path, body, {"Content-Type": "text/csv"} if body else {})
    try:
        with urlopen(request) as response:
            return json.load(response)
    except HTTPError as refusal:
        sys.exit("\n".join(f"{error['pointer']} {error['detail']}" for error in json.load(refusal)["errors"]))
    except URLError as failure:
        sys.exit(f"No answer from {URL} ({failure.reason}). Is posterra serve running?")


times = Path(__file__).parent / "ring-tomography" / "traveltimes.csv"
dataset = call("/v1/datasets?name=traveltimes.csv", times.read_bytes())

axis = {"start": -5, "step": 0.5, "count": 21}
job = call("/v1/jobs", {
    "problem": {"type": "traveltime", "lengthUnit": "km", "grid": {"y": axis, "x": axis}, "refinement": 3},
    "data": {"dataset": dataset["id"]},
    "prior": {"velocity": {"type": "uniform", "lower": 0.5, "upper": 3.0}},
    "method": "psvi",
    "hyperparameters": {"iterations": 600},
})
while job["finishedAt"] is None:
    time.sleep(0.25)
    job = call(f"/v1/jobs/{job['id']}")
if job["state"] != "succeeded":
    sys.exit(f"The job is {job['state']}: {job['error']}")
for warning in job["warnings"]:
    print("Warning:", warning)

mean = call(f"/v1/posteriors/{job['posteriorId']}/interrogations", {
    "type": "region-mean",
    "region": {"x": [2.5, 3.5], "y": [-1, 1]},
    "exceeds": 1.9,
})
print(f"East of the disc the mean velocity is {mean['answer']:.3f} +/- {mean['std']:.3f} km/s.")
print(f"The chance that it exceeds 1.9 km/s is {mean['chance']['probability']:.2f}.")
