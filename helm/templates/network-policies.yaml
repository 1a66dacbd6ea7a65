{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- $scrapers := $policy.metricsFrom | default (list (dict "namespaceSelector" dict)) }}
{{- range $component := list "api" "runner" }}
{{- $inGrid := and (eq $component "runner") $.Values.grid.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "posterra.metadata" (list $ $component) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "posterra.selector" (list $ $component) | nindent 6 }}
  policyTypes: [Ingress{{ if $policy.egress }}, Egress{{ end }}]
  ingress:
    {{- if eq $component "api" }}
    - ports: [{port: http}]
      from: {{ toJson $policy.apiFrom }}
    {{- end }}
    {{- if $.Values.metrics.secret }}
    - ports: [{port: http}]
      from: {{ toJson $scrapers }}
    {{- end }}
    {{- if $inGrid }}
    - ports: [{port: discovery}, {port: communication}]
      from:
        - podSelector:
            matchLabels:
              {{- include "posterra.selector" (list $ "runner") | nindent 14 }}
    {{- end }}
  {{- if $policy.egress }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- if $inGrid }}
    - ports: [{port: discovery}, {port: communication}]
      to:
        - podSelector:
            matchLabels:
              {{- include "posterra.selector" (list $ "runner") | nindent 14 }}
    {{- end }}
    {{- range $policy.egress }}
    - {{ toJson . }}
    {{- end }}
  {{- end }}
{{- end }}
{{- end }}
