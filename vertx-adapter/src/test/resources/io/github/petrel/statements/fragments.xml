<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="fragments">
  <sql id="columns">${alias}.id, ${alias}.title, ${alias}.pages</sql>
  <sql id="mascot" databaseId="postgresql">'elephant'</sql>
  <sql id="mascot" databaseId="mysql">'dolphin'</sql>
</mapper>
