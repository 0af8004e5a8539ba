apiVersion: 1

providers:
  - name: kalends
    folder: Kalends
    type: file
    options:
      path: /var/lib/grafana/dashboards
