# For docker-compose.yml. Any other Prometheus must give the targets the same two labels: job="kalends", and app.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules/*.yml

scrape_configs:
  - job_name: kalends
    metrics_path: /actuator/prometheus
    static_configs:
      - targets: ["api-gateway:9080"]
        labels: {app: api-gateway}
      - targets: ["calendar-service:9081"]
        labels: {app: calendar-service}
      - targets: ["event-service:9082"]
        labels: {app: event-service}
      - targets: ["availability-service:9083"]
        labels: {app: availability-service}
      - targets: ["scheduling-service:9084"]
        labels: {app: scheduling-service}
      - targets: ["alert-service:9085"]
        labels: {app: alert-service}
      - targets: ["caldav-service:9086"]
        labels: {app: caldav-service}
