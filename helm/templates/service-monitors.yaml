{{- if .Values.metrics.serviceMonitor.enabled }}
{{- $secret := required "The ServiceMonitor needs metrics.secret, with the token that opens the metrics" .Values.metrics.secret }}
{{- range $component := list "api" "runner" }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "posterra.metadata" (list $ $component) | nindent 2 }}
    {{- with $.Values.metrics.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "posterra.selector" (list $ $component) | nindent 6 }}
  endpoints:
    - port: http
      path: /actuator/prometheus
      interval: {{ $.Values.metrics.serviceMonitor.interval }}
      authorization:
        credentials: {name: {{ quote $secret }}, key: {{ quote $.Values.metrics.tokenKey }}}
{{- end }}
{{- end }}
