apiVersion: apps/v1
kind: Deployment
metadata:
  name: graunt-intake
spec:
  replicas: 2
  # The old version must not run on a database that the new one has migrated.
  strategy: {type: Recreate}
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: graunt
      app.kubernetes.io/component: intake
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      # Or the names of other services, such as one called kafka, would arrive as settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: graunt
          image: graunt:0.1.0
          args: [serve, --host, 0.0.0.0, --stages, intake]
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: graunt}}]
          env:
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom: {secretKeyRef: {name: graunt, key: database-password}}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: graunt, key: kafka-login}}
            - name: QUARKUS_OIDC_CREDENTIALS_SECRET
              valueFrom: {secretKeyRef: {name: graunt, key: oidc-secret}}
          startupProbe: {httpGet: {path: /q/health/started, port: http}, periodSeconds: 5, failureThreshold: 120}
          livenessProbe: {httpGet: {path: /q/health/live, port: http}, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /q/health/ready, port: http}, timeoutSeconds: 10}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/graunt, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: kafka-ca, secret: {secretName: graunt-kafka-ca}}
        - {name: tmp, emptyDir: {}}
