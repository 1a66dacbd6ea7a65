/** Regular grids of nodes. */
@NullMarked
package dev.posterra.grid;

import org.jspecify.annotations.NullMarked;
