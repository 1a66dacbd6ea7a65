{{/* In MiB, from a list of resources and the heap's share in per cent. The JVM needs some 384 MiB beside it. */}}
{{- define "posterra.heap" -}}
{{- $limit := (first .).limits.memory -}}
{{- $mebibytes := mul (regexFind "^[0-9]+" $limit | atoi) (hasSuffix "Gi" $limit | ternary 1024 1) -}}
{{- min (div (mul $mebibytes (last .)) 100) (sub $mebibytes 384) -}}
{{- end }}

{{- define "posterra.runnerHeap" -}}
{{- include "posterra.heap" (list .Values.runner.resources 75) -}}
{{- end }}

{{/* Spring's MB is a MiB. */}}
{{- define "posterra.jobMemory" -}}
{{- div (mul (include "posterra.runnerHeap" . | atoi) 70) 100 }}MB
{{- end }}

{{/* Whole cores, and one at least. Without a limit the JVM would count all of its node's. */}}
{{- define "posterra.runnerCores" -}}
{{- $cpu := .Values.runner.resources.limits.cpu | default .Values.runner.resources.requests.cpu | toString -}}
{{- max 1 (div (regexFind "^[0-9]+" $cpu | atoi) (hasSuffix "m" $cpu | ternary 1000 1)) -}}
{{- end }}
