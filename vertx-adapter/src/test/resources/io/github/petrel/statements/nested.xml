<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.statements.NestedSelectsTest$Nested">
  <resultMap id="author" type="Author">
    <id property="id" column="id"/>
    <association property="mentor" column="mentor_id" select="author"/>
    <collection property="books" column="id" select="booksOf"/>
  </resultMap>

  <resultMap id="book" type="Book">
    <id property="id" column="id"/>
    <association property="author" column="author_id" select="author"/>
    <collection property="stars" column="{book=id,most=pages}" select="stars"/>
  </resultMap>

  <select id="author" resultMap="author">select * from author where id = #{id}</select>
  <select id="page" resultMap="author">select * from author order by id</select>
  <select id="stream" resultMap="author" fetchSize="2">select * from author order by id</select>

  <select id="booksOf" resultMap="book">
    select * from book where author_id = #{id} order by id
  </select>

  <select id="stars" resultType="int">
    select stars from review where book_id = #{book}
    <if test="most != null">and stars &lt; #{most}</if>
    order by id
  </select>

  <resultMap id="chain" type="Author">
    <association property="mentor" column="mentor_id" select="chain"/>
  </resultMap>

  <select id="chain" resultMap="chain">select * from author where id = #{id}</select>

  <resultMap id="clocked" type="Author">
    <association property="mentor" column="mentor_id" select="clocked"/>
  </resultMap>

  <select id="clocked" resultMap="clocked">
    <bind name="now" value="@java.lang.System@nanoTime()"/>
    select * from author where id = #{id} and id != #{now}
  </select>

  <select id="name" resultType="string">select name from author where id = #{id}</select>
  <select id="titles" resultType="string">
    select title from book where author_id = #{id} order by id
  </select>

  <resultMap id="card" type="io.github.petrel.statements.NestedSelectsTest$Card">
    <constructor>
      <idArg column="name" javaType="string"/>
      <arg column="mentor_id" javaType="string" select="name"/>
      <arg column="id" javaType="list" select="titles"/>
    </constructor>
  </resultMap>

  <select id="cards" resultMap="card">select * from author order by id</select>

  <resultMap id="pupil" type="io.github.petrel.statements.NestedSelectsTest$Pupil">
    <constructor>
      <arg column="mentor_id" javaType="io.github.petrel.statements.NestedSelectsTest$Pupil" select="pupil"/>
    </constructor>
  </resultMap>

  <select id="pupil" resultMap="pupil">select * from author where id = #{id}</select>

  <resultMap id="shelf" type="Author">
    <id property="id" column="author_id"/>
    <collection property="shelf" ofType="io.github.petrel.statements.NestedSelectsTest$Rated">
      <id property="id" column="id"/>
      <collection property="stars" column="{book=id}" select="stars"/>
    </collection>
  </resultMap>

  <sql id="shelves">select * from book where author_id is not null order by author_id, id</sql>
  <select id="shelves" resultMap="shelf"><include refid="shelves"/></select>
  <select id="streamShelves" resultMap="shelf" resultOrdered="true" fetchSize="2">
    <include refid="shelves"/>
  </select>

  <resultMap id="several" type="Author">
    <association property="name" column="id" select="titles"/>
  </resultMap>

  <select id="several" resultMap="several">select id from author where id = 1</select>
</mapper>
