<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "http://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="com.example.shop.BookMapper">
  <select id="addedBy" resultType="Book">
    select * from shop_book where added_by = #{visitor} order by id
  </select>
</mapper>
