# Kalends on one machine, with its servers, a mail catcher and dashboards. See docs/deployment.md.
#
#   deploy/new-secrets compose && docker compose up --detach --wait

x-locked-down: &locked-down
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local

x-service: &service
  <<: *locked-down
  pull_policy: build
  mem_limit: 1g
  stop_grace_period: 60s
  # On disk, because uploads and exports wait here, and a tmpfs would count against the memory.
  volumes: [/tmp]

x-health: &health
  interval: 5s
  timeout: 10s
  retries: 3
  start_period: 10m

x-servers: &servers
  postgres: {condition: service_healthy}
  kafka: {condition: service_healthy}

x-common-settings: &common
  KALENDS_INTERNAL_SECRET: ${KALENDS_INTERNAL_SECRET:?run deploy/new-secrets compose}
  KALENDS_INTERNAL_ACCEPTED_SECRETS: ${KALENDS_INTERNAL_ACCEPTED_SECRETS:-}
  LOGGING_STRUCTURED_FORMAT_CONSOLE: ecs

x-site-settings: &site
  KALENDS_PUBLIC_URL: ${KALENDS_PUBLIC_URL:-http://localhost:8080}

x-kafka-settings: &kafka
  SPRING_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  SPRING_KAFKA_PROPERTIES_SECURITY_PROTOCOL: SASL_PLAINTEXT
  SPRING_KAFKA_PROPERTIES_SASL_MECHANISM: PLAIN
  SPRING_KAFKA_PROPERTIES_SASL_JAAS_CONFIG: >-
    org.apache.kafka.common.security.plain.PlainLoginModule required
    username="kalends" password="${KAFKA_PASSWORD:?run deploy/new-secrets compose}";

x-mail-settings: &mail
  SPRING_MAIL_HOST: mail
  SPRING_MAIL_PORT: "1025"

services:
  api-gateway:
    <<: *service
    image: kalends-api-gateway:0.1.0
    build: {context: ., args: {SERVICE: api-gateway}}
    environment:
      <<: [*common, *site, *kafka]
      KALENDS_ADMIN_TOKEN: ${KALENDS_ADMIN_TOKEN:?run deploy/new-secrets compose}
      KALENDS_TRUSTED_PROXIES: ${KALENDS_TRUSTED_PROXIES:-}
      KALENDS_SERVICES_CALENDAR_URL: http://calendar-service:8081
      KALENDS_SERVICES_EVENT_URL: http://event-service:8082
      KALENDS_SERVICES_AVAILABILITY_URL: http://availability-service:8083
      KALENDS_SERVICES_SCHEDULING_URL: http://scheduling-service:8084
      KALENDS_SERVICES_ALERT_URL: http://alert-service:8085
      KALENDS_SERVICES_CALDAV_URL: http://caldav-service:8086
    healthcheck: {<<: *health, test: [CMD, /app/is-ready, "9080"]}
    ports: ["127.0.0.1:8080:8080"]
    # So it stops first, and its requests can finish.
    depends_on:
      calendar-service: {condition: service_healthy}
      event-service: {condition: service_healthy}
      availability-service: {condition: service_healthy}
      scheduling-service: {condition: service_healthy}
      alert-service: {condition: service_healthy}
      caldav-service: {condition: service_healthy}

  calendar-service:
    <<: *service
    image: kalends-calendar-service:0.1.0
    build: {context: ., args: {SERVICE: calendar-service}}
    environment:
      <<: [*common, *kafka]
      SPRING_DATASOURCE_URL: &database jdbc:postgresql://postgres:5432/kalends
      SPRING_DATASOURCE_USERNAME: calendar_service
      SPRING_DATASOURCE_PASSWORD: ${CALENDAR_SERVICE_PASSWORD:?run deploy/new-secrets compose}
      KALENDS_SERVICES_EVENT_URL: http://event-service:8082
    healthcheck: {<<: *health, test: [CMD, /app/is-ready, "9081"]}
    depends_on: *servers

  event-service:
    <<: *service
    image: kalends-event-service:0.1.0
    build: {context: ., args: {SERVICE: event-service}}
    environment:
      <<: [*common, *kafka]
      SPRING_DATASOURCE_URL: *database
      SPRING_DATASOURCE_USERNAME: event_service
      SPRING_DATASOURCE_PASSWORD: ${EVENT_SERVICE_PASSWORD:?run deploy/new-secrets compose}
      SPRING_MAIL_HOST: mail
      KALENDS_SERVICES_CALENDAR_URL: http://calendar-service:8081
    healthcheck: {<<: *health, test: [CMD, /app/is-ready, "9082"]}
    depends_on: *servers

  availability-service:
    <<: *service
    image: kalends-availability-service:0.1.0
    build: {context: ., args: {SERVICE: availability-service}}
    environment:
      <<: *common
      KALENDS_SERVICES_EVENT_URL: http://event-service:8082
    healthcheck: {<<: *health, test: [CMD, /app/is-ready, "9083"]}

  scheduling-service:
    <<: *service
    image: kalends-scheduling-service:0.1.0
    build: {context: ., args: {SERVICE: scheduling-service}}
    environment:
      <<: [*common, *site, *kafka, *mail]
      SPRING_DATASOURCE_URL: *database
      SPRING_DATASOURCE_USERNAME: scheduling_service
      SPRING_DATASOURCE_PASSWORD: ${SCHEDULING_SERVICE_PASSWORD:?run deploy/new-secrets compose}
      KALENDS_SERVICES_EVENT_URL: http://event-service:8082
    healthcheck: {<<: *health, test: [CMD, /app/is-ready, "9084"]}
    depends_on: *servers

  alert-service:
    <<: *service
    image: kalends-alert-service:0.1.0
    build: {context: ., args: {SERVICE: alert-service}}
    environment:
      <<: [*common, *site, *kafka, *mail]
      SPRING_DATASOURCE_URL: *database
      SPRING_DATASOURCE_USERNAME: alert_service
      SPRING_DATASOURCE_PASSWORD: ${ALERT_SERVICE_PASSWORD:?run deploy/new-secrets compose}
      KALENDS_SERVICES_CALENDAR_URL: http://calendar-service:8081
      KALENDS_SERVICES_EVENT_URL: http://event-service:8082
    healthcheck: {<<: *health, test: [CMD, /app/is-ready, "9085"]}
    depends_on: *servers

  caldav-service:
    <<: *service
    image: kalends-caldav-service:0.1.0
    build: {context: ., args: {SERVICE: caldav-service}}
    environment:
      <<: *common
      KALENDS_SERVICES_CALENDAR_URL: http://calendar-service:8081
      KALENDS_SERVICES_EVENT_URL: http://event-service:8082
      KALENDS_SERVICES_AVAILABILITY_URL: http://availability-service:8083
    healthcheck: {<<: *health, test: [CMD, /app/is-ready, "9086"]}

  postgres:
    <<: *locked-down
    image: postgres:18.3
    user: "999:999"
    # Error details and statements stay out of the log, because they quote rows.
    command: [-c, max_connections=200, -c, log_error_verbosity=terse, -c, log_min_error_statement=panic]
    environment:
      POSTGRES_DB: kalends
      POSTGRES_INITDB_ARGS: --auth=scram-sha-256 --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/new-secrets compose}
      CALENDAR_SERVICE_PASSWORD: ${CALENDAR_SERVICE_PASSWORD:?run deploy/new-secrets compose}
      EVENT_SERVICE_PASSWORD: ${EVENT_SERVICE_PASSWORD:?run deploy/new-secrets compose}
      SCHEDULING_SERVICE_PASSWORD: ${SCHEDULING_SERVICE_PASSWORD:?run deploy/new-secrets compose}
      ALERT_SERVICE_PASSWORD: ${ALERT_SERVICE_PASSWORD:?run deploy/new-secrets compose}
    shm_size: 256m
    tmpfs: ["/tmp:mode=1777", "/var/run/postgresql:mode=1777"]
    volumes:
      - postgres:/var/lib/postgresql
      - ./k8s/overlays/trial/postgres:/docker-entrypoint-initdb.d:ro
    # Over TCP, which stays closed while the roles are being made.
    healthcheck: {<<: *health, test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]}

  kafka:
    <<: *locked-down
    image: apache/kafka:4.1.1
    entrypoint: [bash, /etc/kalends/start.sh]
    environment:
      KAFKA_PASSWORD: ${KAFKA_PASSWORD:?run deploy/new-secrets compose}
    stop_grace_period: 60s
    tmpfs: ["/tmp:mode=1777,exec"]
    volumes:
      - kafka:/var/lib/kafka/data
      - ./k8s/overlays/trial/kafka:/etc/kalends:ro
    healthcheck: {<<: *health, test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]}

  # Takes every mail and delivers none. Its page shows them.
  mail:
    <<: *locked-down
    image: axllent/mailpit:v1.29.7
    user: "10001:10001"
    tmpfs: ["/tmp:mode=1777"]
    ports: ["127.0.0.1:8025:8025"]

  prometheus:
    <<: *locked-down
    image: prom/prometheus:v3.5.1
    # The error budgets look back 30 days.
    command: [--config.file=/etc/prometheus/prometheus.yml, --storage.tsdb.path=/prometheus, --storage.tsdb.retention.time=32d]
    volumes:
      - prometheus:/prometheus
      - ./monitoring:/etc/prometheus:ro
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    <<: *locked-down
    image: grafana/grafana:12.3.3
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run deploy/new-secrets compose}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    tmpfs: ["/tmp:mode=1777"]
    volumes:
      - grafana:/var/lib/grafana
      - ./monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./monitoring/dashboards:/var/lib/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  postgres:
  kafka:
  prometheus:
  grafana:
