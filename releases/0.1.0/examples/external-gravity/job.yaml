# Physics of your own: the gravity anomaly of a buried cylinder, served by server.py.
#
#   python3 examples/external-gravity/server.py &
#   ./posterra run examples/external-gravity --model gravity=http://127.0.0.1:4242
#
# The data were made by that server's formula, with noise of 0.1 mGal, from 420 m, 150 m and 35 kt/m.
name: Gravity over a buried cylinder
problem:
  type: external
  model: gravity
data: {file: anomaly.csv}
prior:
  parameters: {type: uniform, lower: [0, 20, 1], upper: [1000, 500, 100]}
