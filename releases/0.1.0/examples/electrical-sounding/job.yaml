# A Schlumberger sounding whose curve jumps where MN grows. It was made by this project's solver, with 3 % noise, from
# thicknesses of 3 and 20 m, resistivities of 250, 30 and 900 Ω·m, and shifts of 1, 1.25 and 0.9.
# Without segmentShifts, the job warns of the jumps and fits them poorly.
name: Clay between dry sand and bedrock
problem:
  type: sounding
  lengthUnit: m
  layers: 3
  segmentShifts: true
data: {file: sounding.csv}
prior:
  thickness: {type: log-uniform, lower: [0.5, 2], upper: [20, 100]}
  resistivity: {type: log-uniform, lower: 3, upper: 5000}
