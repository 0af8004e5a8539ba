apiVersion: v1
kind: Service
metadata:
  name: imip
spec:
  selector:
    app.kubernetes.io/name: scheduling-service
  ports:
    - {name: smtp, port: 2525, targetPort: imip}
---
# The port has no sign-in and believes the From header, so only the mail server may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mail-in
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: scheduling-service
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: mail
      ports:
        - {protocol: TCP, port: 2525}
