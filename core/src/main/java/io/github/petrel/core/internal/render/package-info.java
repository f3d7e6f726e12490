/** Turns a statement and its arguments into SQL and values: ids, fill, versions and templates. */
@NullMarked
package render;

import org.jspecify.annotations.NullMarked;
