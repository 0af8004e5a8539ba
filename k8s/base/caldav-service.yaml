# pod.yaml adds what all services share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: caldav-service
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: caldav-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: caldav-service
    spec:
      serviceAccountName: caldav-service
      containers:
        - name: service
          image: kalends-caldav-service:0.1.0
          ports:
            - {name: http, containerPort: 8086}
            - {name: management, containerPort: 9086}
          envFrom:
            - configMapRef: {name: kalends-common}
            - configMapRef: {name: kalends-backends}
            - configMapRef: {name: caldav-service}
          resources:
            requests: {cpu: 250m, memory: 768Mi, ephemeral-storage: 1Gi}
            limits: {memory: 768Mi}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: caldav-service
spec:
  selector:
    app.kubernetes.io/name: caldav-service
  ports:
    - {name: http, port: 8086, targetPort: http}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: caldav-service
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: caldav-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: caldav-service
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: caldav-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: caldav-service}
  minReplicas: 2
  maxReplicas: 6
