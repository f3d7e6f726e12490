<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="io.github.petrel.types.TypeHandlersTest$Parcels">
  <resultMap id="labelled" type="io.github.petrel.types.TypeHandlersTest$Parcel">
    <result property="label" column="label" typeHandler="io.github.petrel.types.Handlers$DocumentAsBytes"/>
  </resultMap>

  <insert id="insertLabel">
    insert into parcel (label)
    values (#{label,typeHandler=io.github.petrel.types.Handlers$DocumentAsBytes})
  </insert>

  <select id="labels" resultMap="labelled">
    select price, label from parcel order by id
  </select>
</mapper>
