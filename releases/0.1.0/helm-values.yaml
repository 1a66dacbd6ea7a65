# Give at least database.url, s3.bucket and the image that you pushed. docs/deployment.md has the steps.
# A "secret" is the name of a Secret that you made in the release's namespace. The chart makes none.

image:
  repository: posterra
  tag: ""  # By default the chart's appVersion
  pullPolicy: IfNotPresent
  pullSecrets: []

database:
  url: ""  # jdbc:postgresql://HOST:5432/DATABASE
  secret: posterra-database
  usernameKey: username
  passwordKey: password

s3:
  bucket: ""
  prefix: ""
  endpoint: ""  # Empty for Amazon's own
  region: us-east-1
  pathStyle: null  # By default true with an endpoint
  secret: posterra-s3  # Empty leaves the credentials to the AWS SDK
  accessKeyKey: access-key
  secretKeyKey: secret-key

# Keys, an issuer, or both.
auth:
  keys: true
  oidc:
    issuer: ""
    audience: ""
    projectClaim: project
    rolesClaim: roles

# More settings for both services, by their names in the manual: {posterra.retention.jobs: 30d}
settings: {}

jsonLogs: true

api:
  replicas: 2
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  scratchSize: ""  # The most in /tmp, which uploads and exports pass through. A pod that exceeds it is evicted.
  terminationGracePeriodSeconds: 45
  maxUnavailable: 1  # Of its disruption budget
  javaOptions: ""
  extraEnv: []
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

runner:
  replicas: 2
  # What a job may take follows from limits.memory, and from limits.cpu or else requests.cpu.
  resources:
    requests: {cpu: 4, memory: 8Gi}
    limits: {memory: 8Gi}
  scratchSize: ""
  terminationGracePeriodSeconds: 150  # A runner takes up to two minutes to checkpoint
  maxUnavailable: 1
  javaOptions: ""
  extraEnv: []
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

# Lets the runners share one job's gradients.
grid:
  enabled: false
  secret: posterra-grid  # With tls.crt, tls.key and ca.crt, from an authority that signs nothing else

metrics:
  secret: ""  # With the bearer token for /actuator/prometheus. Without one, nobody gets the metrics.
  tokenKey: token
  serviceMonitor:
    enabled: false
    interval: 30s
    labels: {}

# Of the runners, by KEDA. It needs the ServiceMonitor.
autoscaling:
  enabled: false
  prometheus: ""  # Its URL
  minReplicas: 1
  maxReplicas: 10
  jobsPerRunner: 1
  scaleDownAfterSeconds: 600

service:
  type: ClusterIP
  port: 8080
  annotations: {}

ingress:
  enabled: false
  className: ""
  host: ""
  secret: ""  # For TLS. Leave it empty only if TLS ends further out.
  annotations: {}

networkPolicy:
  enabled: true
  apiFrom: []  # Peers that may reach the API; empty for all. Include the ingress controller.
  metricsFrom: []  # Peers that may scrape; empty for the pods of every namespace
  egress: []  # Rules for PostgreSQL, S3, the issuer and external models; empty for no limit

serviceAccount:
  annotations: {}

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: {type: RuntimeDefault}

securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
