# One instance, one broker and one database, on one machine. docs/deploying.md says how to start it.
name: graunt

services:
  graunt:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    command: [serve, --host, 0.0.0.0]
    ports:
      - 127.0.0.1:8080:8080
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/graunt
      QUARKUS_DATASOURCE_USERNAME: graunt
      QUARKUS_DATASOURCE_PASSWORD: ${DATABASE_PASSWORD:?choose a password for the database}
      GRAUNT_TOKENS_ADMIN_SHA256: ${ADMIN_SHA256:?give the hash that graunt token prints}
      GRAUNT_TOKENS_ADMIN_ROLES: feeder,author,approver
    depends_on:
      kafka:
        condition: service_started
      postgres:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 45s

  # It asks no password, so it is offered to this machine alone.
  kafka:
    image: apache/kafka:4.1.2
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # With no replica, only the disk makes an event durable.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - kafka:/var/lib/kafka/data
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: graunt
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?choose a password for the database}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, graunt]
      interval: 2s
      retries: 30
    volumes:
      - postgres:/var/lib/postgresql/data
    restart: unless-stopped

volumes:
  kafka:
  postgres:
