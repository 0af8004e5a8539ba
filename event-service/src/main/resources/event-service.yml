spring:
  config:
    import: classpath:kalends-defaults.yml,classpath:kalends-store-defaults.yml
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
  flyway:
    default-schema: event_service
server:
  port: 8082
management:
  server:
    port: 9082
  endpoint:
    health:
      group:
        readiness:
          include: readinessState,db,directory
---
# A later document, since what the first imports outranks it.
spring:
  datasource:
    hikari:
      # Each statement is written for one index, so a plan is made once, and holds when a small table has grown.
      connection-init-sql: set jit = off; set enable_seqscan = off; set plan_cache_mode = force_generic_plan
