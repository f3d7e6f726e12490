<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="com.example.shop.mapper.BookMapper">
  <select id="like" resultType="Book">SELECT * FROM shop_book WHERE title LIKE #{pattern}</select>

  <select id="greeting" databaseId="pg" resultType="string">SELECT '${greeting}, ${name} pg'</select>
  <select id="greeting" databaseId="my" resultType="string">SELECT '${greeting}, ${name} my'</select>

  <select id="sleep" databaseId="pg" resultType="int">SELECT 1 FROM pg_sleep(#{seconds})</select>
  <select id="sleep" databaseId="my" resultType="int">SELECT 1 FROM shop_book WHERE sleep(#{seconds}) = 0</select>
</mapper>
