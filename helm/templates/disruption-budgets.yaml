{{- range $component := list "api" "runner" }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "posterra.metadata" (list $ $component) | nindent 2 }}
spec:
  maxUnavailable: {{ (get $.Values $component).maxUnavailable | toJson }}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "posterra.selector" (list $ $component) | nindent 6 }}
{{- end }}
