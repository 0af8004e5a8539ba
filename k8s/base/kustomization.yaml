# The seven services. An overlay adds the addresses of PostgreSQL, Kafka and the relay, and the policies that allow them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - api-gateway.yaml
  - calendar-service.yaml
  - event-service.yaml
  - availability-service.yaml
  - scheduling-service.yaml
  - alert-service.yaml
  - caldav-service.yaml
  - network-policies.yaml

labels:
  - pairs:
      app.kubernetes.io/part-of: kalends

patches:
  - path: pod.yaml
    target: {kind: Deployment}
  - path: autoscaling.yaml
    target: {kind: HorizontalPodAutoscaler}

# Each map goes only to the services that read it. A change to one rolls those services.
configMapGenerator:
  - name: kalends-common
    literals:
      - LOGGING_STRUCTURED_FORMAT_CONSOLE=ecs
      - KALENDS_SHUTDOWN_DELAY=5s
  # All but the gateway. A Service balances connections and not requests, so a new replica would otherwise stay idle.
  - name: kalends-backends
    literals:
      - SERVER_TOMCAT_MAX_KEEP_ALIVE_REQUESTS=200
  # The gateway, scheduling-service and alert-service.
  - name: kalends-site
  # The gateway, and the four services with a database.
  - name: kalends-kafka
  # The four services with a database.
  - name: kalends-stores
  # scheduling-service and alert-service.
  - name: kalends-mail
  - name: api-gateway
    literals:
      - KALENDS_SERVICES_CALENDAR_URL=http://calendar-service:8081
      - KALENDS_SERVICES_EVENT_URL=http://event-service:8082
      - KALENDS_SERVICES_AVAILABILITY_URL=http://availability-service:8083
      - KALENDS_SERVICES_SCHEDULING_URL=http://scheduling-service:8084
      - KALENDS_SERVICES_ALERT_URL=http://alert-service:8085
      - KALENDS_SERVICES_CALDAV_URL=http://caldav-service:8086
  - name: calendar-service
    literals:
      - SPRING_DATASOURCE_USERNAME=calendar_service
      - KALENDS_SERVICES_EVENT_URL=http://event-service:8082
  - name: event-service
    literals:
      - SPRING_DATASOURCE_USERNAME=event_service
      - KALENDS_SERVICES_CALENDAR_URL=http://calendar-service:8081
  - name: availability-service
    literals:
      - KALENDS_SERVICES_EVENT_URL=http://event-service:8082
  - name: scheduling-service
    literals:
      - SPRING_DATASOURCE_USERNAME=scheduling_service
      - KALENDS_SERVICES_EVENT_URL=http://event-service:8082
  - name: alert-service
    literals:
      - SPRING_DATASOURCE_USERNAME=alert_service
      - KALENDS_SERVICES_CALENDAR_URL=http://calendar-service:8081
      - KALENDS_SERVICES_EVENT_URL=http://event-service:8082
  - name: caldav-service
    literals:
      - KALENDS_SERVICES_CALENDAR_URL=http://calendar-service:8081
      - KALENDS_SERVICES_EVENT_URL=http://event-service:8082
      - KALENDS_SERVICES_AVAILABILITY_URL=http://availability-service:8083
