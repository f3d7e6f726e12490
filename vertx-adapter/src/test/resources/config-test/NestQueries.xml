<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.internal.config.ConfiguredPetrelTest$NestQueries">
  <select id="all" resultType="nest">select * from ${table}</select>
</mapper>
