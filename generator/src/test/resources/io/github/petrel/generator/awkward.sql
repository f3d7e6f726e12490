create table t_order (
  id serial primary key, "order" int, "class" text, "user name" text, user_name text, username text,
  "2fa" text, x_coord int, "a""b" text, "we?ird" text, "it's" text, "100%s" text, "back\slash" text,
  "a,b" text, "名称" text, "이름" text, lt int, size int, "from!" text, "returning" text, top int,
  "Mixed" text, "R&D" text, "${1+1}" text, doubled int generated always as ("order" * 2) stored,
  version smallint not null default 1, deleted boolean not null default false, created_by text);
create table "group" (id int, part int, name varchar(9), primary key (id, part));
create table no_key (name varchar(9));
create view order_view as select id, "order" from t_order;
create table "odd table-1" ("Row Id" serial primary key, name varchar(9), deleted timestamp null);
create table quoted ("Row's ""Id"", 1" serial primary key, name varchar(9));
create table string (code varchar(32) primary key, name varchar(9), deleted int default 0);
create table future (id int primary key, name varchar(9), version text, deleted date);
create table a_b (id bigint primary key, name varchar(9));
create table axb (id bigint primary key, other varchar(9));
create table "a<b" (id int primary key);
