<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.blocking.ProcedureTest$Calls">
  <resultMap id="author" type="io.github.petrel.blocking.Author" autoMapping="true"/>
  <resultMap id="book" type="io.github.petrel.blocking.Book" autoMapping="true"/>
  <resultMap id="linked" type="io.github.petrel.blocking.Author" autoMapping="true">
    <collection property="books" resultMap="book" resultSet="books" column="id" foreignColumn="author_id"/>
  </resultMap>
  <update id="add" statementType="CALLABLE">
    {call add_author(#{name}, #{count, mode=INOUT, jdbcType=INTEGER},
        #{made, mode=OUT, jdbcType=TIMESTAMP, javaType=java.sql.Timestamp})}
  </update>
  <select id="twice" statementType="CALLABLE">
    {#{count, mode=OUT, jdbcType=INTEGER} = call twice(#{count})}
  </select>
  <select id="cursor" statementType="CALLABLE">
    {#{authors, mode=OUT, jdbcType=OTHER, javaType=ResultSet, resultMap=author} = call authors_after(#{id})}
  </select>
  <sql id="sets" databaseId="mysql">{call both_sets(#{id})}</sql>
  <sql id="sets" databaseId="postgresql">
    select * from author where id = #{id}; select * from book where author_id = #{id} order by id
  </sql>
  <select id="bothSets" resultMap="author,book"><include refid="sets"/></select>
  <select id="linkedSets" resultMap="linked" resultSets="authors,books"><include refid="sets"/></select>
  <select id="escapes" resultType="map">
    select {fn concat({fn ucase(a.name)}, '{fn x}')} as shout, {fn ifnull(a.created_by, 'none')} as maker,
        {fn locate('n', a.name)} as place, {fn substring(b.title, 2, 1)} as part, {fn ceiling(1.5)} as whole,
        {fn year({d '2020-01-02'})} as y, {fn hour({t '03:04:05'})} as h, {fn dayofweek({ts '2020-01-02 03:04:05'})} as d
    from {oj author a left outer join book b on b.author_id = a.id}
    where a.name like #{pattern} <choose><when test="_databaseId == 'mysql'">escape '!'</when><otherwise>{escape '!'}</otherwise></choose>
    order by b.id
  </select>
</mapper>
