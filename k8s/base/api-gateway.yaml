# pod.yaml adds what all services share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: api-gateway
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: api-gateway
  template:
    metadata:
      labels:
        app.kubernetes.io/name: api-gateway
    spec:
      serviceAccountName: api-gateway
      containers:
        - name: service
          image: kalends-api-gateway:0.1.0
          ports:
            - {name: http, containerPort: 8080}
            - {name: management, containerPort: 9080}
          envFrom:
            - configMapRef: {name: kalends-common}
            - configMapRef: {name: kalends-site}
            - configMapRef: {name: kalends-kafka}
            - configMapRef: {name: api-gateway}
          env:
            - name: KALENDS_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: {name: kalends-admin, key: token}
            - name: SPRING_KAFKA_PROPERTIES_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: kalends-kafka, key: sasl.jaas.config}
          resources:
            requests: {cpu: 500m, memory: 1Gi, ephemeral-storage: 4Gi}
            limits: {memory: 1Gi}
      volumes:
        # Uploads wait here until they are whole.
        - name: tmp
          emptyDir: {sizeLimit: 8Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: api-gateway
spec:
  selector:
    app.kubernetes.io/name: api-gateway
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: api-gateway
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: api-gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: api-gateway
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: api-gateway
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: api-gateway}
  minReplicas: 2
  maxReplicas: 10
