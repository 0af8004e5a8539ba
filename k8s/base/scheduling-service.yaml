# pod.yaml adds what all services share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: scheduling-service
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: scheduling-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: scheduling-service
    spec:
      serviceAccountName: scheduling-service
      containers:
        - name: service
          image: kalends-scheduling-service:0.1.0
          ports:
            - {name: http, containerPort: 8084}
            - {name: management, containerPort: 9084}
          envFrom:
            - configMapRef: {name: kalends-common}
            - configMapRef: {name: kalends-backends}
            - configMapRef: {name: kalends-site}
            - configMapRef: {name: kalends-kafka}
            - configMapRef: {name: kalends-stores}
            - configMapRef: {name: kalends-mail}
            - configMapRef: {name: scheduling-service}
          env:
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: scheduling-service-database, key: password}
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
          emptyDir: {sizeLimit: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: scheduling-service
spec:
  selector:
    app.kubernetes.io/name: scheduling-service
  ports:
    - {name: http, port: 8084, targetPort: http}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: scheduling-service
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: scheduling-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: scheduling-service
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: scheduling-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: scheduling-service}
  minReplicas: 2
  maxReplicas: 4
