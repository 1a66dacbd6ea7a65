{{- range $component, $port := dict "api" 8080 "runner" 8081 }}
{{- $own := get $.Values $component }}
{{- $part := list $ $component }}
{{- $isRunner := eq $component "runner" }}
{{- $inGrid := and $isRunner $.Values.grid.enabled }}
{{- $heap := $isRunner | ternary (include "posterra.runnerHeap" $) (include "posterra.heap" (list $own.resources 60)) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "posterra.metadata" $part | nindent 2 }}
spec:
  {{- if not (and $isRunner $.Values.autoscaling.enabled) }}
  replicas: {{ $own.replicas }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "posterra.selector" $part | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "posterra.selector" $part | nindent 8 }}
      annotations: {{ toJson $own.podAnnotations }}
    spec:
      serviceAccountName: {{ include "posterra.name" $ }}-pods
      automountServiceAccountToken: false
      # A service named posterra-grid would give variables such as POSTERRA_GRID_PORT, which Spring takes for settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: {{ $own.terminationGracePeriodSeconds | int }}
      securityContext: {{ toJson $.Values.podSecurityContext }}
      nodeSelector: {{ toJson $own.nodeSelector }}
      tolerations: {{ toJson $own.tolerations }}
      affinity: {{ toJson $own.affinity }}
      {{- if not $isRunner }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "posterra.selector" $part | nindent 14 }}
      {{- end }}
      {{- with $.Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      containers:
        - name: {{ $component }}
          image: {{ printf "%s:%s" $.Values.image.repository ($.Values.image.tag | default $.Chart.AppVersion) | quote }}
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          args:
            - {{ $component }}
            {{- range $name, $value := $.Values.settings }}
            {{- /* Helm would print a million as 1e+06, and Kubernetes would expand $(NAME). */}}
            - {{ printf "--%s=%s" $name (kindIs "string" $value | ternary $value (toJson $value)) | replace "$" "$$" | quote }}
            {{- end }}
          env:
            - {name: POSTERRA_JAVA_OPTS, value: {{ printf "-Xmx%sm %s" $heap $own.javaOptions | trim | quote }}}
            - {name: SERVER_PORT, value: {{ quote $port }}}
            {{- include "posterra.environment" $ | nindent 12 }}
            {{- if $isRunner }}
            {{- include "posterra.runnerEnvironment" $ | nindent 12 }}
            {{- end }}
            {{- range $own.extraEnv }}
            - {{ toJson . }}
            {{- end }}
          ports:
            - {name: http, containerPort: {{ $port }}}
            {{- if $inGrid }}
            {{- range $name, $number := include "posterra.gridPorts" $ | fromYaml }}
            - {name: {{ $name }}, containerPort: {{ $number }}}
            {{- end }}
            {{- end }}
          # Ten minutes, since a start may wait for a migration.
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          # Patient, since a long collection of a full heap is no reason to restart.
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 12
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          {{- if not $isRunner }}
          # Requests keep coming until every node has learnt that the pod is going.
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          {{- end }}
          resources: {{ toJson $own.resources }}
          securityContext: {{ toJson $.Values.securityContext }}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
            {{- if $inGrid }}
            - {name: grid, mountPath: /etc/posterra/grid, readOnly: true}
            {{- end }}
      volumes:
        - name: scratch
          emptyDir: { {{- with $own.scratchSize }}sizeLimit: {{ quote . }}{{ end -}} }
        {{- if $inGrid }}
        - name: grid
          secret: {secretName: {{ quote $.Values.grid.secret }}, defaultMode: {{ toDecimal "0440" }}}
        {{- end }}
{{- end }}
