spring:
  config:
    import: classpath:kalends-defaults.yml
  autoconfigure:
    # The standalone puts the other services' libraries on this one's class path.
    exclude:
      - org.springframework.boot.mail.autoconfigure.MailSenderAutoConfiguration
      - org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration
      - org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration
      - org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration
      - org.springframework.boot.data.autoconfigure.metrics.DataRepositoryMetricsAutoConfiguration
      - org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration
      - org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration
      - org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration
      - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
      # The package org.kalends.gateway.problem writes every error.
      - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
server:
  port: 8080
  # The package org.kalends.gateway.edge reads the proxy's headers. On Kubernetes, Boot would otherwise trust them.
  forward-headers-strategy: none
  tomcat:
    threads:
      # Well above the connections to any one service, so that a hung one cannot hold them all.
      max: 1200
management:
  server:
    port: 9080
logging:
  level:
    # These log requests that nothing answers.
    org.springframework.boot.webmvc.autoconfigure.WelcomePageHandlerMapping: error
    org.springframework.web.servlet.PageNotFound: error
    # These quote a request that they cannot read, which may hold credentials.
    org.apache.coyote.http11.Http11Processor: warn
    org.apache.catalina.connector.Response: error
    org.apache.kafka: warn
    # These repeat a warning several times a second while a broker is down or a topic is yet to be made.
    org.apache.kafka.clients.NetworkClient: error
