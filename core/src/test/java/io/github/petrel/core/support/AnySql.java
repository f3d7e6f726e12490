package io.github.petrel.core.support;

import java.util.List;
import java.util.Random;

/** SQL of every kind that Petrel reads: good, damaged and senseless. */
public final class AnySql {
  public static final List<String> PIECES =
      List.of(
          ("select ~from ~where ~insert ~into ~values ~update ~set ~delete ~replace ~with ~as ~on "
                  + "~duplicate key ~returning ~distinct ~union ~join ~left ~using ~order by ~limit "
                  + "~offset ~for ~in ~not ~and ~call ~sql_cache ~t ~tenant_id ~a~1~1.5~99999999999"
                  + "~?~??~? ~(~)~()~,~.~;~=~*~-~ ~\n~{~}~{fn ~{d ~{call ~locate(~'~\"~`~\\~'x'"
                  + "~'petrel#9'~$~$a$~e'~-- ~#~/*~/*!~*/~é~\0")
              .split("~", -1));

  private static final List<String> GOOD =
      List.of(
          "select a , b from t where a in ( ? , ? ) and b > ? order by a limit ? offset 2 for update",
          "select sql_cache distinct a from t left join u on u.a = t.a group by a having a > ? ;",
          "with w as ( select a from t ) select * from w union select a from ( t join u using ( a ) )",
          "select a from t where b ?? 'k' and c = 'it''s' and d not in ( ) -- end",
          "insert into t ( a , tenant_id ) values ( ? , ? ) , ( 1 , 'x' ) returning a",
          "insert into t ( a , b ) values ( ? , null )",
          "insert into t ( a , tenant_id ) select a , tenant_id from u where b = ?",
          "insert into t set a = ? on duplicate key update b = ?",
          "update t set t.a = ? , tenant_id = ? from u where a is distinct from ?",
          "update t set ( a , b ) = ( ? , ? ) ; delete from t where a = ? ;",
          "delete from t using u where t.a = u.a and exists ( select 1 from v )",
          "select {fn locate( ? , {fn ucase( a ) } , 2 ) } , {d '2024-01-02' } from {oj t }",
          "select {fn convert( ? , sql_date ) } , {fn timestampadd( sql_tsi_day , ? , a ) }",
          "{ ? = call s.f( ? , g( ? , 1 ) ) }",
          "{call p( ? , 'x' ) }",
          "call p( ? , ? )");

  private AnySql() {}

  public static String next(Random random) {
    return random.nextInt(4) == 0
        ? Inputs.text(random, PIECES, 10)
        : Inputs.damaged(random, Inputs.pick(random, GOOD), PIECES);
  }
}
