package io.github.petrel.plugin;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableId;
import java.util.List;

/** An entity of a tenant; it has no field for the tenant's column. */
public class Note {
  @TableId(type = IdType.AUTO)
  public Long id;

  public String body;
  public Long folderId;

  @TableField(exist = false)
  public List<Note> siblings;

  public static Note of(Long id, String body) {
    Note note = new Note();
    note.id = id;
    note.body = body;
    return note;
  }
}
