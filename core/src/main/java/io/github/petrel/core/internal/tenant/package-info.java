/** Confines a statement to one tenant's rows. */
@NullMarked
package tenant;

import org.jspecify.annotations.NullMarked;
