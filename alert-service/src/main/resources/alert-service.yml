spring:
  config:
    import: classpath:kalends-defaults.yml,classpath:kalends-store-defaults.yml
  autoconfigure:
    # The standalone puts the other services' libraries on this one's class path.
    exclude:
      - org.springframework.boot.security.autoconfigure.SecurityAutoConfiguration
      - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
      - org.springframework.boot.security.autoconfigure.actuate.web.servlet.ManagementWebSecurityAutoConfiguration
      - org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration
      - org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration
      - org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration
      - org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration
      - org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration
      - org.springframework.boot.data.autoconfigure.metrics.DataRepositoryMetricsAutoConfiguration
  flyway:
    default-schema: alert_service
  mail:
    properties:
      # Jakarta Mail would wait for ever.
      mail.smtp.connectiontimeout: 10000
      mail.smtp.timeout: 60000
      mail.smtp.writetimeout: 60000
      mail.smtps.connectiontimeout: 10000
      mail.smtps.timeout: 60000
      mail.smtps.writetimeout: 60000
kalends:
  internal:
    timeout: 20s
server:
  port: 8085
management:
  health:
    mail:
      # Mail waits while the relay is down, and everything else goes on.
      enabled: false
  server:
    port: 9085
  endpoint:
    health:
      group:
        readiness:
          include: readinessState,db
