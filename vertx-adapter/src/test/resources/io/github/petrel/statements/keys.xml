<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.statements.GeneratedKeysTest$Keys">
  <insert id="keyDecidesTheSql">
    <selectKey keyProperty="authorId" resultType="long" order="BEFORE">
      select max(author_id) from book
    </selectKey>
    insert into book (title<if test="authorId != null">, author_id</if>)
    values (#{title}<if test="authorId != null">, #{authorId}</if>)
  </insert>

  <update id="updateWithKey">
    <selectKey keyProperty="pages" resultType="int" order="AFTER">
      select pages from book where title = #{title}
    </selectKey>
    update book set pages = pages + #{pages} where title = #{title}
  </update>
</mapper>
