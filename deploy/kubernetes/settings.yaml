# Change these to your own servers'. docs/deploying.md makes the two secrets that the deployments name.
apiVersion: v1
kind: ConfigMap
metadata:
  name: graunt
data:
  KAFKA_BOOTSTRAP_SERVERS: kafka.example.com:9093
  KAFKA_SECURITY_PROTOCOL: SASL_SSL
  KAFKA_SASL_MECHANISM: PLAIN
  KAFKA_SSL_TRUSTSTORE_TYPE: PEM
  KAFKA_SSL_TRUSTSTORE_LOCATION: /etc/graunt/kafka-ca.pem
  QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres.example.com/graunt?sslmode=require
  QUARKUS_DATASOURCE_USERNAME: graunt
  QUARKUS_OIDC_AUTH_SERVER_URL: https://login.example.com/realms/company
  QUARKUS_OIDC_CLIENT_ID: graunt
  QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING: "true"
  GRAUNT_PIPELINE_PARTITIONS: "12"
