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
  flyway:
    default-schema: calendar_service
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
