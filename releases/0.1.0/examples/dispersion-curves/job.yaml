# A site survey with a soft layer under a stiffer one. The curves were made by this project's solver, with 2 % noise,
# from thicknesses of 4, 6 and 15 m and Vs of 220, 160, 380 and 700 m/s.
name: Rayleigh and Love curves over a soft layer
problem:
  type: dispersion
  lengthUnit: m
  layers: 4
  vp: {type: ratio, ratio: 2}
  density: {type: constant, value: 1.9}
data: {file: curves.csv}
prior:
  thickness: {type: uniform, lower: [1, 2, 5], upper: [8, 12, 30]}
  vs: {type: uniform, lower: [100, 100, 200, 400], upper: [350, 350, 600, 1000]}
