apiVersion: v1
kind: Service
metadata:
  {{- include "posterra.metadata" (list . "api") | nindent 2 }}
  annotations: {{ toJson .Values.service.annotations }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "posterra.selector" (list . "api") | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.service.port }}, targetPort: http}
---
# For scraping. Nothing else calls a runner.
apiVersion: v1
kind: Service
metadata:
  {{- include "posterra.metadata" (list . "runner") | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "posterra.selector" (list . "runner") | nindent 4 }}
  ports:
    - {name: http, port: 8081, targetPort: http}
{{- if .Values.grid.enabled }}
---
# Its name resolves to every runner, ready or not, so that those that start together find each other.
apiVersion: v1
kind: Service
metadata:
  {{- include "posterra.metadata" (list . "grid") | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "posterra.selector" (list . "runner") | nindent 4 }}
  ports:
    {{- range $name, $number := include "posterra.gridPorts" . | fromYaml }}
    - {name: {{ $name }}, port: {{ $number }}, targetPort: {{ $name }}}
    {{- end }}
{{- end }}
