apiVersion: v1
kind: Service
metadata:
  name: splined
  labels:
    app.kubernetes.io/name: splined
spec:
  selector:
    app.kubernetes.io/name: splined
  ports:
    - name: http
      port: 80
      targetPort: http
