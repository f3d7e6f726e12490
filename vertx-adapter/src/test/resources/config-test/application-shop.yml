mybatis-plus.global-config.db-config.table-prefix: 商城_
