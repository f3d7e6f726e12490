<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="com.example.orders.OrderMapper">
  <select id="vendor" resultType="string">SELECT '${_databaseId}'</select>
</mapper>
