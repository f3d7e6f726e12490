alter table t_order comment '*/ class Injected {} /* $L';
alter table t_order modify lt int comment '*/ int plain; /* \\u002a/ int escaped; /* \\u {@link <b> @deprecated 数量';
create table kinds (
  id serial primary key, "a`b" text, tiny tinyint unsigned, small smallint unsigned, whole int unsigned,
  big bigint unsigned, exact decimal(30, 2), flag bit(1), bits bit(12), mood enum('int', 'blob'), doc json,
  ratio float, raw varbinary(9), built year, born date, alarm time, seen datetime default now());
