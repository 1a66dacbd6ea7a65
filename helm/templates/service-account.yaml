# It has no rights in the cluster. It is there for a cloud's identity to be tied to.
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "posterra.metadata" (list . "pods") | nindent 2 }}
  annotations: {{ toJson .Values.serviceAccount.annotations }}
automountServiceAccountToken: false
