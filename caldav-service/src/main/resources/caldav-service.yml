spring:
  config:
    import: classpath:kalends-defaults.yml
  autoconfigure:
    # The standalone puts the other services' libraries on this one's class path.
    exclude:
      - org.springframework.boot.mail.autoconfigure.MailSenderAutoConfiguration
      - org.springframework.boot.security.autoconfigure.SecurityAutoConfiguration
      - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
      - org.springframework.boot.security.autoconfigure.actuate.web.servlet.ManagementWebSecurityAutoConfiguration
      - org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration
      - org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration
      - org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration
      - org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration
      - org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration
      - org.springframework.boot.data.autoconfigure.metrics.DataRepositoryMetricsAutoConfiguration
      - org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration
      - org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration
      - org.springframework.boot.kafka.autoconfigure.KafkaAutoConfiguration
kalends:
  internal:
    # Below the gateway's, so that a client hears which service is silent.
    timeout: 30s
server:
  port: 8086
  tomcat:
    threads:
      # More than the connections of one gateway, as a call that waits for event-service holds a thread.
      max: 600
management:
  server:
    port: 9086
