# Every instance serves the API and the pages. Those of intake have the least else to do.
# An upload waits on the instance that took it until it is confirmed, so make your ingress's sessions sticky.
apiVersion: v1
kind: Service
metadata:
  name: graunt
spec:
  selector:
    app.kubernetes.io/name: graunt
    app.kubernetes.io/component: intake
  ports:
    - name: http
      port: 80
      targetPort: http
