# Posterra on one machine. It needs DATABASE_PASSWORD and S3_SECRET_KEY, in the environment or in .env.
# See docs/deployment.md.

x-image: &image
  image: posterra:0.1.0
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # On disk, since uploads and exports pass through it.
  volumes: [/tmp]
  restart: unless-stopped
  depends_on:
    postgres: {condition: service_healthy}
    s3: {condition: service_healthy}

x-settings: &settings
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/posterra
  SPRING_DATASOURCE_USERNAME: posterra
  SPRING_DATASOURCE_PASSWORD: &database-password ${DATABASE_PASSWORD:?Set DATABASE_PASSWORD in .env, as docs/deployment.md shows}
  POSTERRA_OBJECTSTORE_S3_ENDPOINT: http://s3:9000
  POSTERRA_OBJECTSTORE_S3_BUCKET: posterra
  POSTERRA_OBJECTSTORE_S3_REGION: us-east-1
  POSTERRA_OBJECTSTORE_S3_ACCESSKEY: posterra
  POSTERRA_OBJECTSTORE_S3_SECRETKEY: &s3-secret-key ${S3_SECRET_KEY:?Set S3_SECRET_KEY in .env, as docs/deployment.md shows}
  POSTERRA_AUTH_KEYS: "true"
  POSTERRA_AUTH_METRICSTOKEN: ${METRICS_TOKEN:-}
  POSTERRA_JOB_MEMORY: ${JOB_MEMORY:-2GB}
  POSTERRA_JOB_THREADS: ${RUNNER_CORES:-2}

services:
  postgres:
    image: postgres:18-alpine
    # Each API and runner may take ten.
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_DB: posterra
      POSTGRES_USER: posterra
      POSTGRES_PASSWORD: *database-password
    volumes: ["database:/var/lib/postgresql"]
    healthcheck:
      # Over TCP, since the server that first sets up the folder answers on its socket too.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=posterra]
      interval: 2s
      retries: 60
    restart: unless-stopped

  # To S3Proxy, a bucket is a folder.
  bucket:
    image: &s3-image andrewgaul/s3proxy:4.1.0
    entrypoint: [mkdir, -p, /data/posterra]
    volumes: ["objects:/data"]
    network_mode: none

  s3:
    image: *s3-image
    environment:
      S3PROXY_ENDPOINT: http://0.0.0.0:9000
      S3PROXY_IDENTITY: posterra
      S3PROXY_CREDENTIAL: *s3-secret-key
    volumes: ["objects:/data"]
    healthcheck:
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/9000"]
      interval: 2s
      retries: 60
    restart: unless-stopped
    depends_on:
      bucket: {condition: service_completed_successfully}

  api:
    <<: *image
    # Only here, since two builds of one tag at once can fail.
    build: .
    command: [api]
    environment: *settings
    ports: ["127.0.0.1:${PORT:-8080}:8080"]
    mem_limit: 2g
    healthcheck:
      test: [CMD, is-ready, "8080"]
      interval: 5s
      start_period: 2m
    stop_grace_period: 45s

  runner:
    <<: *image
    command: [runner]
    environment:
      <<: *settings
      POSTERRA_RUNNER_CORES: ${RUNNER_CORES:-2}
    mem_limit: ${RUNNER_MEMORY:-4g}
    healthcheck:
      test: [CMD, is-ready, "8081"]
      interval: 5s
      start_period: 2m
    # A runner takes up to two minutes to checkpoint.
    stop_grace_period: 150s

volumes:
  database:
  objects:
