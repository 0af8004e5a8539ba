# Not a ServiceMonitor, whose target label "service" would displace the one that every metric has.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: kalends
  labels:
    app.kubernetes.io/part-of: kalends
spec:
  selector:
    matchLabels:
      app.kubernetes.io/component: service
      app.kubernetes.io/part-of: kalends
  podMetricsEndpoints:
    - port: management
      path: /actuator/prometheus
      interval: 15s
      # The rules find their targets by these two.
      relabelings:
        - {action: replace, targetLabel: job, replacement: kalends}
        - {action: replace, targetLabel: app, sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_name]}
