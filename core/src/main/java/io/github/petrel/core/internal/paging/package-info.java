/** Writes the SQL of counts, offset pages and keyset pages. */
@NullMarked
package paging;

import org.jspecify.annotations.NullMarked;
