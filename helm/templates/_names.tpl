{{/* Short enough for a suffix within the 63 characters of a service's name. */}}
{{- define "posterra.name" -}}
{{- ternary .Release.Name (printf "%s-posterra" .Release.Name) (contains "posterra" .Release.Name) | trunc 55 | trimSuffix "-" -}}
{{- end }}

{{/* These take a list of the root and a component. */}}
{{- define "posterra.selector" -}}
app.kubernetes.io/name: posterra
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "posterra.metadata" -}}
{{- $root := first . -}}
name: {{ include "posterra.name" $root }}-{{ last . }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "posterra.selector" . | nindent 2 }}
  app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ $root.Release.Service }}
{{- end }}

{{- define "posterra.gridPorts" -}}
discovery: 47500
communication: 47100
{{- end }}
