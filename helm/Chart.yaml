apiVersion: v2
name: posterra
description: Bayesian geophysical inversion as a service
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.27.0-0"
