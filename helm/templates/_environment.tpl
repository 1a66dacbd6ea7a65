{{/* A setting's variable is its name in capitals, with its hyphens left out and its dots as underscores. */}}

{{/* From a list of a variable, a Secret and a key. */}}
{{- define "posterra.secretVariable" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 | quote }}}
{{- end }}

{{- define "posterra.environment" -}}
- {name: SERVER_ADDRESS, value: 0.0.0.0}
{{- with .Values.database }}
- name: SPRING_DATASOURCE_URL
  value: {{ required "Set database.url to jdbc:postgresql://HOST:5432/DATABASE" .url | quote }}
{{ include "posterra.secretVariable" (list "SPRING_DATASOURCE_USERNAME" .secret .usernameKey) }}
{{ include "posterra.secretVariable" (list "SPRING_DATASOURCE_PASSWORD" .secret .passwordKey) }}
{{- end }}
{{- with .Values.s3 }}
- name: POSTERRA_OBJECTSTORE_S3_BUCKET
  value: {{ required "Set s3.bucket to a bucket that exists" .bucket | quote }}
- {name: POSTERRA_OBJECTSTORE_S3_PREFIX, value: {{ quote .prefix }}}
- {name: POSTERRA_OBJECTSTORE_S3_ENDPOINT, value: {{ quote .endpoint }}}
- {name: POSTERRA_OBJECTSTORE_S3_REGION, value: {{ quote .region }}}
{{- if kindIs "bool" .pathStyle }}
- {name: POSTERRA_OBJECTSTORE_S3_PATHSTYLE, value: {{ quote .pathStyle }}}
{{- end }}
{{- if .secret }}
{{ include "posterra.secretVariable" (list "POSTERRA_OBJECTSTORE_S3_ACCESSKEY" .secret .accessKeyKey) }}
{{ include "posterra.secretVariable" (list "POSTERRA_OBJECTSTORE_S3_SECRETKEY" .secret .secretKeyKey) }}
{{- end }}
{{- end }}
{{- if not (or .Values.auth.keys .Values.auth.oidc.issuer) }}
{{- fail "Set auth.keys or auth.oidc.issuer: without authentication Posterra listens on loopback only" }}
{{- end }}
- {name: POSTERRA_AUTH_KEYS, value: {{ quote .Values.auth.keys }}}
{{- with .Values.auth.oidc }}
{{- if .issuer }}
- {name: POSTERRA_AUTH_OIDC_ISSUER, value: {{ quote .issuer }}}
- name: POSTERRA_AUTH_OIDC_AUDIENCE
  value: {{ required "Set auth.oidc.audience to the name that the issuer's tokens give this service" .audience | quote }}
- {name: POSTERRA_AUTH_OIDC_PROJECTCLAIM, value: {{ quote .projectClaim }}}
- {name: POSTERRA_AUTH_OIDC_ROLESCLAIM, value: {{ quote .rolesClaim }}}
{{- end }}
{{- end }}
{{- if .Values.metrics.secret }}
{{ include "posterra.secretVariable" (list "POSTERRA_AUTH_METRICSTOKEN" .Values.metrics.secret .Values.metrics.tokenKey) }}
{{- end }}
{{- if .Values.jsonLogs }}
- {name: LOGGING_STRUCTURED_FORMAT_CONSOLE, value: ecs}
{{- end }}
{{- /* The API refuses what no runner could take, so it gets the runners' figures. */}}
- {name: POSTERRA_JOB_MEMORY, value: {{ include "posterra.jobMemory" . | quote }}}
- {name: POSTERRA_JOB_THREADS, value: {{ include "posterra.runnerCores" . | quote }}}
{{- end }}

{{- define "posterra.runnerEnvironment" -}}
- {name: POSTERRA_RUNNER_MEMORY, value: {{ include "posterra.jobMemory" . | quote }}}
- {name: POSTERRA_RUNNER_CORES, value: {{ include "posterra.runnerCores" . | quote }}}
{{- if .Values.grid.enabled }}
{{- $ports := include "posterra.gridPorts" . | fromYaml }}
- {name: POSTERRA_GRID_ENABLED, value: "true"}
- name: POSTERRA_GRID_ADDRESS
  valueFrom:
    fieldRef: {fieldPath: status.podIP}
- {name: POSTERRA_GRID_DISCOVERYPORT, value: {{ quote $ports.discovery }}}
- {name: POSTERRA_GRID_COMMUNICATIONPORT, value: {{ quote $ports.communication }}}
- {name: POSTERRA_GRID_PEERS, value: {{ include "posterra.name" . }}-grid.{{ .Release.Namespace }}.svc}
- {name: POSTERRA_GRID_TLS_CERTIFICATE, value: /etc/posterra/grid/tls.crt}
- {name: POSTERRA_GRID_TLS_PRIVATEKEY, value: /etc/posterra/grid/tls.key}
- {name: POSTERRA_GRID_TLS_CA, value: /etc/posterra/grid/ca.crt}
{{- end }}
{{- end }}
