# pod.yaml adds what all services share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: alert-service
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: alert-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alert-service
    spec:
      serviceAccountName: alert-service
      containers:
        - name: service
          image: kalends-alert-service:0.1.0
          ports:
            - {name: http, containerPort: 8085}
            - {name: management, containerPort: 9085}
          envFrom:
            - configMapRef: {name: kalends-common}
            - configMapRef: {name: kalends-backends}
            - configMapRef: {name: kalends-site}
            - configMapRef: {name: kalends-kafka}
            - configMapRef: {name: kalends-stores}
            - configMapRef: {name: kalends-mail}
            - configMapRef: {name: alert-service}
          env:
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: alert-service-database, key: password}
            - name: SPRING_KAFKA_PROPERTIES_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: kalends-kafka, key: sasl.jaas.config}
            - name: SPRING_MAIL_USERNAME
              valueFrom:
                secretKeyRef: {name: kalends-mail, key: username, optional: true}
            - name: SPRING_MAIL_PASSWORD
              valueFrom:
                secretKeyRef: {name: kalends-mail, key: password, optional: true}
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
  name: alert-service
spec:
  selector:
    app.kubernetes.io/name: alert-service
  ports:
    - {name: http, port: 8085, targetPort: http}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: alert-service
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alert-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: alert-service
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: alert-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: alert-service}
  minReplicas: 2
  maxReplicas: 4
