spring.datasource.dynamic:
  primary: main
  datasource:
    main:
      url: ${db.url}
      username: ${db.user}
      password: ${db.password}
petrel.scan: io.github.petrel.internal.config.sample
mybatis-plus.global-config.db-config.table-prefix: t_
