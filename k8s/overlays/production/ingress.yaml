# Each public path is named, so /admin is reached only from inside, as with kubectl port-forward.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: kalends
  annotations:
    # An event source may be silent for up to an hour between pings.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3700"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "3700"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    # The gateway has its own limits, and refuses in JMAP's words before it takes a body.
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [calendar.example.com]
      secretName: kalends-tls
  rules:
    - host: calendar.example.com
      http:
        paths:
          - path: /jmap
            pathType: Prefix
            backend:
              service: {name: api-gateway, port: {name: http}}
          - path: /dav
            pathType: Prefix
            backend:
              service: {name: api-gateway, port: {name: http}}
          # Some controllers refuse a dot in a path of another type.
          - path: /.well-known/jmap
            pathType: ImplementationSpecific
            backend:
              service: {name: api-gateway, port: {name: http}}
          - path: /.well-known/caldav
            pathType: ImplementationSpecific
            backend:
              service: {name: api-gateway, port: {name: http}}
---
# These paths hold secrets, which must stay out of the access log.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: kalends-links
  annotations:
    nginx.ingress.kubernetes.io/enable-access-log: "false"
    # A large feed is written whole before its first byte is sent.
    nginx.ingress.kubernetes.io/proxy-read-timeout: "600"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [calendar.example.com]
      secretName: kalends-tls
  rules:
    - host: calendar.example.com
      http:
        paths:
          - path: /feeds
            pathType: Prefix
            backend:
              service: {name: api-gateway, port: {name: http}}
          - path: /rsvp
            pathType: Prefix
            backend:
              service: {name: api-gateway, port: {name: http}}
