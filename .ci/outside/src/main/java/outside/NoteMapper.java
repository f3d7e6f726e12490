package outside;

import io.github.petrel.FutureMapper;
import io.vertx.core.Future;
import java.util.List;

public interface NoteMapper extends FutureMapper<Note> {
  Future<List<String>> bodies();
}
