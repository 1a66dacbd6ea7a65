# Rayleigh phase times between 16 stations at three periods. They were made by this project's solver at refinement 12,
# with noise of 0.05 s, from Vs of 2, 2.5, 3 and 3.5 km/s by depth and a checkerboard of ±8 %, three nodes to a square,
# at the upper two depths.
name: Checkerboard under 16 stations
problem:
  type: surface-wave
  lengthUnit: km
  grid:
    z: {start: 0, step: 2, count: 4}
    y: {start: 0, step: 5, count: 9}
    x: {start: 0, step: 5, count: 9}
  refinement: 5
data: {file: times.csv}
prior:
  vs:
    type: uniform
    lower: {byDepth: [1.7, 2.1, 2.7, 3.3]}
    upper: {byDepth: [2.3, 2.9, 3.3, 3.7]}
hyperparameters: {iterations: 3000}
