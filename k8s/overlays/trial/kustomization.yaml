# Kalends with a PostgreSQL, a Kafka and a mail catcher of its own. It needs only a default storage class.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: kalends

resources:
  - ../../base
  - postgres.yaml
  - kafka.yaml
  - mail.yaml
  - network-policies.yaml

components:
  - ../../components/namespace

# Small enough for one node.
patches:
  - target:
      kind: Deployment
      labelSelector: app.kubernetes.io/part-of=kalends
    patch: |-
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value:
          requests: {cpu: 100m, memory: 384Mi}
          limits: {memory: 1Gi}
  - target: {kind: HorizontalPodAutoscaler}
    patch: |-
      - {op: replace, path: /spec/maxReplicas, value: 2}

configMapGenerator:
  - name: kalends-site
    behavior: merge
    literals:
      - KALENDS_PUBLIC_URL=http://localhost:8080
  - name: kalends-stores
    behavior: merge
    literals:
      - SPRING_DATASOURCE_URL=jdbc:postgresql://postgres:5432/kalends
  - name: kalends-kafka
    behavior: merge
    literals:
      - SPRING_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - SPRING_KAFKA_PROPERTIES_SECURITY_PROTOCOL=SASL_PLAINTEXT
      - SPRING_KAFKA_PROPERTIES_SASL_MECHANISM=PLAIN
  - name: kalends-mail
    behavior: merge
    literals:
      - SPRING_MAIL_HOST=mail
      - SPRING_MAIL_PORT=1025
  # docker-compose.yml mounts the same files.
  - name: postgres-files
    files:
      - postgres/roles.sql
  - name: kafka-files
    files:
      - kafka/server.properties
      - kafka/start.sh
