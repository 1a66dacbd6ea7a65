{{- if .Values.autoscaling.enabled }}
{{- $scaling := .Values.autoscaling }}
{{- if not .Values.metrics.serviceMonitor.enabled }}
{{- fail "Autoscaling reads the queue's depth from Prometheus, so it needs metrics.serviceMonitor.enabled" }}
{{- end }}
{{- if gt (int $scaling.minReplicas) (int $scaling.maxReplicas) }}
{{- fail "autoscaling.minReplicas must not exceed autoscaling.maxReplicas" }}
{{- end }}
{{- $ofApi := printf `{namespace="%s",service="%s-api"}` .Release.Namespace (include "posterra.name" .) }}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "posterra.metadata" (list . "runner") | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "posterra.name" . }}-runner
  minReplicaCount: {{ $scaling.minReplicas }}
  maxReplicaCount: {{ $scaling.maxReplicas }}
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Slowly, since Kubernetes may pick a runner that has a job, which must then checkpoint and move.
        scaleDown:
          stabilizationWindowSeconds: {{ $scaling.scaleDownAfterSeconds }}
          policies:
            - {type: Pods, value: 1, periodSeconds: 120}
  triggers:
    - type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: {{ required "Set autoscaling.prometheus to the URL of Prometheus" $scaling.prometheus | quote }}
        # Every API pod reports the whole queue. Running jobs count, or an empty queue would take their runners.
        query: {{ printf "max(posterra_queue_depth%s) + max(posterra_jobs_running%s)" $ofApi $ofApi | quote }}
        threshold: {{ quote $scaling.jobsPerRunner }}
        # No data is not an empty queue.
        ignoreNullValues: "false"
{{- end }}
