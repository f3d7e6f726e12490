/** Plans one mapped statement's steps, from rendering to mapped rows. */
@NullMarked
package plan;

import org.jspecify.annotations.NullMarked;
