<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.blocking.CacheTest$InXml">
  <cache/>
  <select id="name" resultType="string">select name from author where id = #{id}</select>
  <update id="rename">update author set name = #{name} where id = 1</update>
</mapper>
