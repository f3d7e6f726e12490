/** Runs MyBatis-Plus's plugins over rendered SQL. */
@NullMarked
package plugin;

import org.jspecify.annotations.NullMarked;
