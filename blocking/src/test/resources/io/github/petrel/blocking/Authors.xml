<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.blocking.Authors">
  <resultMap id="lazy" type="io.github.petrel.blocking.Author" autoMapping="true">
    <id column="id" property="id"/>
    <collection property="books" column="id" select="booksOf" fetchType="lazy"/>
  </resultMap>
  <resultMap id="folded" type="io.github.petrel.blocking.Author">
    <id column="id" property="id"/>
    <collection property="books" ofType="io.github.petrel.blocking.Book">
      <result column="title" property="title"/>
    </collection>
  </resultMap>
  <select id="booksOf" resultType="io.github.petrel.blocking.Book">
    select * from book where author_id = #{id} order by id
  </select>
  <select id="lazily" resultMap="lazy">select * from author order by id</select>
  <select id="joined" resultMap="folded">
    select a.id, b.title from author a join book b on b.author_id = a.id order by a.id, b.id
  </select>
  <insert id="insertWithKeyAfter">
    <selectKey keyProperty="id" resultType="long" order="AFTER" databaseId="postgresql">select lastval()</selectKey>
    <selectKey keyProperty="id" resultType="long" order="AFTER" databaseId="mysql">select last_insert_id()</selectKey>
    insert into author (name) values (#{name})
  </insert>
</mapper>
