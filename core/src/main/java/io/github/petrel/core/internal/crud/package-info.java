/** Plans the methods that every entity's mapper has. */
@NullMarked
package crud;

import org.jspecify.annotations.NullMarked;
