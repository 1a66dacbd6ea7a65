# The synthetic test of Zhang and Curtis, "Seismic tomography using variational inference methods", section 3:
# 16 stations on a circle of radius 4 km, round a disc of radius 2 km that is slow (1 km/s in 2 km/s).
# The times were made by this project's solver from that model on 201 × 201 nodes, with no noise added.
name: Ring of 16 stations round a slow disc
problem:
  type: traveltime
  lengthUnit: km
  grid:
    y: {start: -5, step: 0.5, count: 21}
    x: {start: -5, step: 0.5, count: 21}
  refinement: 4
data: {file: traveltimes.csv}
prior:
  velocity: {type: uniform, lower: 0.5, upper: 3.0}
method: advi-fullrank
hyperparameters: {iterations: 5000}
