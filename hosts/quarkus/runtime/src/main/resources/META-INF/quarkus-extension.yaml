artifact: "${project.groupId}:${project.artifactId}:${project.version}"
name: "Petrel"
description: "${project.description}"
metadata:
  categories: ["data", "reactive"]
  config: ["quarkus.datasource.", "petrel.", "mybatis-plus."]
  built-with-quarkus-core: "${quarkus.version}"
