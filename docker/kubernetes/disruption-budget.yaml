apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: splined
  labels:
    app.kubernetes.io/name: splined
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: splined
