# What the services with a database and Kafka share. Their own file names the schema in spring.flyway.default-schema.
server:
  tomcat:
    threads:
      # More than the connections of one gateway. Calls that wait for an account or for a connection each hold a thread.
      max: 600
spring:
  datasource:
    hikari:
      # Compiling a plan takes longer than any of our statements.
      connection-init-sql: set jit = off
      pool-name: ${spring.application.name}
      schema: ${spring.flyway.default-schema}
      connection-timeout: 5000
      # One user's reads get at most two fifths of them.
      maximum-pool-size: 20
      minimum-idle: 4
      # Each is a process of PostgreSQL's, with megabytes of its own.
      idle-timeout: 60000
      data-source-properties:
        reWriteBatchedInserts: true
        # The detail of a PostgreSQL error quotes the row.
        logServerErrorDetail: false
        tcpKeepAlive: true
  flyway:
    locations: classpath:db/kit,classpath:db/${spring.application.name}
    connect-retries: 5
    # Replicas that start together take turns, and a migration may well take more than the default of 50 s.
    lock-retry-count: -1
  kafka:
    client-id: ${spring.application.name}
    producer:
      acks: all
      key-serializer: org.apache.kafka.common.serialization.StringSerializer
      value-serializer: org.apache.kafka.common.serialization.ByteArraySerializer
      properties:
        enable.idempotence: true
        linger.ms: 0
        max.request.size: 4194304
        max.block.ms: 3000
        request.timeout.ms: 5000
        delivery.timeout.ms: 10000
    consumer:
      group-id: ${kalends.kafka.topic-prefix:kalends}.${spring.application.name}
      auto-offset-reset: earliest
      enable-auto-commit: false
      max-poll-records: 100
      heartbeat-interval: 2s
      key-deserializer: org.apache.kafka.common.serialization.StringDeserializer
      value-deserializer: org.apache.kafka.common.serialization.ByteArrayDeserializer
      properties:
        allow.auto.create.topics: false
        # Small fetches bound the heap, and let the other partitions' accounts in between one account's many messages.
        # A larger message still comes, alone.
        max.partition.fetch.bytes: 131072
        fetch.max.bytes: 1048576
        session.timeout.ms: 6000
logging:
  level:
    org.apache.kafka: warn
    # When a rollback fails, this prints the message of the first fault, which may quote a user's data.
    org.springframework.transaction.support.TransactionTemplate: "off"
    # While a broker is down these repeat a warning several times a second; the outbox says it once.
    org.apache.kafka.clients.NetworkClient: error
    org.apache.kafka.clients.admin.internals.AdminMetadataManager: error
