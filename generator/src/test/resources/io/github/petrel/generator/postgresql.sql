comment on table t_order is '*/ class Injected {} /* $L';
comment on column t_order.lt is '*/ int plain; /* \u002a/ int escaped; /* \u {@link <b> @deprecated 数量';
create domain amount as int;
create domain small_amount as amount;
create type mood as enum ('calm', 'wild');
create table kinds (
  id uuid primary key default gen_random_uuid(), "Twin" text, twin text, exact numeric,
  amount small_amount, mood mood, doc jsonb, numbers bigint[], words text[], ratio real, raw bytea,
  born date, alarm time, seen timestamp, sent timestamptz, counter int generated always as identity);
