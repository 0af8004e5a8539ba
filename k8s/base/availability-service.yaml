# pod.yaml adds what all services share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: availability-service
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: availability-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: availability-service
    spec:
      serviceAccountName: availability-service
      containers:
        - name: service
          image: kalends-availability-service:0.1.0
          ports:
            - {name: http, containerPort: 8083}
            - {name: management, containerPort: 9083}
          envFrom:
            - configMapRef: {name: kalends-common}
            - configMapRef: {name: kalends-backends}
            - configMapRef: {name: availability-service}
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
  name: availability-service
spec:
  selector:
    app.kubernetes.io/name: availability-service
  ports:
    - {name: http, port: 8083, targetPort: http}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: availability-service
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: availability-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: availability-service
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: availability-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: availability-service}
  minReplicas: 2
  maxReplicas: 6
