# The blocks of a Spring Boot application, as they are. The demo supplies the URL and the login.
spring:
  datasource:
    hikari:
      maximum-pool-size: 4

mybatis-plus:
  configuration:
    map-underscore-to-camel-case: true
  global-config:
    banner: false
    db-config:
      id-type: auto
      table-prefix: petrel_demo_
      logic-delete-field: deleted
      logic-delete-value: 1
      logic-not-delete-value: 0

petrel:
  scan: io.github.petrel.examples.shop, io.github.petrel.examples.mutiny
  scan-blocking: io.github.petrel.examples.billing
  statement-timeout: 30s
  log:
    slow-threshold: 5s
