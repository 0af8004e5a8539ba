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
  flyway:
    default-schema: calendar_service
  jpa:
    open-in-view: false
    properties:
      hibernate:
        default_batch_fetch_size: 500
        jdbc.batch_size: 100
        order_inserts: true
        type.json_format_mapper: jackson3
kalends:
  internal:
    # Well below the gateway's, so that a client hears from this service what became of its write.
    timeout: 10s
server:
  port: 8081
management:
  server:
    port: 9081
  endpoint:
    health:
      group:
        readiness:
          include: readinessState,db
