<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="com.example.notes.NoteMapper">
  <select id="texts" resultType="string">SELECT text FROM note ORDER BY text</select>
</mapper>
