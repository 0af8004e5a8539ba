# pod.yaml adds what all services share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: event-service
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: event-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: event-service
    spec:
      serviceAccountName: event-service
      containers:
        - name: service
          image: kalends-event-service:0.1.0
          ports:
            - {name: http, containerPort: 8082}
            - {name: management, containerPort: 9082}
          envFrom:
            - configMapRef: {name: kalends-common}
            - configMapRef: {name: kalends-backends}
            - configMapRef: {name: kalends-kafka}
            - configMapRef: {name: kalends-stores}
            - configMapRef: {name: event-service}
          env:
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: event-service-database, key: password}
            - name: SPRING_KAFKA_PROPERTIES_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: kalends-kafka, key: sasl.jaas.config}
            # It sends no mail, but refuses outside guests unless there is a relay.
            - name: SPRING_MAIL_HOST
              valueFrom:
                configMapKeyRef: {name: kalends-mail, key: SPRING_MAIL_HOST, optional: true}
          resources:
            requests: {cpu: 500m, memory: 1536Mi, ephemeral-storage: 12Gi}
            limits: {memory: 1536Mi}
      volumes:
        # Uploads, and up to 10 GB of exports and feeds (kalends.limits.max-size-exports).
        - name: tmp
          emptyDir: {sizeLimit: 16Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: event-service
spec:
  selector:
    app.kubernetes.io/name: event-service
  ports:
    - {name: http, port: 8082, targetPort: http}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: event-service
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: event-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: event-service
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: event-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: event-service}
  minReplicas: 2
  maxReplicas: 6
