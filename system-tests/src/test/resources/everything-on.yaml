# Every option of the chart. It is only rendered, and nothing is started with it.
image: {repository: team/posterra, tag: "1.2", pullSecrets: [pull]}
database: {secret: db, usernameKey: user, passwordKey: pass}
s3: {prefix: team/one, endpoint: "https://s3.example", pathStyle: false, secret: store}
auth:
  oidc: {issuer: "https://issuer.example", audience: posterra}
settings: {posterra.queue.limit: 1000000, posterra.retention.jobs: 30d, spring.application.name: "$(HOME)"}
api:
  scratchSize: 80Gi
  maxUnavailable: 50%
  javaOptions: -Xss2m
  podAnnotations: {team: "1"}
  nodeSelector: {pool: web}
runner:
  tolerations: [{key: compute, operator: Exists}]
  extraEnv: [{name: TZ, value: UTC}]
grid: {enabled: true, secret: grid-tls}
metrics:
  secret: scrape
  serviceMonitor: {enabled: true, labels: {release: prometheus}}
autoscaling: {enabled: true, prometheus: "http://prometheus.example:9090"}
service: {port: 80, annotations: {team: "1"}}
ingress: {enabled: true, className: nginx, host: posterra.example, secret: web-tls}
networkPolicy:
  apiFrom: [{namespaceSelector: {matchLabels: {name: ingress}}}]
  metricsFrom: [{namespaceSelector: {matchLabels: {name: monitoring}}}]
  egress: [{ports: [{port: 5432}, {port: 443}]}]
