# Nothing is allowed in this namespace unless another policy names it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: default-deny
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: dns
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/component: service
      app.kubernetes.io/part-of: kalends
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: kube-system
          podSelector:
            matchLabels:
              k8s-app: kube-dns
      ports:
        - {protocol: UDP, port: 53}
        - {protocol: TCP, port: 53}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: api-gateway
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: api-gateway
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: calendar-service
      ports:
        - {protocol: TCP, port: 8081}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: event-service
      ports:
        - {protocol: TCP, port: 8082}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: availability-service
      ports:
        - {protocol: TCP, port: 8083}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: scheduling-service
      ports:
        - {protocol: TCP, port: 8084}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alert-service
      ports:
        - {protocol: TCP, port: 8085}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: caldav-service
      ports:
        - {protocol: TCP, port: 8086}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: calendar-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: calendar-service
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [api-gateway, event-service, alert-service, caldav-service]
      ports:
        - {protocol: TCP, port: 8081}
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: event-service
      ports:
        - {protocol: TCP, port: 8082}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: event-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: event-service
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [api-gateway, calendar-service, availability-service, scheduling-service, alert-service, caldav-service]
      ports:
        - {protocol: TCP, port: 8082}
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: calendar-service
      ports:
        - {protocol: TCP, port: 8081}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: availability-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: availability-service
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [api-gateway, caldav-service]
      ports:
        - {protocol: TCP, port: 8083}
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: event-service
      ports:
        - {protocol: TCP, port: 8082}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: scheduling-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: scheduling-service
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: api-gateway
      ports:
        - {protocol: TCP, port: 8084}
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: event-service
      ports:
        - {protocol: TCP, port: 8082}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alert-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alert-service
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: api-gateway
      ports:
        - {protocol: TCP, port: 8085}
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: calendar-service
      ports:
        - {protocol: TCP, port: 8081}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: event-service
      ports:
        - {protocol: TCP, port: 8082}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: caldav-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: caldav-service
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: api-gateway
      ports:
        - {protocol: TCP, port: 8086}
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: calendar-service
      ports:
        - {protocol: TCP, port: 8081}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: event-service
      ports:
        - {protocol: TCP, port: 8082}
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: availability-service
      ports:
        - {protocol: TCP, port: 8083}
---
# Users choose their push service, so any public address is allowed, and no private one.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: web-push
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alert-service
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock:
            cidr: 2000::/3
      ports:
        - {protocol: TCP, port: 443}
