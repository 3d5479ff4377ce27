# Every instance serves the API and the pages. Those of intake have the least else to do.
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
