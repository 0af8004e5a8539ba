# To the provider's keys. A policy cannot name a host: add a `to` if the provider's addresses are fixed.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: oidc
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: api-gateway
  policyTypes: [Egress]
  egress:
    - ports:
        - {protocol: TCP, port: 443}
