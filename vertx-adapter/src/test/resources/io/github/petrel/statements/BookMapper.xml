<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.statements.BookMapper">
  <select id="search" parameterType="Book" resultType="Book">
    select
    <include refid="fragments.columns"><property name="alias" value="b"/></include>
    from ${table} b
    <where>
      <if test="title != null and title != ''">and title = #{title}</if>
      <if test="pages != null">and <![CDATA[ #{pages} <= pages ]]></if>
    </where>
    order by id
  </select>

  <select id="sorted" resultType="string">
    select title from book order by
    <choose>
      <when test="by == 'title'">title</when>
      <otherwise>id desc</otherwise>
    </choose>
  </select>

  <select id="matching" resultType="string">
    select title from book where
    <foreach collection="filter" index="column" item="value" separator="and">
      ${column} = #{value}
    </foreach>
  </select>

  <select id="notAmong" resultType="string">
    select title from book
    <foreach collection="ids" item="id" nullable="true" open="where id not in (" separator="," close=")">
      #{id}
    </foreach>
    order by id
  </select>

  <select id="startingWith" resultType="string">
    <bind name="pattern" value="start + '%'"/>
    select title from book where title like #{pattern}
    <if test="_databaseId != 'postgresql' and _databaseId != 'mysql'">and 1 = 0</if>
  </select>

  <select id="mascot" resultType="string" databaseId="oracle">select 'none' from dual</select>
  <select id="mascot" resultType="string">select <include refid="fragments.mascot"/></select>

  <update id="change">
    update book
    <set>
      <if test="title != null">title = #{title},</if>
      <if test="pages != null">pages = #{pages},</if>
    </set>
    where id = #{id}
  </update>

  <insert id="add">
    insert into book
    <trim prefix="(" suffix=")" suffixOverrides=",">
      title, <if test="pages != null">pages,</if>
    </trim>
    <trim prefix="values (" suffix=")" suffixOverrides=",">
      #{title,jdbcType=VARCHAR}, <if test="pages != null">#{pages,jdbcType=INTEGER},</if>
    </trim>
  </insert>

  <select id="wrapped" resultType="Book">select * from book ${ew.customSqlSegment}</select>
  <select id="wrappedPage" resultType="Book">select * from book ${ew.customSqlSegment}</select>

  <select id="wrappedParts" resultType="Book">
    select ${ew.sqlSelect} from book where pages >= #{least}
    <if test="ew.nonEmptyOfWhere">and ${ew.sqlSegment}</if>
  </select>

  <update id="changeWrapped">update book set ${ew.sqlSet} ${ew.customSqlSegment}</update>

  <select id="selectById" resultType="Book">
    select id, upper(title) as title from book where id = #{id}
  </select>

  <update id="deleteById">update book set kind = 'gone' where id = #{id}</update>

  <select id="longerThan" resultType="Book">
    select * from book where pages > #{least} order by id
  </select>

  <select id="roughCount" resultType="long">select 1000 + #{least}</select>

  <select id="kinds" resultType="map">
    select kind, count(*) as books from book group by kind order by min(id)
  </select>

  <select id="filtered" resultType="Book">
    select * from book where kind = #{kind} order by id
  </select>
</mapper>
