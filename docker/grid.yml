# Lets the runners share one job's gradients: docker compose -f docker-compose.yml -f docker/grid.yml up

services:
  grid-certificate:
    image: posterra:0.1.0
    entrypoint: [grid-certificate, /etc/posterra/grid]
    volumes: ["grid:/etc/posterra/grid"]
    network_mode: none

  runner:
    environment:
      POSTERRA_GRID_ENABLED: "true"
      POSTERRA_GRID_ADDRESS: 0.0.0.0
      POSTERRA_GRID_PEERS: runner
      POSTERRA_GRID_TLS_CERTIFICATE: /etc/posterra/grid/tls.crt
      POSTERRA_GRID_TLS_PRIVATEKEY: /etc/posterra/grid/tls.key
      POSTERRA_GRID_TLS_CA: /etc/posterra/grid/ca.crt
    volumes: ["grid:/etc/posterra/grid:ro"]
    depends_on:
      grid-certificate: {condition: service_completed_successfully}

volumes:
  grid:
