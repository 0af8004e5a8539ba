# A patch on every autoscaler. Each replica of a store adds up to 20 connections to PostgreSQL: see docs/deployment.md.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: every-service
spec:
  # Not memory, which a JVM keeps whatever the load.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 80}
  behavior:
    # A JVM that has just started is busy compiling, and would otherwise call for another.
    scaleUp:
      stabilizationWindowSeconds: 120
    # One at a time, since all of a gateway's streams reconnect, and a store's consumer group rebalances.
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - {type: Pods, value: 1, periodSeconds: 300}
