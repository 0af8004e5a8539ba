# A model to copy. Replace each example.com, and what docs/deployment.md lists under "What to change".
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: kalends

resources:
  - ../../base
  - ingress.yaml
  - network-policies.yaml

# Add ../../components/oidc and ../../components/tracing together with their settings.
components:
  - ../../components/namespace
  - ../../components/monitoring
  - ../../components/mail-in

images:
  - {name: kalends-api-gateway, newName: images.example.com/kalends-api-gateway}
  - {name: kalends-calendar-service, newName: images.example.com/kalends-calendar-service}
  - {name: kalends-event-service, newName: images.example.com/kalends-event-service}
  - {name: kalends-availability-service, newName: images.example.com/kalends-availability-service}
  - {name: kalends-scheduling-service, newName: images.example.com/kalends-scheduling-service}
  - {name: kalends-alert-service, newName: images.example.com/kalends-alert-service}
  - {name: kalends-caldav-service, newName: images.example.com/kalends-caldav-service}

patches:
  - path: postgres-ca.yaml
    target:
      kind: Deployment
      name: (calendar|event|scheduling|alert)-service
  - path: kafka-ca.yaml
    target:
      kind: Deployment
      name: (api-gateway|(calendar|event|scheduling|alert)-service)

configMapGenerator:
  - name: kalends-site
    behavior: merge
    literals:
      - KALENDS_PUBLIC_URL=https://calendar.example.com
  - name: api-gateway
    behavior: merge
    literals:
      # The addresses of the Ingress controller's pods. Without them all users share one limit on failed sign-ins.
      - KALENDS_TRUSTED_PROXIES=10.244.0.0/16
      # Longer than the controller keeps an idle connection, so that it never sends into one that is being closed.
      - SERVER_TOMCAT_KEEP_ALIVE_TIMEOUT=75s
  - name: kalends-stores
    behavior: merge
    literals:
      - SPRING_DATASOURCE_URL=jdbc:postgresql://postgres.example.com:5432/kalends?sslmode=verify-full&sslrootcert=/etc/kalends/postgres/ca.crt
      # Unset, topics that are made while a broker is down would have too few replicas for good.
      - KALENDS_KAFKA_REPLICATION_FACTOR=3
  - name: kalends-kafka
    behavior: merge
    literals:
      - SPRING_KAFKA_BOOTSTRAP_SERVERS=kafka.example.com:9093
      - SPRING_KAFKA_PROPERTIES_SECURITY_PROTOCOL=SASL_SSL
      - SPRING_KAFKA_PROPERTIES_SASL_MECHANISM=SCRAM-SHA-512
      - SPRING_KAFKA_PROPERTIES_SSL_TRUSTSTORE_TYPE=PEM
      - SPRING_KAFKA_PROPERTIES_SSL_TRUSTSTORE_LOCATION=/etc/kalends/kafka/ca.crt
  - name: kalends-mail
    behavior: merge
    literals:
      - SPRING_MAIL_HOST=smtp.example.com
      - SPRING_MAIL_PORT=587
      - SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_ENABLE=true
      - SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_REQUIRED=true
