# A patch that mounts the authority which signed PostgreSQL's certificate.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: each-client
spec:
  template:
    spec:
      containers:
        - name: service
          volumeMounts:
            - {name: postgres-ca, mountPath: /etc/kalends/postgres, readOnly: true}
      volumes:
        - name: postgres-ca
          secret:
            secretName: kalends-postgres-ca
            # An operator's secret may hold the authority's private key too.
            items:
              - {key: ca.crt, path: ca.crt}
