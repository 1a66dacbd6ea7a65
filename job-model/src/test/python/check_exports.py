"""Opens the files that ExportsTest wrote with other people's readers, and compares them with each expected.json.

    check_exports.py FOLDER MANUAL
"""

import csv
import hashlib
import json
import os
import re
import sys
import zipfile
from pathlib import Path

try:
    import h5netcdf  # noqa: F401
    import meshio
    import netCDF4  # noqa: F401
    import numpy as np
    import xarray as xr
    from numpy.testing import assert_allclose, assert_array_equal
except ImportError as missing:
    print(f"{missing}: apt-get install python3-xarray python3-netcdf4 python3-h5netcdf python3-meshio")
    sys.exit(77)

UNITS = {"km": "km", "km/s": "km/s", "g/cm³": "g/cm3", "": None}
ANGLES = {"lat": "degrees_north", "lon": "degrees_east"}


def fields(expected):
    """Each field's name, description and place in a model."""
    start = 0
    for name, field in expected["summary"]["fields"].items():
        size = int(np.prod(field["shape"]))
        yield name, field, slice(start, start + size)
        start += size


def statistics(expected):
    """Each statistic's name in a table and in a variable, and its values."""
    given = expected["statistics"]
    return zip(["mean", "std", "q0.025", "q0.5"], ["mean", "std", "q02p5", "q50"],
               [given["mean"], given["std"], *given["quantiles"]])


def coordinates(axis):
    return axis["start"] + axis["step"] * np.arange(axis["count"])


def check_axes(variable, name, field, leading=()):
    axes = [axis for axis in field["axes"] if axis["name"] != "index"]
    names = ["thickness_layer" if name == "thickness" else axis["name"] for axis in axes]
    assert variable.dims == (*leading, *names), variable.dims
    assert variable.attrs.get("units") == UNITS[field["unit"]], variable.attrs
    for dimension, axis in zip(names, axes):
        assert_array_equal(variable.coords[dimension], coordinates(axis))
        assert variable.coords[dimension].attrs.get("units") == (ANGLES.get(dimension) or UNITS[axis["unit"]])


def check_maps(expected, group):
    maps = group(None)
    assert maps.attrs["title"] == "Ynys Môn"
    for name, field, place in fields(expected):
        for _, suffix, values in statistics(expected):
            check_axes(maps[f"{name}_{suffix}"], name, field)
            assert_array_equal(maps[f"{name}_{suffix}"].values.ravel(), values[place])


def check_samples(expected, group):
    chains = expected["summary"].get("chains", 1)
    rounds = len(expected["samples"]) // chains
    draws = expected["asked"] // chains
    rows = np.arange(chains)[:, None] + chains * (np.arange(draws) * rounds // draws)
    posterior = group("posterior")
    for name, field, place in fields(expected):
        check_axes(posterior[name], name, field, ("chain", "draw"))
        values = posterior[name].values.reshape(chains, draws, -1)
        assert_array_equal(values, np.array(expected["samples"])[rows, place])
    lp = group("sample_stats")["lp"]
    assert lp.dims == ("chain", "draw")
    assert_allclose(lp, np.array(expected["densities"])[rows], rtol=0, atol=1e-8)


def check_data(expected, group):
    observed = group("observed_data")
    fit = group("data_fit") if "predictedLow" in expected["data"][0] else {}
    for name in expected["data"][0]:
        variable = (fit if name.startswith("predicted") else observed)[name]
        values = [row[name] for row in expected["data"]]
        assert variable.dims == (("datum", "time") if name == "trace" else ("datum",)), variable.dims
        assert_array_equal(variable, np.float32(values) if name == "trace" else values)
    if "trace" in observed:
        assert_allclose(observed["time"], [0.1, 0.104, 0.108])
    elif "time" in observed:
        assert observed["sigma"].attrs["units"] == fit["predictedLow"].attrs["units"] == "s"


def check_csv(expected):
    with open("nodes.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == len(expected["statistics"]["mean"])
    for name, field, place in fields(expected):
        assert all(row.get("field", name) == name for row in rows[place])
        for axis, mesh in zip(field["axes"], np.meshgrid(*map(coordinates, field["axes"]), indexing="ij")):
            assert_array_equal([float(row[axis["name"]]) for row in rows[place]], mesh.ravel())
        for column, _, values in statistics(expected):
            assert_array_equal([float(row[column]) for row in rows[place]], values[place])


def check_vtk(expected):
    vtk = meshio.read("posterior.vtk")
    name, field, place = max(fields(expected), key=lambda entry: np.prod(entry[1]["shape"]))
    for axis, mesh in zip(field["axes"], np.meshgrid(*map(coordinates, field["axes"]), indexing="ij")):
        assert_allclose(vtk.points[:, {"y": 1, "lat": 1, "z": 2}.get(axis["name"], 0)], mesh.ravel())
    for _, suffix, values in statistics(expected):
        assert_array_equal(vtk.point_data[f"{name}_{suffix}"].ravel(), values[place])


def check_portable(expected):
    with zipfile.ZipFile("posterior.posterra") as file:
        manifest = json.loads(file.read("manifest.json"))
        listed = [name for name in file.namelist() if name != "manifest.json"]
        assert manifest["sha256"] == {name: hashlib.sha256(file.read(name)).hexdigest() for name in listed}
    if "samples" in manifest:
        arrays = np.load("posterior.posterra")
        rows = np.concatenate([arrays[f"samples/{name}"] for name in ["block-0", "block-1", "tail"]])
        assert_array_equal(rows.reshape(manifest["samples"]["count"], -1)[:, :-2], expected["samples"])


def check_manual(expected, manual):
    """Runs its Python as it stands. Bounds are five standard errors, with room for heavy tails in the spread's."""
    scope = {}
    for block in re.findall(r"```python\n(.*?)```", manual, re.DOTALL):
        exec(block, scope)
    count = 4000
    theirs = np.array([scope["sample"]() for _ in range(count)])
    mean, std = (np.array(expected["statistics"][name]) for name in ["mean", "std"])
    assert np.all(abs(theirs.mean(0) - mean) <= 5 * std / count**0.5)
    assert_allclose(theirs.std(0), std, rtol=5 / count**0.5)
    ours = np.corrcoef(np.array(expected["samples"])[:, std > 0].T)
    assert np.max(ours - np.eye(len(ours))) > 0.5
    assert_allclose(np.corrcoef(theirs[:, std > 0].T), ours, rtol=0, atol=5 * (2 / count) ** 0.5)


def main(folder, manual):
    cases = sorted(Path(folder).iterdir())
    sampled = 0
    for case in cases:
        print(case.name)
        os.chdir(case)
        expected = json.loads(Path("expected.json").read_bytes())
        # ArviZ reads with the second.
        for engine in ["netcdf4", "h5netcdf"]:
            def group(name):
                return xr.load_dataset("posterior.nc", group=name, engine=engine)
            check_maps(expected, group)
            check_data(expected, group)
            if expected["asked"] > 0:
                check_samples(expected, group)
        check_csv(expected)
        check_vtk(expected)
        check_portable(expected)
        if case.name == "GAUSSIAN-VOLUME":
            check_manual(expected, Path(manual).read_text(encoding="utf-8"))
            sampled += 1
    print(f"Checked {len(cases)} posteriors, and the manual's sampler on {sampled}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
