# Full-waveform inversion of a section: 100 m of water over dipping layers, with a slow reservoir at a depth of 300 m.
# It is the experiment of Zhao and Curtis, "Physically structured variational inference", on a smaller model.
# The traces were made by this project's solver on this grid, with noise of 2 % of the median trace's peak.
name: Slow reservoir under the seabed
problem:
  type: acoustic
  lengthUnit: m
  grid:
    z: {start: 0, step: 20, count: 28}
    x: {start: 0, step: 20, count: 64}
  spaceOrder: 4
  water: {depth: 100}
  wavelet: {type: ricker, frequency: 5.5, delay: 0.2}
  time: {start: 0, step: 0.012, count: 110}
data:
  sources: {z: 20, x: {start: 80, step: 220, count: 6}}
  receivers: {z: 100, x: {start: 0, step: 20, count: 64}}
  traces: {file: traces.npy}
noise: {relative: 0.02}
prior:
  velocity:
    type: uniform
    lower: 1500
    upper: 2900
method: psvi
hyperparameters: {iterations: 3000, shotsPerIteration: 2}
