# Full-waveform inversion in 3-D: three layers, with the block at larger x thrust up along a dipping fault.
# It is the experiment of Zhang and others, "3-D Bayesian variational full waveform inversion", on a small model.
# The traces were made by this project's solver on this grid, with noise of 2 % of the median trace's peak.
name: Thrust fault in 3-D
problem:
  type: acoustic
  lengthUnit: m
  grid:
    z: {start: 0, step: 50, count: 10}
    y: {start: 0, step: 50, count: 14}
    x: {start: 0, step: 50, count: 20}
  spaceOrder: 4
  wavelet: {type: ricker, frequency: 3.2, delay: 0.35}
  time: {start: 0, step: 0.028, count: 40}
data:
  sources: {z: 0, y: {start: 75, step: 250, count: 3}, x: {start: 75, step: 400, count: 3}}
  receivers: {z: 0, y: {start: 0, step: 100, count: 7}, x: {start: 0, step: 50, count: 20}}
  traces: {file: traces.npy}
noise: {relative: 0.02}
prior:
  velocity:
    type: uniform
    lower: {byDepth: [2100, 2100, 2100, 2200, 2200, 2300, 2400, 2500, 2600, 2700]}
    upper: {byDepth: [2500, 2900, 3100, 3300, 3500, 3600, 3600, 3600, 3600, 3600]}
method: psvi
hyperparameters: {iterations: 800, shotsPerIteration: 1, kernel: 3}
