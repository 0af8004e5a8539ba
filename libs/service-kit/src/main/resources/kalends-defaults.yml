# What every service shares. Each service's own file imports this one.
spring:
  main:
    banner-mode: "off"
  mvc:
    problemdetails:
      enabled: true
    formcontent:
      filter:
        enabled: false
    servlet:
      load-on-startup: 1
  servlet:
    multipart:
      enabled: false
  web:
    resources:
      add-mappings: false
  lifecycle:
    timeout-per-shutdown-phase: 15s
server:
  shutdown: graceful
  tomcat:
    max-keep-alive-requests: -1
    threads:
      min-spare: 2
management:
  endpoints:
    web:
      exposure:
        include: health,prometheus
  endpoint:
    health:
      probes:
        enabled: true
      group:
        startup:
          include: started
        liveness:
          include: livenessState,deadlocks
  tracing:
    baggage:
      enabled: false
    propagation:
      type: w3c
    exemplars:
      # Prometheus before 2.43 refuses a whole scrape that has them.
      include: none
  metrics:
    tags:
      service: ${spring.application.name}
