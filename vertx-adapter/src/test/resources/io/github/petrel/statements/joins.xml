<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.statements.JoinedResultsTest$Joins">
  <resultMap id="author" type="Author">
    <id property="id" column="id"/>
    <result property="name" column="name"/>
  </resultMap>

  <resultMap id="book" type="Book">
    <id property="id" column="id"/>
    <result property="title" column="title"/>
    <collection property="stars" ofType="int" notNullColumn="stars">
      <result column="stars"/>
    </collection>
    <discriminator column="kind" javaType="string">
      <case value="comic" resultType="io.github.petrel.statements.Book$Comic">
        <result property="panels" column="pages"/>
      </case>
    </discriminator>
  </resultMap>

  <resultMap id="withBooks" type="Author" extends="author">
    <association property="mentor" resultMap="author" columnPrefix="m_"/>
    <collection property="books" resultMap="book" columnPrefix="b_"/>
  </resultMap>

  <sql id="authorsAndBooks">
    select a.id, a.name, m.id as m_id, m.name as m_name, b.id as b_id, b.title as b_title,
      b.kind as b_kind, b.pages as b_pages, r.stars as b_stars
    from author a
      left join author m on m.id = a.mentor_id
      left join book b on b.author_id = a.id
      left join review r on r.book_id = b.id
  </sql>

  <select id="authors" resultMap="withBooks">
    <include refid="authorsAndBooks"/> order by ${order}
  </select>

  <select id="author" resultMap="withBooks">
    <include refid="authorsAndBooks"/> where a.id = #{id} order by b.id, r.id
  </select>

  <select id="page" resultMap="withBooks">
    <include refid="authorsAndBooks"/> order by a.id, b.id, r.id
  </select>

  <select id="undeclared" resultMap="withBooks">
    <include refid="authorsAndBooks"/> order by a.id
  </select>

  <select id="stream" resultMap="withBooks" resultOrdered="true">
    <include refid="authorsAndBooks"/> order by ${order}
  </select>

  <resultMap id="withAuthor" type="Book" autoMapping="true">
    <id property="id" column="id"/>
    <association property="author" columnPrefix="a_" autoMapping="true">
      <id property="id" column="id"/>
    </association>
  </resultMap>

  <sql id="booksAndAuthors">
    select b.*, a.id as a_id, a.name as a_name
    from book b
      left join author a on a.id = b.author_id
      left join review r on r.book_id = b.id
    order by b.id
  </sql>

  <select id="books" resultMap="withAuthor"><include refid="booksAndAuthors"/></select>
  <select id="streamBooks" resultMap="withAuthor"><include refid="booksAndAuthors"/></select>

  <resultMap id="circle" type="Author" extends="author">
    <collection property="books" ofType="Book">
      <id property="id" column="book_id"/>
      <association property="author" resultMap="circle"/>
    </collection>
  </resultMap>

  <select id="circle" resultMap="circle">
    select a.id, a.name, b.id as book_id from author a join book b on b.author_id = a.id
    where a.id = 1 order by b.id
  </select>

  <select id="dotted" resultType="Book">
    select b.title, a.name as "author.name" from book b join author a on a.id = b.author_id
    where b.id = 2
  </select>

  <resultMap id="maps" type="map">
    <id property="name" column="name"/>
    <collection property="titles" javaType="list" ofType="string">
      <result column="title"/>
    </collection>
  </resultMap>

  <select id="maps" resultMap="maps">
    select a.name, b.title from author a join book b on b.author_id = a.id order by b.id
  </select>

  <select id="streamPages" resultType="int">select pages from book order by id</select>
</mapper>
