# A patch on every service's Deployment. None names a number of replicas, since the autoscalers own that.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  # Longer than the startup probe waits.
  progressDeadlineSeconds: 900
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: kalends
        app.kubernetes.io/component: service
    spec:
      automountServiceAccountToken: false
      # Spring would take a variable such as KALENDS_IMIP_PORT=tcp://…, made from a Service's name, for a setting.
      enableServiceLinks: false
      # KALENDS_SHUTDOWN_DELAY, and then up to 15 s each for streams and workers, for requests, and for the rest.
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/part-of: kalends
          matchLabelKeys: [app.kubernetes.io/name, pod-template-hash]
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/part-of: kalends
          matchLabelKeys: [app.kubernetes.io/name, pod-template-hash]
      containers:
        - name: service
          env:
            - name: KALENDS_INTERNAL_SECRET
              valueFrom:
                secretKeyRef: {name: kalends-internal, key: secret}
            - name: KALENDS_INTERNAL_ACCEPTED_SECRETS
              valueFrom:
                secretKeyRef: {name: kalends-internal, key: accepted-secrets, optional: true}
          # Has it finished starting? That includes migrating, or waiting for the replica that does.
          startupProbe:
            httpGet: {path: /actuator/health/startup, port: management}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          # Is it stuck, so that only a restart helps? This depends on nothing outside the process.
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: management}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # Can it serve a request now? It may wait 5 s for a connection to the database.
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: management}
            periodSeconds: 5
            timeoutSeconds: 6
            failureThreshold: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
