# pod.yaml adds what all services share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: calendar-service
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: calendar-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: calendar-service
    spec:
      serviceAccountName: calendar-service
      containers:
        - name: service
          image: kalends-calendar-service:0.1.0
          ports:
            - {name: http, containerPort: 8081}
            - {name: management, containerPort: 9081}
          envFrom:
            - configMapRef: {name: kalends-common}
            - configMapRef: {name: kalends-backends}
            - configMapRef: {name: kalends-kafka}
            - configMapRef: {name: kalends-stores}
            - configMapRef: {name: calendar-service}
          env:
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: calendar-service-database, key: password}
            - name: SPRING_KAFKA_PROPERTIES_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: kalends-kafka, key: sasl.jaas.config}
          resources:
            requests: {cpu: 250m, memory: 1Gi, ephemeral-storage: 1Gi}
            limits: {memory: 1Gi}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: calendar-service
spec:
  selector:
    app.kubernetes.io/name: calendar-service
  ports:
    - {name: http, port: 8081, targetPort: http}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: calendar-service
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: calendar-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: calendar-service
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: calendar-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: calendar-service}
  minReplicas: 2
  maxReplicas: 4
