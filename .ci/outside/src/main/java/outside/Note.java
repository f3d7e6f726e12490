package outside;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;

public class Note {
  @TableId(type = IdType.AUTO)
  public Long id;

  public String body;

  static Note of(String body) {
    Note note = new Note();
    note.body = body;
    return note;
  }
}
