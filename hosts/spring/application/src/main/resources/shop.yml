spring:
  main.banner-mode: "off"
  datasource:
    url: ${database.url}
    username: ${database.user}
    password: ${database.password}
    hikari:
      maximum-pool-size: 4
mybatis-plus:
  type-aliases-package: com.example.shop.model
  configuration-properties:
    name: shop
  global-config:
    banner: false
    enable-sql-runner: true
    db-config:
      id-type: auto
management:
  endpoints.web.exposure.include: health,metrics
  endpoint.health.show-details: always
