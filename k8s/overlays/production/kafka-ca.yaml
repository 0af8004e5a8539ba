# A patch that mounts the authority which signed the brokers' certificates.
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
            - {name: kafka-ca, mountPath: /etc/kalends/kafka, readOnly: true}
      volumes:
        - name: kafka-ca
          secret:
            secretName: kalends-kafka-ca
            # An operator's secret may hold the authority's private key too.
            items:
              - {key: ca.crt, path: ca.crt}
